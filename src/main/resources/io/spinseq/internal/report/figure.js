/** The frame of every plot. Styles are attributes, so that a saved SVG looks as it does on the page. */

export const INK = "#1c2430";
export const MUTED = "#5b6675";
export const FAINT = "#e3e7ec";

/** Okabe and Ito's colours, which stay apart under each kind of colour blindness. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/** The width of a figure that fills the page. */
export const PAGE_WIDTH = 1000;

/** About how wide a character of a label is. */
export const CHARACTER = 6.6;

/**
 * @param {string} text
 * @param {number} width
 */
export function fitted(text, width) {
  const room = Math.floor(width / CHARACTER);
  const characters = [...text];
  return characters.length <= room ? text : room < 4 ? "" : characters.slice(0, room - 1).join("") + "…";
}

/**
 * @param {Drawing} drawing
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {"start" | "middle" | "end"} anchor
 */
export function write(drawing, text, x, y, anchor = "middle") {
  return drawing.append("text").attr("x", x).attr("y", y).attr("dy", "0.35em").attr("text-anchor", anchor).text(text);
}

/**
 * @param {Drawing} drawing
 * @param {string} path
 * @param {string} colour
 */
export function stroke(drawing, path, colour) {
  return drawing.append("path").attr("d", path).attr("fill", "none").attr("stroke", colour);
}

/**
 * @param {Drawing} drawing
 * @param {Box} box
 * @param {string} colour
 */
export function fill(drawing, { left, right, top, bottom }, colour) {
  return drawing
    .append("rect")
    .attr("x", left)
    .attr("y", top)
    .attr("width", right - left)
    .attr("height", bottom - top)
    .attr("fill", colour);
}

/**
 * Returns a group of which only the part inside a box shows.
 * @param {Drawing} drawing
 * @param {Box} box
 * @returns {Drawing}
 */
export function clipped(drawing, { left, right, top, bottom }) {
  return drawing
    .append("svg")
    .attr("x", left)
    .attr("y", top)
    .attr("width", right - left)
    .attr("height", bottom - top)
    .append("g")
    .attr("transform", `translate(${-left},${-top})`);
}

/**
 * @param {SVGSVGElement} svg
 * @param {string} title
 */
function save(svg, title) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  link.download = (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).slice(0, 8).join("-") + ".svg";
  link.click();
}

/**
 * Adds an empty plot, with a button that saves it.
 * @param {HTMLElement} parent
 * @param {string} title
 * @param {number} width
 * @param {number} height
 * @returns {Figure}
 */
export function addFigure(parent, title, width, height) {
  const svg = d3
    .create("svg")
    .attr("viewBox", [0, 0, width, height].join(" "))
    .attr("width", width)
    .attr("height", height)
    .attr("role", "img")
    .attr("aria-label", title)
    .attr("font-family", "Helvetica, Arial, sans-serif")
    .attr("font-size", 12)
    .attr("fill", INK)
    .attr("stroke-linejoin", "round");
  fill(svg.append("g"), { left: 0, right: width, top: 0, bottom: height }, "white");
  const node = /** @type {SVGSVGElement} */ (svg.node());
  const frame = d3
    .select(parent)
    .append("figure")
    .style("width", `${(100 * width) / PAGE_WIDTH}%`);
  frame.append(() => node);
  const caption = frame.append("figcaption");
  const output = caption.append("output");
  const buttons = caption.append("span");
  /** @type {Figure} */
  const figure = {
    svg: node,
    drawing: svg.append("g"),
    button: (label, action) => buttons.insert("button", ".save").text(label).on("click", action),
    readout: (describe) =>
      svg
        .on("pointermove", (event) => output.text(describe(...d3.pointer(event))))
        .on("pointerleave", () => output.text("")),
  };
  buttons
    .append("button")
    .attr("class", "save")
    .text("Save SVG")
    .on("click", () => save(node, title));
  return figure;
}

/**
 * Shows one of several things at a time, with a list to choose from.
 * @param {HTMLElement} parent
 * @param {string} label
 * @param {string[]} names
 * @param {(place: HTMLElement, index: number) => void} show
 * @param {number} first
 */
export function addPicker(parent, label, names, show, first = 0) {
  const place = Object.assign(document.createElement("div"), { className: "plots" });
  if (names.length > 1) {
    const list = document.createElement("select");
    list.append(...names.map((name) => new Option(name)));
    list.selectedIndex = first;
    list.addEventListener("change", () => {
      place.replaceChildren();
      show(place, list.selectedIndex);
    });
    d3.select(parent)
      .append("label")
      .text(label)
      .append(() => list);
  }
  parent.append(place);
  show(place, first);
}
