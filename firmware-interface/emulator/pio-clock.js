// rp2040js counts a state machine's cycles but runs it from a JavaScript timer, unrelated to the processor. This steps
// state machine 0 by that count instead, so that both share the 125 MHz clock, and plays the trigger source.

const TRIGGER = 15;
const SYNCHRONISER_TICKS = 2;
const OPCODE_MASK = 0xe7ff; // all but the two side-set bits
const JMP_X_DECREMENT = 0x40;

export class PioClock {
  /** The tick of the instruction being executed, or null between them. */
  tick = null;
  #mcu;
  #pio;
  #machine;
  #trigger;
  #running = false;
  #waitingSince = null;

  /** trigger.delay: the ticks from the start of each wait to its edge. trigger.onEdge is told of each edge. */
  constructor(mcu, trigger) {
    this.#mcu = mcu;
    this.#pio = mcu.pio[0];
    this.#trigger = trigger;
    const machine = (this.#machine = this.#pio.machines[0]);
    this.#pio.run = () => {};
    // MOV EXEC runs its instruction from within its own, though a cycle later.
    const execute = machine.executeInstruction.bind(machine);
    machine.executeInstruction = (opcode) => {
      if (this.tick !== null) {
        this.tick = machine.cycles;
      }
      execute(opcode);
      this.#pio.checkChangedPins();
    };
  }

  advance(from, to) {
    const machine = this.#machine;
    if (machine.enabled !== this.#running) {
      this.#running = machine.enabled;
      this.#waitingSince = null;
      machine.cycles = from;
    }
    while (this.#running && machine.cycles < to) {
      const opcode = this.#pio.instructions[machine.pc] & OPCODE_MASK;
      if (machine.waiting) {
        this.#wait(to);
      } else if (opcode === (JMP_X_DECREMENT | machine.pc) && machine.x > 0) {
        // A counting loop does nothing else, so it is skipped in one go.
        const passes = Math.min(machine.x, to - machine.cycles);
        machine.x -= passes;
        machine.cycles += passes;
      } else {
        this.tick = machine.cycles;
        machine.step();
        if (opcode === machine.pc) {
          machine.cycles = to; // it jumps to itself
        }
        this.tick = null;
        this.#mcu.clock.tick(0); // lets DMA refill the FIFO
      }
    }
  }

  #wait(to) {
    const machine = this.#machine;
    if (machine.waitIndex !== TRIGGER) {
      throw new Error("the state machine stalled on its FIFO");
    }
    this.#waitingSince ??= machine.cycles;
    const edge = Math.max(this.#waitingSince + this.#trigger.delay, machine.cycles - SYNCHRONISER_TICKS);
    if (!machine.waitPolarity || edge + SYNCHRONISER_TICKS >= to) {
      machine.cycles = to;
      return;
    }
    this.#trigger.onEdge(edge);
    this.#mcu.gpio[TRIGGER].setInputValue(true);
    this.#mcu.gpio[TRIGGER].setInputValue(false);
    machine.cycles = edge + SYNCHRONISER_TICKS + 1;
    this.#waitingSince = null;
  }

  /** Holds the trigger input at a level. */
  holdTrigger(high) {
    this.#mcu.gpio[TRIGGER].setInputValue(high);
  }
}
