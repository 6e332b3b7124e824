/** A chart of lines that can be zoomed along x. */

import { bottomAxis, leftAxis } from "./axes.js";
import { CHARACTER, COLOURS, addFigure, clipped, fitted, stroke, write } from "./figure.js";
import { Pen } from "./pen.js";
import { quantity } from "./units.js";
import { zoomable } from "./zoom.js";

/** Lines differ in their dashes too, for a page printed in grey. */
const DASHES = ["none", "7 3", "2 3.5", "9 3 2 3", "12 4", "4 4"];
const MOST_DOTS = 150;

/**
 * Returns the least and the greatest of some numbers, moved apart if they are the same.
 * @param {Iterable<number>[]} lists
 * @returns {Span}
 */
export function spanOf(lists) {
  const low = d3.min(lists, (list) => d3.min(list)) ?? 0;
  const high = d3.max(lists, (list) => d3.max(list)) ?? 0;
  const margin = high > low ? 0 : Math.abs(low) / 2 || 1;
  return [low - margin, high + margin];
}

/**
 * @param {Drawing} drawing
 * @param {string} path
 * @param {number} index
 * @param {boolean} dashed
 */
function strokeSeries(drawing, path, index, dashed) {
  return stroke(drawing, path, COLOURS[index])
    .attr("stroke-width", 1.6)
    .attr("stroke-dasharray", DASHES[dashed ? index : 0]);
}

/**
 * @param {Drawing} drawing
 * @param {Box} box
 * @param {Series[]} series
 */
function drawLegend(drawing, box, series) {
  let x = box.left;
  series.forEach(({ name }, index) => {
    const label = fitted(name, (box.right - box.left) / series.length - 36);
    strokeSeries(drawing, `M${x},${box.top - 12}h22`, index, true);
    write(drawing, label, x + 26, box.top - 12, "start");
    x += 40 + label.length * CHARACTER;
  });
}

/**
 * @param {Drawing} drawing
 * @param {LineChart} chart
 * @param {Scale} x
 * @param {Scale} y
 */
function drawSeries(drawing, chart, x, y) {
  const [from, to] = x.domain();
  chart.series.forEach((series, index) => {
    const shown = d3.range(
      Math.max(0, d3.bisectLeft(series.x, from) - 1),
      Math.min(series.x.length, d3.bisectRight(series.x, to) + 1),
    );
    const pen = new Pen();
    for (const i of shown) {
      if (Number.isNaN(series.y[i])) {
        pen.lift();
      } else {
        pen.to(x(series.x[i]), y(series.y[i]));
      }
    }
    strokeSeries(drawing, pen.path(), index, true).attr("class", "series");
    if (chart.dots && shown.length <= MOST_DOTS) {
      const points = shown.filter((i) => !Number.isNaN(series.y[i]));
      const dots = points.map((i) => `M${x(series.x[i])},${y(series.y[i])}h0`).join("");
      strokeSeries(drawing, dots, index, false).attr("stroke-width", 5).attr("stroke-linecap", "round");
    }
  });
}

/**
 * @param {HTMLElement} parent
 * @param {LineChart} chart its series have rising x, and NaN in y for a gap
 */
export function addLineChart(parent, chart) {
  const { series, logarithmic } = chart;
  const figure = addFigure(parent, chart.title, chart.width, chart.height);
  const box = { left: 68, right: chart.width - 22, top: series.length > 1 ? 48 : 30, bottom: chart.height - 44 };
  const values = spanOf([chart.covers ?? [], ...series.map((each) => each.y)]);
  const y = d3.scaleLinear(values, [box.bottom - 6, box.top + 6]);
  const x = (logarithmic ? d3.scaleLog() : d3.scaleLinear()).range([box.left, box.right]);
  const ends = spanOf(series.map((each) => each.x));
  /** @type {Span} */
  const whole = logarithmic ? [Math.log(ends[0]), Math.log(ends[1])] : ends;

  zoomable(figure, box, whole, (whole[1] - whole[0]) * 1e-8, (view) => {
    const { drawing } = figure;
    x.domain(logarithmic ? view.map(Math.exp) : view);
    write(drawing, fitted(chart.title, box.right - box.left), box.left, 14, "start").attr("font-weight", "bold");
    if (series.length > 1) {
      drawLegend(drawing, box, series);
    }
    leftAxis(drawing, box, y, chart.y);
    bottomAxis(drawing, box, x, chart.x);
    drawSeries(clipped(drawing, { ...box, left: box.left - 3, right: box.right + 3 }), chart, x, y);
    chart.onZoom?.(view);
  });
  figure.readout((pixel) => {
    const nearest = series.map((each) => d3.bisectCenter(each.x, x.invert(pixel)));
    const readings = series.map((each, i) => quantity(each.y[nearest[i]], chart.y.unit, 3));
    return `${quantity(series[0].x[nearest[0]], chart.x.unit)}: ${readings.join(", ")}`;
  });
}
