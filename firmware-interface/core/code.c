#include "code.h"

#include <string.h>

enum opcode {
    END = 0x01,
    LOOP = 0x02,
    NEXT = 0x03,
    WAIT = 0x04,
    SHIFT = 0x05,
    SHOT = 0x06,
    CUE = 0x07,
    STEP = 0x40,
    STEP_OF_SAME_LENGTH = 0x48,
    PLAY = 0x80,
};

enum play_operand {
    HAS_TICKS = 0x01,
    HAS_AMPLITUDE = 0x02,
    HAS_PHASE = 0x04,
    HAS_OFFSET = 0x08,
    HAS_MARKERS = 0x10,
    HAS_FRACTION = 0x20,
};

enum checksum_tag {
    TAG_PLAY = 1,
    TAG_WAIT,
    TAG_SHIFT,
    TAG_SHOT,
};

#define LONGEST_VARINT 10u
#define LONGEST_CUE 62u
#define LONGEST_INSTRUCTION 64u

struct registers {
    uint64_t ticks;
    uint64_t offset;
    uint32_t amplitude;
    uint32_t phase;
    uint32_t markers;
};

struct loop {
    uint64_t passes_left;
    uint32_t body;
};

/* Positions count the run's bytes, modulo 2^32. */
static struct {
    bool bad; /* an operand of the present instruction */
    bool has_trigger;
    struct registers registers;
    uint32_t written;
    uint32_t next;
    uint32_t frame;
    uint32_t carry;
    uint32_t checksum;
    uint32_t flags; /* of the next segment, and PASS_IS_EMPTY */
    uint32_t min_ticks;
    uint32_t full_scale;
    uint32_t all_lines;
    /* Variables, or GCC spells each product out in fifteen shifts and sums. */
    uint32_t digest_factor;
    uint32_t checksum_factor;
    struct loop *loop; /* the innermost, or NULL */
    uint64_t operand;
    struct loop loops[CODE_LOOP_DEPTH];
} code;

#define PASS_IS_EMPTY 0x80u

/* Its first bytes are repeated at the end, so that no instruction wraps. */
static uint8_t ring[CODE_BUFFER_BYTES + LONGEST_INSTRUCTION];

static inline uint32_t high(uint64_t value) {
    return (uint32_t)(value >> 32);
}

/* The readers do not look at how many bytes have arrived; `claim` then says whether they all had. */
static inline uint32_t u16_at(const uint8_t *at) {
    return at[0] + ((uint32_t)at[1] << 8);
}

static inline uint32_t u32_at(const uint8_t *at) {
    return u16_at(at) + (u16_at(at + 2) << 16);
}

static const uint8_t *read_varint(const uint8_t *at, uint64_t *value) {
    *value = 0;
    for (unsigned shift = 0; shift < 7 * LONGEST_VARINT; shift += 7) {
        *value |= (uint64_t)(*at & 0x7fu) << shift;
        if (*at++ < 0x80u) {
            return at;
        }
    }
    code.bad = true;
    return at;
}

/* The same, but quick for up to four bytes. The "more" bit of each counts as 1 in the next, and is taken off again. */
static inline const uint8_t *read_short_varint(const uint8_t *at, uint64_t *value) {
    uint32_t byte = at[0];
    uint32_t sum = byte;

    if (byte >> 7 == 0) {
        at += 1;
    } else if (byte = at[1], sum += (byte - 1) << 7, byte >> 7 == 0) {
        at += 2;
    } else if (byte = at[2], sum += (byte - 1) << 14, byte >> 7 == 0) {
        at += 3;
    } else if (byte = at[3], sum += (byte - 1) << 21, byte >> 7 == 0) {
        at += 4;
    } else {
        at = read_varint(at, &code.operand);
        *value = code.operand;
        return at;
    }
    *value = sum;
    return at;
}

static inline const uint8_t *read_up_to(const uint8_t *at, uint32_t highest, uint32_t *value) {
    uint64_t wide;

    at = read_short_varint(at, &wide);
    if (wide > highest) {
        code.bad = true;
    }
    *value = (uint32_t)wide;
    return at;
}

/* Moves past the instruction, if all of it has arrived and its operands are sound. */
static inline enum code_stop claim(uint32_t length) {
    if (length > code.written - code.next) {
        code.bad = false;
        return CODE_STARVED;
    }
    code.next += length;
    return code.bad ? CODE_BAD : CODE_GOES_ON;
}

static inline uint32_t fold(uint64_t value) {
    return (uint32_t)value + high(value);
}

