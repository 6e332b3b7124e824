/** A sweep's results against its parameters. */

import { bottomAxis, colourBar, leftAxis } from "./axes.js";
import { COLOURS, PAGE_WIDTH, addFigure, addPicker, fill, fitted, write } from "./figure.js";
import { addLineChart, spanOf } from "./lines.js";
import { numeral, quantity } from "./units.js";

/** @typedef {SweepResults["parameters"][number]} Parameter */

/**
 * Returns the values that a parameter takes, rising, and whether they are more evenly spaced on a logarithmic axis.
 * @param {Parameter} parameter
 */
function levelsOf({ values }) {
  const levels = d3.sort(new Set(values));
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const middle = d3.median(levels) ?? 0;
  return { levels, logarithmic: low > 0 && high > 20 * low && middle < (Math.sqrt(low * high) + (low + high) / 2) / 2 };
}

/**
 * @param {Parameter} parameter
 * @param {number} point
 */
function setting({ name, unit, values }, point) {
  return `${name} = ${quantity(values[point], unit)}`;
}

/**
 * @param {HTMLElement} parent
 * @param {{title: string, quantity: string, width: number}} chart
 * @param {Parameter} across
 * @param {{name: string, values: Column, points: number[]}[]} lines
 */
function addCurves(parent, { title, quantity: name, width }, across, lines) {
  addLineChart(parent, {
    title,
    width,
    height: 310,
    x: across,
    y: { name, unit: "" },
    covers: name === "Component" ? [-1, 1] : [0, 0],
    dots: true,
    logarithmic: levelsOf(across).logarithmic,
    series: lines.map((line) => {
      const points = d3.sort(line.points, (i) => across.values[i]);
      const pick = (/** @type {Column} */ column) => Float64Array.from(points, (i) => column[i]);
      return { name: line.name, x: pick(across.values), y: pick(line.values) };
    }),
  });
}

/**
 * Returns a scale on which each value of a parameter has a cell, and the edges of the cell of each point.
 * @param {Parameter} parameter
 * @param {Span} pixels
 */
function cellsOf(parameter, pixels) {
  const { levels, logarithmic } = levelsOf(parameter);
  const scale = (logarithmic ? d3.scaleLog() : d3.scaleLinear()).domain(spanOf([levels])).range(pixels);
  const byRank = d3.scaleLinear(d3.range(levels.length), levels.map(scale));
  const edges = d3.range(levels.length + 1).map((rank) => scale.invert(byRank(rank - 0.5)));
  scale.domain([edges[0], edges[levels.length]]);
  return {
    scale,
    edgesOf(/** @type {number} */ point) {
      const rank = d3.bisectLeft(levels, parameter.values[point]);
      return [scale(edges[rank]), scale(edges[rank + 1])];
    },
  };
}

/**
 * @param {HTMLElement} parent
 * @param {{title: string, quantity: string, values: Column}} result
 * @param {Parameter} across
 * @param {Parameter} up
 * @param {number[]} points
 */
function addHeatMap(parent, { title, quantity: name, values }, across, up, points) {
  const { drawing } = addFigure(parent, title, PAGE_WIDTH, 420);
  const box = { left: 68, right: 870, top: 30, bottom: 376 };
  const x = cellsOf(across, [box.left, box.right]);
  const y = cellsOf(up, [box.bottom, box.top]);
  const share = d3.scaleLinear(spanOf([values]), [0, 1]).nice();
  write(drawing, fitted(title, box.right - box.left), box.left, 14, "start").attr("font-weight", "bold");
  leftAxis(drawing, box, y.scale, up);
  bottomAxis(drawing, box, x.scale, across);
  const cells = drawing.append("g").attr("shape-rendering", "crispEdges").attr("class", "cells");
  for (const point of points.filter((i) => !Number.isNaN(values[i]))) {
    const [left, right] = x.edgesOf(point);
    const [bottom, top] = y.edgesOf(point);
    fill(cells, { left, right, top, bottom }, d3.interpolateViridis(share(values[point])));
  }
  const ticks = share.ticks(5).map((value) => ({ share: share(value), label: numeral(value) }));
  colourBar(drawing, { ...box, left: 918, right: 932 }, d3.quantize(d3.interpolateViridis, 64), ticks, name);
}

/**
 * Shows one result at a time over the last two parameters: as curves if there are colours enough, or else as a map.
 * @param {HTMLElement} parent
 * @param {SweepResults["charts"]} charts
 * @param {Parameter[]} parameters
 * @param {number[]} points
 */
function addPlane(parent, charts, [up, across], points) {
  const results = charts.flatMap(({ title, quantity: name, series }) =>
    series.map((each) => ({ title: `${title}: ${each.name}`, quantity: name, values: each.values, width: PAGE_WIDTH })),
  );
  const rows = d3.groups(points, (i) => setting(up, i));
  const titles = results.map((result) => result.title);
  addPicker(parent, "Result", titles, (place, i) => {
    if (rows.length <= COLOURS.length) {
      const lines = rows.map(([name, row]) => ({ name, values: results[i].values, points: row }));
      addCurves(place, results[i], across, lines);
    } else {
      addHeatMap(place, results[i], across, up, points);
    }
  });
}

/**
 * @param {HTMLElement} parent
 * @param {SweepResults} sweep
 */
export function addSweep(parent, { parameters, charts }) {
  const points = d3.range(parameters[0].values.length);
  const varied = parameters.filter(({ values }) => new Set(values).size > 1);
  if (varied.length < 2) {
    for (const chart of charts) {
      const lines = chart.series.map((each) => ({ ...each, points }));
      addCurves(
        parent,
        { ...chart, width: charts.length > 1 ? PAGE_WIDTH / 2 : PAGE_WIDTH },
        varied[0] ?? parameters[0],
        lines,
      );
    }
    return;
  }
  const others = varied.slice(0, -2);
  const planes = d3.groups(points, (i) => others.map((parameter) => setting(parameter, i)).join(", "));
  const names = planes.map(([name]) => name);
  addPicker(parent, "At", names, (place, i) => addPlane(place, charts, varied.slice(-2), planes[i][1]));
}
