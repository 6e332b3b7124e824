/** The spectrum of the RF, and what the receiver heard. */

import { PAGE_WIDTH, addPicker } from "./figure.js";
import { addLineChart } from "./lines.js";

const FROM_CARRIER = { name: "Frequency from the carrier", unit: "Hz" };

/**
 * @param {HTMLElement} parent
 * @param {Spectrum} spectrum
 */
export function addSpectrum(parent, { hertz, decibels }) {
  addLineChart(parent, {
    title: "Spectrum of the RF",
    width: PAGE_WIDTH,
    height: 280,
    x: FROM_CARRIER,
    y: { name: "Energy density", unit: "dB" },
    series: [{ name: "RF", x: hertz, y: decibels }],
  });
}

/**
 * @param {Trace} trace
 * @returns {Series[]}
 */
function parts({ x, real, imaginary }) {
  return [
    { name: "real", x, y: real },
    { name: "imaginary", x, y: imaginary },
  ];
}

/**
 * @param {HTMLElement} parent
 * @param {Acquired[]} signals
 */
export function addSignals(parent, signals) {
  const labels = signals.map((each) => each.label);
  addPicker(parent, "Sweep point", labels, (place, i) => {
    const { label, signal, transform } = signals[i];
    const transformed = transform.x.length > 0;
    const size = {
      width: transformed ? PAGE_WIDTH / 2 : PAGE_WIDTH,
      height: 310,
      covers: /** @type {Span} */ ([0, 0]),
    };
    addLineChart(place, {
      ...size,
      title: label === "" ? "Signal" : `Signal, ${label}`,
      x: { name: "Time from the start of the shot", unit: "s" },
      y: { name: "Signal per scan", unit: "M₀" },
      series: parts(signal),
      dots: true,
    });
    if (transformed) {
      addLineChart(place, {
        ...size,
        title: "Fourier transform of the first window",
        x: FROM_CARRIER,
        y: { name: "Mean amplitude", unit: "M₀" },
        series: parts(transform),
      });
    }
  });
}