static inline uint32_t mix(uint32_t digest, uint32_t value) {
    digest = (digest ^ value) * code.digest_factor;
    return digest ^ digest >> 15;
}

static inline void add_to_checksum(uint32_t digest) {
    code.checksum = code.checksum * code.checksum_factor + digest;
}

static inline void clear_registers(void) {
    code.registers.ticks = code.registers.offset = 0;
    code.registers.amplitude = code.registers.phase = code.registers.markers = 0;
}

/* Each operand replaces a register, so an instruction that turns out to be incomplete can simply be read again. */
static inline enum code_stop read_play(const uint8_t *start, uint32_t opcode) {
    struct registers *registers = &code.registers;
    const uint8_t *at = start + 1;

    if (opcode & HAS_TICKS) {
        at = read_short_varint(at, &registers->ticks);
    }
    if (opcode & HAS_AMPLITUDE) {
        at = read_up_to(at, code.full_scale, &registers->amplitude);
    }
    if (opcode & HAS_PHASE) {
        registers->phase = u32_at(at);
        at += 4;
    }
    if (opcode & HAS_OFFSET) {
        uint64_t zigzag;
        at = read_short_varint(at, &zigzag);
        registers->offset = zigzag & 1u ? ~(zigzag >> 1) : zigzag >> 1;
    }
    if (opcode & HAS_MARKERS) {
        at = read_up_to(at, code.all_lines, &registers->markers);
    }
    return claim((uint32_t)(at - start) + (opcode & HAS_FRACTION ? 4 : 0));
}

static inline enum code_stop read_step(const uint8_t *start, uint32_t opcode) {
    struct registers *registers = &code.registers;

    if (claim(5) == CODE_STARVED) {
        return CODE_STARVED;
    }
    registers->ticks += (uint64_t)((int32_t)opcode - STEP_OF_SAME_LENGTH);
    registers->phase = (registers->phase & 0xffffu) | u16_at(start + 3) << 16;
    registers->amplitude = u16_at(start + 1);
    return registers->amplitude > code.full_scale ? CODE_BAD : CODE_GOES_ON;
}

static inline enum code_stop play(uint32_t opcode, struct segment *segment) {
    const struct registers *registers = &code.registers;

    if (high(registers->ticks) == 0 ? (uint32_t)registers->ticks < code.min_ticks : high(registers->ticks) >> 31) {
        return CODE_BAD;
    }
    segment->ticks = registers->ticks;
    uint32_t digest = mix(mix(0, TAG_PLAY), fold(registers->ticks));
    if (opcode & HAS_FRACTION) {
        const uint32_t fraction = u32_at(&ring[(code.next - 4) % CODE_BUFFER_BYTES]);
        code.carry += fraction;
        segment->ticks += code.carry < fraction;
        digest ^= fraction;
    }
    digest = mix(mix(digest, 0), registers->amplitude);
    segment->tone.amplitude = registers->amplitude;
    if (segment->tone.amplitude != 0) {
        digest = mix(mix(digest, registers->phase), fold(registers->offset));
        segment->tone.phase = registers->phase + code.frame;
        segment->tone.offset = (uint32_t)registers->offset;
    } else {
        digest = mix(mix(digest, 0), 0);
        segment->tone.phase = segment->tone.offset = 0;
    }
    add_to_checksum(mix(digest, registers->markers));
    segment->markers = registers->markers;
    segment->flags = code.flags & SEGMENT_BEGINS_SHOT;
    code.flags = 0;
    return CODE_GOES_ON;
}

static enum code_stop await_trigger(const uint8_t *start, struct segment *segment) {
    const uint8_t *end = read_up_to(read_short_varint(start + 1, &segment->ticks), code.all_lines, &segment->markers);
    const enum code_stop stop = claim((uint32_t)(end - start));

    if (stop != CODE_GOES_ON) {
        return stop;
    }
    add_to_checksum(mix(mix(mix(0, TAG_WAIT), fold(segment->ticks)), segment->markers));
    segment->tone.amplitude = segment->tone.phase = segment->tone.offset = 0;
    segment->flags = (code.flags & SEGMENT_BEGINS_SHOT) | SEGMENT_AWAITS_TRIGGER;
    code.flags = 0;
    return code.has_trigger ? CODE_GOES_ON : CODE_BAD;
}

static enum code_stop open_loop(const uint8_t *start) {
    uint64_t count;
    const enum code_stop stop = claim((uint32_t)(read_short_varint(start + 1, &count) - start));

