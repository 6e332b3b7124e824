/** Axes that name their quantity and its unit. */

import { FAINT, MUTED, fill, fitted, stroke, write } from "./figure.js";
import { multiple, numeral, quantity } from "./units.js";

/**
 * @param {Scale} scale
 * @param {Axis} axis
 * @param {number} count about how many ticks
 * @returns {{title: string, ticks: {at: number, label: string}[]}}
 */
function graduate(scale, { name, unit }, count) {
  const [low, high] = scale.domain();
  if ("base" in scale && high / low > 20) {
    const decades = d3.ticks(Math.log10(low), Math.log10(high), Math.min(count, Math.log10(high / low)));
    const values = decades.filter(Number.isInteger).map((exponent) => 10 ** exponent);
    return { title: name, ticks: values.map((value) => ({ at: scale(value), label: quantity(value, unit) })) };
  }
  const { factor, symbol } = multiple(unit, Math.max(Math.abs(low), Math.abs(high)));
  const values = d3.ticks(low / factor, high / factor, count);
  return {
    title: symbol === "" ? name : `${name} (${symbol})`,
    ticks: values.map((value) => ({ at: scale(value * factor), label: numeral(value, 12) })),
  };
}

/**
 * @param {Drawing} drawing
 * @param {Box} box
 * @param {{at: number, label: string}[]} ticks
 * @param {string} title
 */
export function ticksBelow(drawing, { left, right, bottom }, ticks, title) {
  stroke(drawing, `M${left},${bottom}H${right}` + ticks.map(({ at }) => `M${at},${bottom}v5`).join(""), MUTED);
  for (const { at, label } of ticks) {
    write(drawing, label, at, bottom + 15).attr("class", "x-tick");
  }
  write(drawing, fitted(title, right - left), (left + right) / 2, bottom + 34);
}

/**
 * @param {Drawing} drawing
 * @param {Box} box
 * @param {Scale} scale
 * @param {Axis} axis
 */
export function bottomAxis(drawing, box, scale, axis) {
  const { title, ticks } = graduate(scale, axis, (box.right - box.left) / 75);
  ticksBelow(drawing, box, ticks, title);
}

/**
 * @param {Drawing} drawing
 * @param {string} text
 * @param {number} x
 * @param {Box} box
 */
function writeUpwards(drawing, text, x, { top, bottom }) {
  write(drawing, fitted(text, bottom - top + 40), -(top + bottom) / 2, x).attr("transform", "rotate(-90)");
}

/**
 * @param {Drawing} drawing
 * @param {Box} box
 * @param {Scale} scale
 * @param {Axis} axis
 * @param {number[]} [values] where to put the ticks, if not at round numbers
 */
export function leftAxis(drawing, box, scale, axis, values) {
  const round = graduate(scale, axis, Math.max(3, (box.bottom - box.top) / 45));
  const ticks = values?.map((value) => ({ at: scale(value), label: numeral(value) })) ?? round.ticks;
  stroke(drawing, ticks.map(({ at }) => `M${box.left},${at}H${box.right}`).join(""), FAINT);
  const marks = ticks.map(({ at }) => `M${box.left},${at}h-5`).join("");
  stroke(drawing, `M${box.left},${box.top}V${box.bottom}${marks}`, MUTED);
  for (const { at, label } of ticks) {
    write(drawing, label, box.left - 8, at, "end");
  }
  writeUpwards(drawing, round.title, box.left - 54, box);
}

/**
 * @param {Drawing} drawing
 * @param {Box} box
 * @param {string[]} colours from the bottom up
 * @param {{share: number, label: string}[]} ticks each at a share of the height
 * @param {string} title
 */
export function colourBar(drawing, box, colours, ticks, title) {
  const y = d3.scaleLinear([box.bottom, box.top]);
  colours.forEach((colour, i) => fill(drawing, { ...box, bottom: y(i / colours.length) }, colour));
  for (const { share, label } of ticks) {
    stroke(drawing, `M${box.right},${y(share)}h4`, MUTED);
    write(drawing, label, box.right + 7, y(share), "start");
  }
  writeUpwards(drawing, title, box.left - 11, box);
}
