/** A gate's infidelity over errors of detuning and amplitude, beside the plain pulse's. */

import { bottomAxis, colourBar, leftAxis } from "./axes.js";
import { INK, PAGE_WIDTH, addFigure, addPicker, clipped, fill, fitted, stroke, write } from "./figure.js";
import { powerOfTen, quantity } from "./units.js";

/** The powers of ten that part the bands of colour. */
const DECADES = d3.range(-6, 0);
const BANDS = d3.quantize((share) => d3.interpolateViridis(1 - share), DECADES.length + 1);

/**
 * @param {ErrorMap} map
 * @param {number} panel
 */
function layOut({ range }, panel) {
  const box = { left: 68 + 440 * panel, right: 430 + 440 * panel, top: 30, bottom: 296 };
  return {
    box,
    x: d3.scaleLinear([-range.detuningHz, range.detuningHz], [box.left, box.right]),
    y: d3.scaleLinear([-range.amplitude, range.amplitude], [box.bottom, box.top]),
  };
}

/**
 * @param {Drawing} drawing
 * @param {ErrorMap} map
 * @param {number} panel
 */
function drawPanel(drawing, map, panel) {
  const { box, x, y } = layOut(map, panel);
  const { title, log10 } = map.panels[panel];
  write(drawing, fitted(title, box.right - box.left + 40), box.left, 14, "start").attr("font-weight", "bold");
  leftAxis(drawing, box, y, { name: "Amplitude error", unit: "%" });
  bottomAxis(drawing, box, x, { name: "Detuning error", unit: "Hz" });

  // d3.contours puts each value at the middle of a unit cell.
  const column = d3.scaleLinear([0.5, map.columns - 0.5], x.range());
  const row = d3.scaleLinear([0.5, map.rows - 0.5], y.range());
  const ring = d3.line(
    (/** @type {number[]} */ point) => column(point[0]),
    (point) => row(point[1]),
  );
  const inside = clipped(drawing, box);
  fill(inside, box, BANDS[0]);
  d3.contours()
    .size([map.columns, map.rows])
    .thresholds(DECADES)(Array.from(log10))
    .forEach(({ coordinates }, i) => {
      const path = coordinates.flat().map((points) => ring.digits(1)(points) + "Z");
      stroke(inside, path.join(""), "none")
        .attr("fill", BANDS[i + 1])
        .attr("fill-rule", "evenodd");
    });
  if (map.box) {
    const { detuningHz, amplitude } = map.box;
    const outline = `M${x(-detuningHz)},${y(-amplitude)}H${x(detuningHz)}V${y(amplitude)}H${x(-detuningHz)}Z`;
    stroke(inside, outline, "white").attr("stroke-width", 1.5).attr("class", "box");
    stroke(inside, outline, INK).attr("stroke-width", 1.5).attr("stroke-dasharray", "4 4");
  }
}

/**
 * @param {ErrorMap} map
 * @param {number} pixelX
 * @param {number} pixelY
 */
function describeError(map, pixelX, pixelY) {
  const { x, y } = layOut(map, pixelX < layOut(map, 1).box.left - 40 ? 0 : 1);
  const column = Math.round(
    x
      .copy()
      .domain([0, map.columns - 1])
      .invert(pixelX),
  );
  const row = Math.round(
    y
      .copy()
      .domain([0, map.rows - 1])
      .invert(pixelY),
  );
  if (column < 0 || column >= map.columns || row < 0 || row >= map.rows) {
    return "";
  }
  const detuning = quantity(map.range.detuningHz * ((2 * column) / (map.columns - 1) - 1), "Hz", 4);
  const amplitude = quantity(map.range.amplitude * ((2 * row) / (map.rows - 1) - 1), "%", 4);
  const values = map.panels.map(({ log10 }) => (10 ** log10[row * map.columns + column]).toExponential(1));
  return `${detuning}, ${amplitude}: ${values.join(" against ")}`;
}

/**
 * @param {HTMLElement} parent
 * @param {ErrorMap[]} maps
 */
export function addMaps(parent, maps) {
  const labels = maps.map((map) => map.label);
  const ticks = [...DECADES, 0].map((decade, i) => ({ share: (i + 1) / BANDS.length, label: powerOfTen(decade) }));
  addPicker(parent, "Gate", labels, (place, i) => {
    const figure = addFigure(place, `Infidelity, ${labels[i]}`, PAGE_WIDTH, 340);
    maps[i].panels.forEach((_, panel) => drawPanel(figure.drawing, maps[i], panel));
    colourBar(figure.drawing, { left: 918, right: 932, top: 30, bottom: 296 }, BANDS, ticks, "Infidelity");
    figure.readout((x, y) => describeError(maps[i], x, y));
  });
}
