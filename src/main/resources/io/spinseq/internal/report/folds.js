/** The timeline's axis, on which every loop takes the room of one pass. Places on it are counted in ticks. */

import { CHARACTER } from "./figure.js";
import { quantity } from "./units.js";

const PROBES = 60;

export class FoldedAxis {
  /** Where each unbroken piece starts, on the axis and in the shot. */
  #places = [0];
  #ticks = [0];
  #tickSeconds;

  /** @param {Timeline} timeline */
  constructor({ segments, loops, tickSeconds }) {
    this.#tickSeconds = tickSeconds;
    /** The place of each segment, and then that of the end. */
    this.starts = new Float64Array(segments.ticks.length + 1);
    segments.ticks.forEach((ticks, i) => (this.starts[i + 1] = this.starts[i] + ticks));
    this.length = this.starts[segments.ticks.length];
    let skipped = 0;
    loops.end.forEach((end, i) => {
      skipped += loops.skippedTicks[i];
      this.#places.push(this.starts[end]);
      this.#ticks.push(this.starts[end] + skipped);
    });
  }

  /** @param {number} place */
  segmentAt(place) {
    return Math.max(0, Math.min(this.starts.length - 2, d3.bisectRight(this.starts, place) - 1));
  }

  /** @param {number} place */
  secondsAt(place) {
    const piece = Math.max(0, d3.bisectRight(this.#places, place) - 1);
    return (place - this.#places[piece] + this.#ticks[piece]) * this.#tickSeconds;
  }

  /**
   * Returns the place of a time; of one in a later pass of a loop, the loop's end.
   * @param {number} seconds
   */
  placeOf(seconds) {
    const ticks = seconds / this.#tickSeconds;
    const piece = Math.max(0, d3.bisectRight(this.#ticks, ticks) - 1);
    return Math.min(ticks - this.#ticks[piece] + this.#places[piece], this.#places[piece + 1] ?? this.length);
  }

  /**
   * Returns the round times in view. Each has its own unit, as a fold may lie between microseconds and minutes.
   * @param {Scale} x
   */
  roundTimes(x) {
    const [from, to] = x.domain();
    const step = d3.tickStep(0, (to - from) * this.#tickSeconds, 8);
    const ticks = [];
    let free = -Infinity;
    for (let probe = 0; probe <= PROBES; probe++) {
      const place = Math.min(from + ((to - from) * probe) / PROBES, to - (to - from) * 1e-9);
      const seconds = Math.ceil(this.secondsAt(place) / step - 1e-6) * step + 0;
      const label = quantity(seconds, "s", 15);
      const at = x(place + (seconds - this.secondsAt(place)) / this.#tickSeconds);
      const half = (label.length * CHARACTER) / 2;
      if (Math.abs(at - x(this.placeOf(seconds))) < 1 && at - half > free && at <= x(to) + 0.5) {
        ticks.push({ at, label });
        free = at + half + 12;
      }
    }
    return ticks;
  }
}
