// Runs a UF2 image on an emulated Pico, and prints "ready" once that has booted.
//
// With --port, its UART is on that serial port, which must be in raw mode, and its time follows the wall clock as well
// as it can. Without, its time passes only on command, so that tests neither wait nor depend on the machine's load.
// It then answers each line on stdin with "TICKS BUSY_TICKS HEX", where HEX is what the board has sent meanwhile:
//   run TICK HEX      sends the bytes, and runs until that tick or the end of a frame from the board
//   trigger SETTING   the ticks from the start of each wait to its edge, or a level that is held: low or high
//   reset | hang | hardfault
import fs from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { readUf2 } from "./boot.js";
import { Pico, TICKS_PER_MS } from "./pico.js";
import { Probe } from "./probe.js";

const BOOT_MS = 10;
const SLICE_MS = 2;
const MAX_LAG_MS = 10;

const text = { type: "string" };
const { values: options } = parseArgs({ options: { image: text, port: text, trace: text } });
if (!options.image) {
  console.error("usage: node main.js --image FILE.uf2 [--port PORT] [--trace FILE]");
  process.exit(2);
}

const { O_RDWR, O_NONBLOCK, O_NOCTTY } = fs.constants;
const port = options.port ? fs.openSync(options.port, O_RDWR | O_NONBLOCK | O_NOCTTY) : null;
const trace = options.trace ? fs.openSync(options.trace, "w") : null;
const probe = new Probe();
const pico = new Pico(readUf2(fs.readFileSync(options.image)), probe);

/** Returns what the board has sent. The trace is written first, so it is complete when a host hears of a run's end. */
function collect() {
  const events = probe.take();
  if (events && trace !== null) {
    fs.writeFileSync(trace, events);
  }
  return Buffer.from(pico.outbox.splice(0));
}

/** Like a UART, it neither waits for the other end nor notices that it has gone. */
function tryPort(transfer) {
  try {
    return transfer();
  } catch (error) {
    if (error.code !== "EAGAIN" && error.code !== "EIO") {
      throw error;
    }
    return 0;
  }
}

/** The board's time never runs ahead of the host's, and does not make up for what a busy machine has lost. */
async function followWallClock() {
  const buffer = Buffer.alloc(1024);
  for (let due = performance.now(); ;) {
    if (pico.inbox.length < buffer.length) {
      const count = tryPort(() => fs.readSync(port, buffer));
      pico.inbox.push(...buffer.subarray(0, count));
    }
    pico.runUntil(pico.now + SLICE_MS * TICKS_PER_MS);
    const sent = collect();
    tryPort(() => fs.writeSync(port, sent));
    due = Math.max(due + SLICE_MS, performance.now() - MAX_LAG_MS);
    await setTimeout(Math.max(0, due - performance.now()));
  }
}

async function followCommands() {
  const commands = new Map(
    Object.entries({
      run(tick, hex = "") {
        Buffer.from(hex, "hex").forEach((byte) => pico.inbox.push(byte));
        pico.runUntil(Number(tick), { orFrame: true });
      },
      trigger: (setting) => pico.setTrigger(setting),
      reset: () => pico.reset(),
      hang: () => pico.hang(),
      hardfault: () => pico.hardFault(),
    }),
  );
  for await (const line of createInterface({ input: process.stdin })) {
    const [name, ...words] = line.split(" ");
    if (!commands.has(name)) {
      throw new Error(`unknown command; there are ${[...commands.keys()].join(", ")}`);
    }
    commands.get(name)(...words);
    console.log(`${pico.now} ${pico.busy} ${collect().toString("hex")}`);
  }
}

pico.runUntil(BOOT_MS * TICKS_PER_MS);
if (!pico.ready) {
  throw new Error("the firmware did not set up its clocks and its serial port");
}
collect();
console.log("ready");
await (port === null ? followCommands() : followWallClock());
