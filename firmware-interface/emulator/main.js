// Runs a UF2 image on an emulated Pico, with its UART on a serial port that is already in raw mode.
// It prints "ready", then answers each line on stdin with "ok TICKS BUSY_TICKS" once that has taken effect:
//   reset | hang | hardfault | trigger TICKS|low|high | time
import fs from 'node:fs';
import { createInterface } from 'node:readline';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { readUf2 } from './boot.js';
import { Pico, TICKS_PER_MS } from './pico.js';
import { Probe } from './probe.js';

const BOOT_MS = 10;
const SLICE_MS = 2;
const MAX_LAG_MS = 10;

const text = { type: 'string' };
const { values: options } = parseArgs({ options: { image: text, port: text, trace: text } });
if (!options.image || !options.port) {
  console.error('usage: node main.js --image FILE.uf2 --port PORT [--trace FILE]');
  process.exit(2);
}

const { O_RDWR, O_NONBLOCK, O_NOCTTY } = fs.constants;
const port = fs.openSync(options.port, O_RDWR | O_NONBLOCK | O_NOCTTY);
const trace = options.trace ? fs.openSync(options.trace, 'w') : null;
const probe = new Probe();
const pico = new Pico(readUf2(fs.readFileSync(options.image)), probe);
const buffer = Buffer.alloc(1024);

/** Like a UART, it neither waits for the other end nor notices that it has gone. */
function tryPort(transfer) {
  try {
    return transfer();
  } catch (error) {
    if (error.code !== 'EAGAIN' && error.code !== 'EIO') {
      throw error;
    }
    return 0;
  }
}

function run(milliseconds) {
  if (pico.inbox.length < buffer.length) {
    pico.inbox.push(...buffer.subarray(0, tryPort(() => fs.readSync(port, buffer))));
  }
  pico.runUntil(pico.now + milliseconds * TICKS_PER_MS);
  // The trace first, so that it is complete when the host hears that a run has ended.
  const events = probe.take();
  if (events && trace !== null) {
    fs.writeFileSync(trace, events);
  }
  if (pico.outbox.length > 0) {
    tryPort(() => fs.writeSync(port, Buffer.from(pico.outbox.splice(0))));
  }
}

const commands = {
  reset: () => pico.reset(),
  hang: () => pico.hang(),
  hardfault: () => pico.hardFault(),
  trigger: (setting) => pico.setTrigger(setting),
  time() {},
};
createInterface({ input: process.stdin })
  .on('line', (line) => {
    const [name, argument] = line.split(' ');
    if (!Object.hasOwn(commands, name)) {
      console.log(`unknown command; there are ${Object.keys(commands).join(', ')}`);
      return;
    }
    commands[name](argument);
    const answer = `ok ${pico.now} ${pico.busy}`;
    run(SLICE_MS);
    console.log(answer);
  })
  .on('close', () => process.exit(0));

run(BOOT_MS);
if (!pico.ready) {
  throw new Error('the firmware did not set up its clocks and its serial port');
}
console.log('ready');

// The board's time never runs ahead of the host's, and does not make up for what a busy machine has lost.
for (let due = performance.now(); ; ) {
  run(SLICE_MS);
  due = Math.max(due + SLICE_MS, performance.now() - MAX_LAG_MS);
  const early = due - performance.now();
  await (early > 0 ? setTimeout(early) : setImmediate());
}