    if (stop != CODE_GOES_ON) {
        return stop;
    }
    if (count == 0 || code.loop == &code.loops[CODE_LOOP_DEPTH - 1]) {
        return CODE_BAD;
    }
    code.loop = code.loop == NULL ? code.loops : code.loop + 1;
    code.loop->passes_left = count;
    code.loop->body = code.next;
    code.flags |= PASS_IS_EMPTY;
    clear_registers();
    return CODE_GOES_ON;
}

static inline enum code_stop end_pass(void) {
    struct loop *loop = code.loop;

    if (loop == NULL || code.flags & PASS_IS_EMPTY) {
        return CODE_BAD;
    }
    if (--loop->passes_left > 0) {
        code.next = loop->body;
    } else {
        code.next++;
        code.loop = loop == code.loops ? NULL : loop - 1;
    }
    clear_registers();
    return CODE_GOES_ON;
}

static inline enum code_stop shift_frame(const uint8_t *start) {
    const uint32_t phase = u32_at(start + 1);

    if (claim(5) == CODE_STARVED) {
        return CODE_STARVED;
    }
    code.frame += phase;
    add_to_checksum(mix(mix(0, TAG_SHIFT), phase));
    return CODE_GOES_ON;
}

static inline enum code_stop begin_shot(void) {
    code.next++;
    code.frame = 0;
    code.flags |= SEGMENT_BEGINS_SHOT;
    add_to_checksum(mix(0, TAG_SHOT));
    return CODE_GOES_ON;
}

static inline enum code_stop skip_cue(const uint8_t *start) {
    code.bad = start[1] > LONGEST_CUE;
    return claim(code.bad ? 2u : 2u + start[1]);
}

static inline enum code_stop execute_timeless(const uint8_t *start, uint32_t opcode) {
    switch (opcode) {
    case END:
        return code.loop == NULL ? CODE_END : CODE_BAD;
    case LOOP:
        return open_loop(start);
    case NEXT:
        return end_pass();
    case SHIFT:
        return shift_frame(start);
    case SHOT:
        return begin_shot();
    case CUE:
        return skip_cue(start);
    default:
        return CODE_BAD;
    }
}

void code_execute(struct code_batch *batch) {
    struct segment *segment = batch->segments;
    enum code_stop stop = CODE_GOES_ON;

    for (unsigned left = CODE_BATCH; left > 0 && stop == CODE_GOES_ON; left--) {
        if (code.next == code.written) {
            stop = CODE_STARVED;
            break;
        }
        const uint8_t *start = &ring[code.next % CODE_BUFFER_BYTES];
        const uint32_t opcode = *start;

        if (opcode >> 6 == PLAY >> 6) {
            stop = read_play(start, opcode);
        } else if (opcode >> 4 == STEP >> 4) {
            stop = read_step(start, opcode);
        } else if (opcode == WAIT) {
            stop = await_trigger(start, segment);
            segment += stop == CODE_GOES_ON;
            continue;
        } else {
            stop = execute_timeless(start, opcode);
            continue;
        }
        if (stop == CODE_GOES_ON && (stop = play(opcode, segment)) == CODE_GOES_ON) {
            segment++;
        }
    }
    batch->end = segment;
    batch->stop = stop;
}

void code_clear(const struct spinseq_board *board) {
    memset(&code, 0, sizeof code);
    code.loop = NULL;
    code.carry = UINT32_C(1) << 31;
    code.digest_factor = UINT32_C(0x9e3779b1);
    code.checksum_factor = UINT32_C(0x01000193);
    code.min_ticks = board->min_ticks;
    code.full_scale = (UINT32_C(1) << board->dds->amplitude_bits) - 1;
    code.all_lines = (uint32_t)((UINT64_C(1) << board->lines) - 1);
    code.has_trigger = board->trigger;
}

uint32_t code_credit(void) {
    return (code.loop != NULL ? code.loops[0].body : code.next) + CODE_BUFFER_BYTES;
}

uint32_t code_checksum(void) {
    return code.checksum;
}

bool code_append(const uint8_t *bytes, uint32_t count) {
    const uint32_t written = code.written;

    if (count > code_credit() - written) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t at = (written + i) % CODE_BUFFER_BYTES;
        ring[at] = bytes[i];
        if (at < LONGEST_INSTRUCTION) {
            ring[CODE_BUFFER_BYTES + at] = bytes[i];
        }
    }
    code.written = written + count;
    return true;
}
