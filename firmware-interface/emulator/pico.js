// A Pico under rp2040js, with a serial line of true speed. Time is in ticks of 8 ns since the first power-up.
import { RP2040 } from "rp2040js";
import { boot } from "./boot.js";
import { PioClock } from "./pio-clock.js";

export const TICKS_PER_MS = 125000;
const NANOS_PER_TICK = 8;
const BAUD = 921600;
const TICKS_PER_BYTE = (10 * 1000 * TICKS_PER_MS) / BAUD;
const UART_FIFO = 32;
const UART_TX_FULL = 1 << 5;
// rp2040js takes no time over an exception; a Cortex-M0+ needs about 15 cycles in and as many out.
const EXCEPTION_TICKS = 30;
const HARD_FAULT = 3;
const WATCHDOG_RESETS_PERIPHERALS = 1 << 3;

export class Pico {
  now = 0;
  /** The ticks in which the processor was awake. */
  busy = 0;
  /** Bytes on their way to the board, and from it. */
  inbox = [];
  outbox = [];
  #flash;
  #probe;
  #trigger;
  #mcu;
  #pio;
  #hung;
  #resetDue;
  #stall = 0;
  #nextByteIn = 0;
  #lastByteOut = 0;
  #inFrame = false;
  #frameEndsAt = Infinity;

  constructor(flash, probe) {
    this.#flash = flash;
    this.#probe = probe;
    this.#trigger = { delay: 0, onEdge: (tick) => probe.note(tick, "trigger") };
    this.reset();
  }

  reset() {
    const mcu = (this.#mcu = new RP2040());
    const fail = (part, message) => {
      throw new Error(`${part}: ${message}`);
    };
    mcu.logger = { debug() {}, info() {}, warn: fail, error: fail };
    const watchdog = mcu.findPeripheral(0x40058000);
    watchdog.onWatchdogTrigger = () => {
      watchdog.alarm.enable = false; // or it fires again and again at this instant
      this.#resetDue = (mcu.readUint32(0x40010008) & WATCHDOG_RESETS_PERIPHERALS) !== 0;
    };
    const enter = mcu.core.exceptionEntry.bind(mcu.core);
    mcu.core.exceptionEntry = (number) => {
      this.#stall += EXCEPTION_TICKS;
      enter(number);
    };
    this.#hung = this.#resetDue = false;
    this.#pio = new PioClock(mcu, this.#trigger);
    this.#probe.attach(mcu, () => this.#pio.tick ?? this.now);
    this.#connectUart(mcu.uart[0]);
    boot(mcu, this.#flash);
  }

  /** Stops the processor, and leaves the peripherals running. */
  hang() {
    this.#hung = true;
  }

  hardFault() {
    this.#mcu.core.exceptionEntry(HARD_FAULT);
    this.#mcu.core.waiting = false;
  }

  /** Takes the ticks from the start of a wait to its trigger, 'low' or 'high'. */
  setTrigger(setting) {
    this.#trigger.delay = /^\d+$/.test(setting) ? Number(setting) : Infinity;
    this.#pio.holdTrigger(setting === "high");
  }

  /** Whether the firmware has set up its clocks, the DDS's reference and the serial port as the wiring needs them. */
  get ready() {
    const { clkSys, clocks, gpio, uart } = this.#mcu;
    const reference = clocks.gpout0Ctrl === 0x8c0 && clocks.gpout0Div === 0x100 && gpio[21].functionSelect === 8;
    const serial = gpio[0].functionSelect === 2 && gpio[1].functionSelect === 2 && uart[0].wordLength === 8;
    return clkSys === 1000 * TICKS_PER_MS && reference && serial && Math.abs(uart[0].baudRate / BAUD - 1) < 0.01;
  }

  /** With orFrame, it stops early once the board has sent the end of a frame. */
  runUntil(end, { orFrame = false } = {}) {
    this.#frameEndsAt = Infinity;
    while (this.now < end && !(orFrame && this.now >= this.#frameEndsAt)) {
      const { core, clock } = this.#mcu;
      let ticks;
      if (core.waiting || this.#hung) {
        const toAlarm = clock.nextAlarm ? clock.nanosToNextAlarm / NANOS_PER_TICK : Infinity;
        const toByte = this.inbox.length > 0 ? this.#nextByteIn - this.now : Infinity;
        ticks = Math.max(1, Math.ceil(Math.min(end - this.now, toAlarm, toByte, TICKS_PER_MS / 10)));
      } else {
        ticks = core.executeInstruction() + this.#stall;
        this.#stall = 0;
        this.busy += ticks;
      }
      this.#pio.advance(this.now, this.now + ticks);
      this.now += ticks;
      clock.tick(ticks * NANOS_PER_TICK);
      if (this.inbox.length > 0 && this.now >= this.#nextByteIn) {
        this.#deliverByte();
      }
      if (this.#resetDue) {
        this.reset();
      }
    }
  }

  #deliverByte() {
    const byte = this.inbox.shift();
    const lineWasBusy = this.now - this.#nextByteIn < TICKS_PER_BYTE;
    this.#nextByteIn = (lineWasBusy ? this.#nextByteIn : this.now) + TICKS_PER_BYTE;
    if (this.ready) {
      this.#mcu.uart[0].feedByte(byte);
    }
  }

  #connectUart(uart) {
    const isFull = () => this.#lastByteOut - this.now > UART_FIFO * TICKS_PER_BYTE;
    const flags = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(uart), "flags").get;
    Object.defineProperty(uart, "flags", { get: () => flags.call(uart) | (isFull() ? UART_TX_FULL : 0) });
    uart.onByte = (byte) => {
      if (!isFull()) {
        this.#lastByteOut = Math.max(this.#lastByteOut, this.now) + TICKS_PER_BYTE;
        this.outbox.push(byte);
        if (byte === 0 && this.#inFrame) {
          this.#frameEndsAt = Math.min(this.#frameEndsAt, this.#lastByteOut);
        }
        this.#inFrame = byte !== 0;
      }
    };
  }
}
