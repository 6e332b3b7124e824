/** The first shot against time. */

import { ticksBelow } from "./axes.js";
import { PAGE_WIDTH, addFigure, addPicker } from "./figure.js";
import { FoldedAxis, typicalPulse } from "./folds.js";
import { drawAmplitude, drawMarker, drawOffset, drawPhase } from "./lanes.js";
import { drawBreaks, drawLoops, drawSteps, drawWindows } from "./spans.js";
import { quantity } from "./units.js";
import { zoomable } from "./zoom.js";

/** @typedef {{height: number, gap: number, draw: (scene: import("./lanes.js").Scene, box: Box) => void}} Row */

/**
 * @param {Timeline} timeline
 * @param {FoldedAxis} axis
 * @param {number} place
 */
function describeSegment({ segments, tickSeconds }, axis, place) {
  const i = axis.segmentAt(place);
  const start = quantity(axis.secondsAt(axis.starts[i]), "s", 13);
  const length = quantity(segments.ticks[i] * tickSeconds, "s", 13);
  const rf = [
    quantity(segments.amplitude[i], "%", 5),
    quantity(segments.degrees[i], "°", 5),
    quantity(segments.offsetHz[i], "Hz"),
  ];
  return `${length} from ${start}: ${segments.amplitude[i] === 0 ? "RF off" : rf.join(", ")}`;
}

/**
 * @param {HTMLElement} parent
 * @param {Timeline} timeline
 * @param {FoldedAxis} axis
 */
function addLanes(parent, timeline, axis) {
  const depths = (/** @type {Iterable<number>} */ all) => d3.range((d3.max(all) ?? -1) + 1);
  /** @type {(height: number, gap: number, draw: Row["draw"]) => Row} */
  const row = (height, gap, draw) => ({ height, gap, draw });
  const rows = [
    ...depths(timeline.loops.depth).map((depth) => row(16, 6, (s, box) => drawLoops(s, box, depth, whole.bottom))),
    ...depths(timeline.steps.map((step) => step.depth)).map((depth) =>
      row(20, 2, (scene, box) => drawSteps(scene, box, depth, (view) => zoomTo(view))),
    ),
    row(76, 16, drawAmplitude),
    row(104, 22, drawPhase),
    row(76, 22, drawOffset),
    ...timeline.lines.map((line, i) => row(14, i === 0 ? 20 : 10, (scene, box) => drawMarker(scene, box, line))),
    ...(timeline.windows.first.length > 0 ? [row(12, 12, drawWindows)] : []),
  ];
  const bottoms = d3.cumsum(rows, ({ height, gap }) => height + gap);
  const whole = { left: 84, right: PAGE_WIDTH - 44, top: 0, bottom: bottoms[rows.length - 1] + 12 };
  const figure = addFigure(parent, "Timeline", PAGE_WIDTH, whole.bottom + 44);
  const x = d3.scaleLinear([whole.left, whole.right]);
  const title =
    "Time from the start of the shot" +
    (timeline.loops.end.length > 0 ? "; each loop drawn once" : "") +
    (axis.shortened.length > 0 ? "; delays shortened at //" : "");

  const zoomTo = zoomable(figure, whole, [0, axis.length], 1, (view) => {
    const scene = { drawing: figure.drawing, timeline, axis, x: x.domain(view) };
    rows.forEach(({ height, draw }, i) => draw(scene, { ...whole, top: bottoms[i] - height, bottom: bottoms[i] }));
    ticksBelow(figure.drawing, whole, axis.roundTimes(x), title);
    drawBreaks(scene, whole.bottom);
  });
  figure.readout((pixel) => describeSegment(timeline, axis, x.invert(pixel)));
}

/**
 * Where delays would crowd the pulses out, starts with them shortened.
 * @param {HTMLElement} parent
 * @param {Timeline} timeline
 */
export function addTimeline(parent, timeline) {
  const axes = [2 * typicalPulse(timeline.segments), Infinity].map((longest) => new FoldedAxis(timeline, longest));
  if (axes[0].length < axes[1].length / 3) {
    addPicker(parent, "Long delays", ["shortened", "to scale"], (place, i) => addLanes(place, timeline, axes[i]));
  } else {
    addLanes(parent, timeline, axes[1]);
  }
}
