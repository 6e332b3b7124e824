/** A spin's path on the Bloch sphere, beside its components against time. */

import { colourBar } from "./axes.js";
import { INK, MUTED, addFigure, addPicker, fitted, stroke, write } from "./figure.js";
import { addLineChart } from "./lines.js";
import { quantity } from "./units.js";

/** @typedef {[number, number, number]} Vector */
/** @typedef {(point: Vector) => Vector} Projection gives x and y on the page, and the depth towards the reader */

const SPHERE = { width: 420, height: 370, x: 165, y: 195, radius: 135 };
const SHADES = d3.quantize((share) => d3.interpolateViridis(0.9 * share), 40);

/**
 * @param {number} azimuth
 * @param {number} elevation
 * @returns {Projection}
 */
function projection(azimuth, elevation) {
  return ([x, y, z]) => {
    const towards = x * Math.cos(azimuth) + y * Math.sin(azimuth);
    return [
      SPHERE.x + SPHERE.radius * (y * Math.cos(azimuth) - x * Math.sin(azimuth)),
      SPHERE.y - SPHERE.radius * (z * Math.cos(elevation) - towards * Math.sin(elevation)),
      towards * Math.cos(elevation) + z * Math.sin(elevation),
    ];
  };
}

/**
 * Returns the path data of the parts of a curve that lie in the near half of the sphere, or in the far half.
 * @param {Vector[]} points projected
 * @param {boolean} near
 */
function half(points, near) {
  let path = "";
  let joined = false;
  for (const [from, to] of d3.pairs(points)) {
    const shown = from[2] + to[2] >= -1e-6 === near;
    if (shown) {
      path +=
        (joined ? "" : `M${from[0].toFixed(1)},${from[1].toFixed(1)}`) + `L${to[0].toFixed(1)},${to[1].toFixed(1)}`;
    }
    joined = shown;
  }
  return path;
}

/**
 * @param {Drawing} drawing
 * @param {Projection} project
 */
function drawGlobe(drawing, project) {
  drawing
    .append("circle")
    .attr("cx", SPHERE.x)
    .attr("cy", SPHERE.y)
    .attr("r", SPHERE.radius)
    .attr("fill", "#f6f8fa")
    .attr("stroke", MUTED);
  d3.range(3).forEach((k) => {
    /** @type {(along: number, u: number, v: number) => Vector} */
    const at = (...parts) => project([parts[(3 - k) % 3], parts[(4 - k) % 3], parts[(5 - k) % 3]]);
    const circle = d3.range(97).map((i) => at(0, Math.cos((i * Math.PI) / 48), Math.sin((i * Math.PI) / 48)));
    stroke(drawing, half(circle, true), "#aab3bf");
    stroke(drawing, half(circle, false), "#ccd2da").attr("stroke-dasharray", "2 3");
    stroke(drawing, `M${at(-1, 0, 0).slice(0, 2)}L${at(1.06, 0, 0).slice(0, 2)}`, "#aab3bf");
  });
}

/**
 * @param {Drawing} drawing
 * @param {Projection} project
 */
function nameAxes(drawing, project) {
  ["x", "y", "z"].forEach((name, k) => {
    const [x, y] = project([k === 0 ? 1.16 : 0, k === 1 ? 1.16 : 0, k === 2 ? 1.16 : 0]);
    const label = write(drawing, name, x, y).attr("font-style", "italic").attr("font-size", 15);
    label.attr("stroke", "white").attr("stroke-width", 4).attr("paint-order", "stroke");
  });
}

/**
 * @param {Drawing} drawing
 * @param {Vector[]} points projected
 */
function drawPath(drawing, points) {
  const cut = (/** @type {number} */ shade) => Math.round((shade * (points.length - 1)) / SHADES.length);
  for (const near of [false, true]) {
    const side = drawing
      .append("g")
      .attr("opacity", near ? 1 : 0.4)
      .attr("stroke-linecap", "round");
    SHADES.forEach((colour, i) => {
      const path = half(points.slice(cut(i), cut(i + 1) + 1), near);
      stroke(side, path, colour).attr("stroke-width", points.length > 2000 ? 1 : 2.6);
    });
  }
  [points[0], points[points.length - 1]].forEach(([x, y], end) => {
    const dot = drawing
      .append("circle")
      .attr("cx", x)
      .attr("cy", y)
      .attr("r", end ? 3.5 : 5.5);
    dot.attr("fill", end ? INK : "white").attr("stroke", INK);
  });
}

/**
 * @param {HTMLElement} parent
 * @param {Column} seconds
 * @param {Trajectory["spins"][number]} spin
 */
function addSpin(parent, seconds, { name, x, y, z }) {
  const title = `Bloch sphere, spin ${name}`;
  const { svg, drawing } = addFigure(parent, title, SPHERE.width, SPHERE.height);
  let azimuth = -0.6;
  let elevation = 0.35;
  let shown = d3.range(seconds.length);

  function draw() {
    const project = projection(azimuth, elevation);
    const ticks = d3.range(5).map((i) => ({
      share: i / 4,
      label: quantity(seconds[shown[Math.round(((shown.length - 1) * i) / 4)]], "s", 3),
    }));
    drawing.selectChildren().remove();
    write(drawing, fitted(title, SPHERE.width - 20), 10, 14, "start").attr("font-weight", "bold");
    write(drawing, "○ start   ● end", 10, SPHERE.height - 12, "start").attr("fill", MUTED);
    drawGlobe(drawing, project);
    drawPath(
      drawing,
      shown.map((i) => project([x[i], y[i], z[i]])),
    );
    nameAxes(drawing, project);
    colourBar(drawing, { left: 348, right: 358, top: 75, bottom: 315 }, SHADES, ticks, "Time");
  }

  /** @type {d3.DragBehavior<SVGSVGElement, unknown, unknown>} */
  const drag = d3.drag();
  drag.on("drag", (event) => {
    azimuth -= event.dx / SPHERE.radius;
    elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + event.dy / SPHERE.radius));
    draw();
  });
  d3.select(svg).classed("turnable", true).call(drag);
  addLineChart(parent, {
    title: `Bloch vector, spin ${name}`,
    width: 580,
    height: SPHERE.height,
    x: { name: "Time", unit: "s" },
    y: { name: "Component", unit: "" },
    covers: [-1, 1],
    series: Object.entries({ z, x, y }).map(([axis, values]) => ({ name: axis, x: seconds, y: values })),
    onZoom([from, to]) {
      shown = d3.range(
        Math.max(0, d3.bisectLeft(seconds, from) - 1),
        Math.min(seconds.length, d3.bisectRight(seconds, to) + 1),
      );
      draw();
    },
  });
}

/**
 * @param {HTMLElement} parent
 * @param {Trajectory} trajectory
 */
export function addTrajectory(parent, { seconds, spins }) {
  const names = spins.map((spin) => spin.name);
  addPicker(parent, "Spin", names, (place, i) => addSpin(place, seconds, spins[i]));
}
