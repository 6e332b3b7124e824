/** Draws each plot that the page has a place for. */

import { addTrajectory } from "./bloch.js";
import { readData } from "./columns.js";
import { addMaps } from "./maps.js";
import { addSignals, addSpectrum } from "./signals.js";
import { addSweep } from "./sweep.js";
import { addTimeline } from "./timeline.js";

const data = readData(document.getElementById("data")?.textContent ?? "");

/** @type {Record<string, (place: HTMLElement) => void>} */
const PLOTS = {
  timeline: (place) => addTimeline(place, data.timeline),
  trajectory: (place) => addTrajectory(place, data.trajectory),
  maps: (place) => addMaps(place, data.maps),
  spectrum: (place) => addSpectrum(place, data.spectrum),
  sweep: (place) => addSweep(place, data.sweep),
  signals: (place) => addSignals(place, data.signals),
};

for (const [section, add] of Object.entries(PLOTS)) {
  const place = document.querySelector(`#${section} > .plots`);
  if (place instanceof HTMLElement) {
    add(place);
  }
}
