/** The timeline's rows of things that have a start and an end: loops, steps and receiver windows. */

import { COLOURS, FAINT, INK, MUTED, fill, fitted, stroke, write } from "./figure.js";
import { nameLane } from "./lanes.js";
import { quantity } from "./units.js";

/** @typedef {import("./lanes.js").Scene} Scene */

const NARROWEST = 3;

/**
 * Visits the spans that are in view, but only one of those that start in the same few pixels and are no wider.
 * @param {Scale} x
 * @param {number} count
 * @param {(index: number) => Span | null} spanAt
 * @param {(index: number, left: number, right: number) => void} visit
 */
function eachInView(x, count, spanAt, visit) {
  const [from, to] = x.domain();
  let taken = -Infinity;
  for (let i = 0; i < count; i++) {
    const span = spanAt(i);
    if (span && span[1] > from && span[0] < to) {
      const left = x(Math.max(from, span[0]));
      const right = x(Math.min(to, span[1]));
      if (right - left >= NARROWEST) {
        visit(i, Math.min(right - 1, Math.max(left, taken)), right);
      } else if (left >= taken) {
        taken = left + NARROWEST;
        visit(i, left, taken);
      }
    }
  }
}

/**
 * Draws a bracket over each loop of one depth, and a dashed line down to `bottom` where its other passes are left out.
 * @param {Scene} scene
 * @param {Box} box
 * @param {number} depth
 * @param {number} bottom
 */
export function drawLoops(scene, box, depth, bottom) {
  const { drawing, axis, x } = scene;
  const { loops } = scene.timeline;
  nameLane(scene, box, depth === 0 ? "Loops" : "");
  eachInView(
    x,
    loops.first.length,
    (i) => (loops.depth[i] === depth ? [axis.starts[loops.first[i]], axis.starts[loops.end[i]]] : null),
    (i, left, right) => {
      const label = fitted(`× ${loops.count[i]}`, right - left);
      stroke(drawing, `M${left},${box.bottom}v-4H${right}v4`, INK);
      write(drawing, label, (left + right) / 2, box.top + 3).attr("font-weight", "bold");
      if (axis.starts[loops.end[i]] <= x.domain()[1]) {
        stroke(drawing, `M${right},${box.bottom}V${bottom}`, MUTED).attr("stroke-dasharray", "3 3");
      }
    },
  );
}

/**
 * Returns as much as fits of "gate h, 25 µs", down to "h".
 * @param {Timeline["steps"][number]} step
 * @param {number} width
 */
function stepLabel({ label, seconds }, width) {
  const length = quantity(seconds, "s", 4);
  const choices = [`${label}, ${length}`, label === "delay" ? length : label, label.replace(/^gate /, "")];
  return choices.find((text) => fitted(text, width) === text) ?? fitted(choices[2], width);
}

/**
 * @param {Scene} scene
 * @param {Box} box
 * @param {number} depth
 * @param {(view: Span) => void} zoomTo
 */
export function drawSteps(scene, box, depth, zoomTo) {
  const { drawing, axis, x } = scene;
  const steps = scene.timeline.steps.filter((step) => step.depth === depth);
  /** @type {(index: number) => Span} */
  const spanAt = (i) => [axis.placeOf(steps[i].start), axis.placeOf(steps[i].start + steps[i].seconds)];
  nameLane(scene, box, depth === 0 ? "Steps" : "");
  eachInView(x, steps.length, spanAt, (i, left, right) => {
    const [from, to] = spanAt(i);
    const step = drawing.append("g").attr("class", "step");
    step.append("title").text(`${steps[i].label}: ${quantity(steps[i].seconds, "s", 8)}`);
    step.on("click", () => zoomTo([from - (to - from) / 20, to + (to - from) / 20]));
    fill(step, { ...box, left, right }, steps[i].gate ? "#b9d8ea" : FAINT).attr("stroke", "white");
    write(step, stepLabel(steps[i], right - left - 2), (left + right) / 2, (box.top + box.bottom) / 2);
  });
}

/**
 * @param {Scene} scene
 * @param {Box} box
 */
export function drawWindows(scene, box) {
  const { axis } = scene;
  const { first, ticks } = scene.timeline.windows;
  nameLane(scene, box, "Acquire");
  stroke(scene.drawing, `M${box.left},${box.bottom}H${box.right}`, FAINT);
  eachInView(
    scene.x,
    first.length,
    (i) => {
      const start = axis.starts[first[i]];
      return [start, axis.placeOf(axis.secondsAt(start) + ticks[i] * scene.timeline.tickSeconds)];
    },
    (_, left, right) => fill(scene.drawing, { ...box, left, right }, COLOURS[3]).attr("class", "window"),
  );
}

/**
 * Marks each shortened delay on the time axis.
 * @param {Scene} scene
 * @param {number} y
 */
export function drawBreaks({ drawing, axis: { shortened, starts }, x }, y) {
  eachInView(
    x,
    shortened.length,
    (i) => [starts[shortened[i]], starts[shortened[i] + 1]],
    (_, left, right) =>
      right - left > 12 && stroke(drawing, `M${(left + right) / 2 - 4},${y + 4}l4,-10m0,10l4,-10`, INK),
  );
}
