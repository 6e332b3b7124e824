/** The timeline's lanes of amplitude, phase, offset and markers. */

import { leftAxis } from "./axes.js";
import { COLOURS, INK, fitted, stroke, write } from "./figure.js";
import { spanOf } from "./lines.js";
import { Pen } from "./pen.js";

/**
 * What is in view.
 * @typedef {{drawing: Drawing, timeline: Timeline, axis: import("./folds.js").FoldedAxis, x: Scale}} Scene
 */

/**
 * Returns a line through the segments in view.
 * @param {Scene} scene
 * @param {(pen: Pen, segment: number, left: number, right: number, from: number, to: number) => void} trace is given
 *   the part in view, in pixels and in ticks from the segment's start
 */
function traceSegments({ axis, x }, trace) {
  const [from, to] = x.domain();
  const left = x(from);
  const pixelsPerTick = (x(to) - left) / (to - from);
  const pen = new Pen();
  for (let i = axis.segmentAt(from), last = axis.segmentAt(to); i <= last; i++) {
    const start = Math.max(from, axis.starts[i]);
    const end = Math.min(to, axis.starts[i + 1]);
    const origin = axis.starts[i];
    trace(
      pen,
      i,
      left + (start - from) * pixelsPerTick,
      left + (end - from) * pixelsPerTick,
      start - origin,
      end - origin,
    );
  }
  return pen.path();
}

/**
 * Returns a line that is level in each segment.
 * @param {Scene} scene
 * @param {(segment: number) => number} height NaN for a gap
 */
function traceLevels(scene, height) {
  return traceSegments(scene, (pen, segment, left, right) => {
    const y = height(segment);
    if (Number.isNaN(y)) {
      pen.lift();
    } else {
      pen.to(left, y);
      pen.to(right, y);
    }
  });
}

/**
 * @param {Drawing} drawing
 * @param {string} path
 * @param {string} colour
 */
function strokeLane(drawing, path, colour) {
  return stroke(drawing, path, colour).attr("stroke-width", 1.6).attr("stroke-linecap", "round");
}

/**
 * @param {Drawing} drawing
 * @param {Box} box
 * @param {string} path a line with no gaps
 * @param {string} colour
 */
function shadeUnder(drawing, box, path, colour) {
  stroke(drawing, `${path}V${box.bottom}H${box.left}Z`, "none").attr("fill", colour).attr("fill-opacity", 0.18);
  return strokeLane(drawing, path, colour);
}

/**
 * @param {Scene} scene
 * @param {Box} box
 */
export function drawAmplitude(scene, box) {
  const { amplitude } = scene.timeline.segments;
  const y = d3.scaleLinear([0, d3.max(amplitude) || 1], [box.bottom, box.top]).nice(3);
  leftAxis(scene.drawing, box, y, { name: "Amplitude", unit: "%" });
  const path = traceLevels(scene, (i) => y(amplitude[i]));
  shadeUnder(scene.drawing, box, path, COLOURS[0]).attr("class", "amplitude");
}

/**
 * Draws the phase that the spins see, which an offset makes a ramp.
 * @param {Scene} scene
 * @param {Box} box
 */
export function drawPhase(scene, box) {
  const { amplitude, degrees, offsetHz } = scene.timeline.segments;
  const y = d3.scaleLinear([0, 360], [box.bottom, box.top]);
  leftAxis(scene.drawing, box, y, { name: "Phase", unit: "°" }, [0, 90, 180, 270, 360]);
  const path = traceSegments(scene, (pen, i, left, right, from, to) => {
    if (amplitude[i] === 0) {
      pen.lift();
      return;
    }
    const perTick = 360 * offsetHz[i] * scene.timeline.tickSeconds;
    const start = (((degrees[i] + perTick * from) % 360) + 360) % 360;
    const end = start + perTick * (to - from);
    const wraps = Math.floor(end / 360);
    // One wrap to a pixel fills the lane, so no more are drawn.
    const stride = Math.sign(wraps) * Math.max(1, Math.floor(Math.abs(wraps) / Math.max(1, right - left)));
    pen.to(left, y(start));
    for (let turn = 0; Math.abs(turn) < Math.abs(wraps); turn += stride) {
      const edge = wraps > 0 ? 360 : 0;
      const at = left + ((right - left) * (360 * turn + edge - start)) / (end - start);
      pen.to(at, y(edge));
      pen.to(at, y(360 - edge));
    }
    pen.to(right, y(end - 360 * wraps));
  });
  strokeLane(scene.drawing, path, COLOURS[1]).attr("class", "phase");
}

/**
 * @param {Scene} scene
 * @param {Box} box
 */
export function drawOffset(scene, box) {
  const { amplitude, offsetHz } = scene.timeline.segments;
  const y = d3.scaleLinear(spanOf([[0], offsetHz]), [box.bottom, box.top]).nice(3);
  leftAxis(scene.drawing, box, y, { name: "Offset", unit: "Hz" });
  const path = traceLevels(scene, (i) => (amplitude[i] === 0 ? NaN : y(offsetHz[i])));
  strokeLane(scene.drawing, path, COLOURS[2]).attr("class", "offset");
}

/**
 * @param {Scene} scene
 * @param {Box} box
 * @param {string} name
 */
export function nameLane({ drawing }, box, name) {
  write(drawing, fitted(name, box.left - 10), box.left - 8, (box.top + box.bottom) / 2, "end");
}

/**
 * @param {Scene} scene
 * @param {Box} box
 * @param {Timeline["lines"][number]} line
 */
export function drawMarker(scene, box, { number, name }) {
  const { markers } = scene.timeline.segments;
  nameLane(scene, box, name);
  const path = traceLevels(scene, (i) => ((markers[i] >> number) & 1 ? box.top : box.bottom));
  shadeUnder(scene.drawing, box, path, INK).attr("stroke-width", 1.1).attr("class", "marker");
}
