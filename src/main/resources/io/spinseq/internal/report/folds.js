/**
 * The timeline's axis, on which every loop takes the room of one pass and long delays may be shortened. Places on it are
 * counted in ticks of whatever is drawn to scale.
 */

import { CHARACTER } from "./figure.js";
import { quantity } from "./units.js";

const PROBES = 120;

/**
 * Returns the length of a typical unbroken stretch of RF, or infinity if there is none.
 * @param {Timeline["segments"]} segments
 */
export function typicalPulse({ ticks, amplitude }) {
  /** @type {number[]} */
  const pulses = [];
  amplitude.forEach((level, i) => {
    if (level > 0) {
      pulses.push(ticks[i] + (amplitude[i - 1] > 0 ? (pulses.pop() ?? 0) : 0));
    }
  });
  return d3.median(pulses) ?? Infinity;
}

export class FoldedAxis {
  /** The tick of the shot at which each segment starts. */
  #times;
  #ticks;
  #tickSeconds;

  /**
   * @param {Timeline} timeline
   * @param {number} longestDelay in ticks; one that is longer gets only a little more room than this
   */
  constructor({ segments: { ticks, amplitude }, loops, tickSeconds }, longestDelay) {
    this.#ticks = ticks;
    this.#tickSeconds = tickSeconds;
    this.#times = new Float64Array(ticks.length + 1);
    /** The place of each segment, and then that of the end. */
    this.starts = new Float64Array(ticks.length + 1);
    /** @type {number[]} The segments that are not to scale. */
    this.shortened = [];
    loops.end.forEach((end, i) => (this.#times[end] += loops.skippedTicks[i]));
    ticks.forEach((length, i) => {
      const long = amplitude[i] === 0 && length > longestDelay;
      if (long) {
        this.shortened.push(i);
      }
      const room = long ? Math.ceil(longestDelay * (1 + Math.log10(length / longestDelay) / 4)) : length;
      this.starts[i + 1] = this.starts[i] + room;
      this.#times[i + 1] += this.#times[i] + length;
    });
    this.length = this.starts[ticks.length];
  }

  /** @param {number} place */
  segmentAt(place) {
    return this.#find(this.starts, place);
  }

  /** @param {number} place */
  secondsAt(place) {
    const i = this.segmentAt(place);
    return (this.#times[i] + (place - this.starts[i]) * this.#ticksPerPlace(i)) * this.#tickSeconds;
  }

  /**
   * Returns the place of a time; of one in a later pass of a loop, the loop's end.
   * @param {number} seconds
   */
  placeOf(seconds) {
    const tick = seconds / this.#tickSeconds;
    const i = this.#find(this.#times, tick);
    return Math.min(this.starts[i] + (tick - this.#times[i]) / this.#ticksPerPlace(i), this.starts[i + 1]);
  }

  /**
   * Returns the round times in view. Each has its own unit, as a fold may lie between microseconds and minutes.
   * @param {Scale} x
   */
  roundTimes(x) {
    const [from, to] = x.domain();
    const finest = 10 ** Math.floor(Math.log10(this.#tickSeconds));
    const ticks = [];
    let free = -Infinity;
    for (let probe = 0; probe <= PROBES; probe++) {
      const place = Math.min(from + ((to - from) * probe) / PROBES, to - (to - from) * 1e-9);
      const secondsPerPlace = this.#ticksPerPlace(this.segmentAt(place)) * this.#tickSeconds;
      const step = Math.max(finest, d3.tickStep(0, (to - from) * secondsPerPlace, this.shortened.length > 0 ? 20 : 8));
      const seconds = Math.ceil(this.secondsAt(place) / step - 1e-6) * step;
      const label = quantity(seconds, "s", 15);
      const at = x(place + (seconds - this.secondsAt(place)) / secondsPerPlace);
      const half = (label.length * CHARACTER) / 2;
      // The scale may change, or time may jump, between the probe and the tick.
      const isThere = Math.abs(this.secondsAt(x.invert(at + 0.01)) - seconds) < step / 100;
      if (isThere && at - half > free && at <= x(to) + 0.5) {
        ticks.push({ at, label });
        free = at + half + 20;
      }
    }
    return ticks;
  }

  /**
   * @param {Column} starts
   * @param {number} value
   */
  #find(starts, value) {
    return Math.max(0, Math.min(starts.length - 2, d3.bisectRight(starts, value) - 1));
  }

  /** @param {number} segment */
  #ticksPerPlace(segment) {
    return this.#ticks[segment] / (this.starts[segment + 1] - this.starts[segment] || 1);
  }
}
