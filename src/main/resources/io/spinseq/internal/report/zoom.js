/**
 * Zooming along x. The view is kept as its two ends: d3.zoom keeps a shift in pixels, which has too few digits for a
 * picosecond in a minute.
 */

import { COLOURS, fill } from "./figure.js";

const WHEEL_PIXELS_PER_DOUBLING = 120;
const WHEEL_LINE_PIXELS = 40;
const BUTTON_FACTOR = 4;

/**
 * Draws the whole range, and again whenever the reader picks another.
 * @param {Figure} figure
 * @param {Box} box
 * @param {Span} whole
 * @param {number} narrowest
 * @param {(view: Span) => void} draw
 * @returns {(view: Span) => void} picks a range
 */
export function zoomable(figure, box, whole, narrowest, draw) {
  let view = whole;
  const valueAt = (/** @type {number} */ x) => d3.scaleLinear([box.left, box.right], view).clamp(true)(x);
  const allowed = (/** @type {number} */ width) =>
    Math.min(whole[1] - whole[0], Math.max(narrowest, 1e-14 * Math.abs(view[1]), width));

  /** @param {Span} wanted */
  function show([from, to]) {
    const width = allowed(to - from);
    const start = Math.max(whole[0], Math.min(whole[1] - width, (from + to - width) / 2));
    view = [start, start + width];
    figure.drawing.selectChildren().remove();
    draw(view);
  }

  /**
   * @param {number} factor
   * @param {number} fixed the value that stays in its place
   */
  function widen(factor, fixed = (view[0] + view[1]) / 2) {
    const possible = allowed(factor * (view[1] - view[0])) / (view[1] - view[0]);
    show([fixed + possible * (view[0] - fixed), fixed + possible * (view[1] - fixed)]);
  }

  /** @param {number} share of the view's width */
  function move(share) {
    const shift = share * (view[1] - view[0]);
    show([view[0] + shift, view[1] + shift]);
  }

  /** @param {WheelEvent} event */
  function onWheel(event) {
    // With nothing left to zoom out of, the wheel scrolls the page.
    if (event.deltaY < 0 || view[1] - view[0] < (whole[1] - whole[0]) * (1 - 1e-9)) {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
      widen(2 ** (pixels / WHEEL_PIXELS_PER_DOUBLING), valueAt(d3.pointer(event, figure.svg)[0]));
    }
  }

  /** @param {d3.D3DragEvent<SVGSVGElement, unknown, unknown>} start */
  function onDrag(start) {
    if (start.sourceEvent.shiftKey) {
      start.on("drag", (event) => move(-event.dx / (box.right - box.left)));
      return;
    }
    const band = figure.drawing.append("g").attr("opacity", 0.15);
    const ends = (/** @type {number} */ x) => [Math.min(start.x, x), Math.max(start.x, x)];
    start.on("drag", (event) => {
      const [left, right] = ends(event.x);
      band.selectChildren().remove();
      fill(band, { ...box, left, right }, COLOURS[0]);
    });
    start.on("end", (event) => {
      const [left, right] = ends(event.x);
      band.remove();
      if (right - left > 3) {
        show([valueAt(left), valueAt(right)]);
      }
    });
  }

  /** @type {d3.DragBehavior<SVGSVGElement, unknown, unknown>} */
  const drag = d3.drag();
  d3.select(figure.svg)
    .classed("zoomable", true)
    .on("wheel", onWheel, { passive: false })
    .on("dblclick", () => show(whole))
    .call(drag.container(figure.svg).touchable(false).clickDistance(3).on("start", onDrag));
  figure.button("←", () => move(-0.5));
  figure.button("→", () => move(0.5));
  figure.button("+", () => widen(1 / BUTTON_FACTOR));
  figure.button("−", () => widen(BUTTON_FACTOR));
  figure.button("All", () => show(whole));
  show(whole);
  return show;
}
