// A logic analyser on the wires to the DDS. It writes one event a line, each starting with its tick:
//   spi HEX | update | sync | reset 0|1 | lines MASK | trigger | error TEXT
import { GPIOPinState } from "rp2040js";

const SCLK = 2;
const UPDATE = 3;
const SDIO = 4;
const SYNC = 5;
const RESET = 6;
const FIRST_LINE = 10;
const LINES = 4;
const WIRES = [SCLK, UPDATE, SDIO, SYNC, RESET, ...Array.from({ length: LINES }, (_, n) => FIRST_LINE + n)];

export class Probe {
  #levels = new Array(30).fill(false);
  #changed = new Array(30).fill(-Infinity);
  #text = "";
  #hex = "";
  #byte = 0;
  #bits = 0;
  #lines = 0;

  /** Follows a processor that has just come out of reset, with all its pins let go. */
  attach(mcu, tick) {
    for (const pin of WIRES) {
      // RESET has an external pull-up, which is stronger than the pad's pull-down.
      const isHigh = (state) => state === GPIOPinState.High || (pin === RESET && state !== GPIOPinState.Low);
      this.#set(pin, isHigh(mcu.gpio[pin].value), tick());
      mcu.gpio[pin].addListener((state) => this.#set(pin, isHigh(state), tick()));
    }
  }

  note(tick, event) {
    if (this.#hex) {
      this.#text += `${tick} spi ${this.#hex}\n`;
      this.#hex = "";
    }
    this.#text += `${tick} ${event}\n`;
  }

  /** Returns the events since the last call. */
  take() {
    const text = this.#text;
    this.#text = "";
    return text;
  }

  #set(pin, high, tick) {
    if (this.#levels[pin] === high) {
      return;
    }
    const lasted = tick - this.#changed[pin];
    this.#levels[pin] = high;
    this.#changed[pin] = tick;
    if (pin === SCLK || pin === SDIO) {
      this.#serial(pin, high, tick);
    } else if (pin === UPDATE) {
      this.#update(high, lasted, tick);
    } else if (pin >= FIRST_LINE) {
      this.#lines ^= 1 << (pin - FIRST_LINE);
      this.note(tick, `lines ${this.#lines}`);
    } else if (pin === RESET || high) {
      this.#bits = 0;
      this.note(tick, pin === RESET ? `reset ${+high}` : "sync");
    }
  }

  #serial(pin, high, tick) {
    if (this.#levels[SCLK] && this.#changed[SCLK] === this.#changed[SDIO]) {
      this.note(tick, "error SDIO changed as SCLK rose");
    }
    if (pin === SCLK && high) {
      this.#byte = ((this.#byte << 1) | this.#levels[SDIO]) & 0xff;
      if (++this.#bits % 8 === 0) {
        this.#hex += this.#byte.toString(16).padStart(2, "0");
      }
    }
  }

  #update(high, lasted, tick) {
    if (high) {
      this.note(tick, this.#bits % 8 ? "error I/O_UPDATE rose within a byte" : "update");
    } else if (lasted < 2) {
      this.note(tick, "error I/O_UPDATE was no longer than a period of SYNC_CLK");
    }
  }
}
