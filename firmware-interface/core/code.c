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
#define LONGEST_CUE (CODE_LONGEST_INSTRUCTION - 2u)

/* Operands are read without a look at how many bytes have arrived; `claim` then says whether they all had. */
struct cursor {
    const uint8_t *start;
    const uint8_t *at;
    bool bad;
};

static uint32_t read_u16(struct cursor *cursor) {
    cursor->at += 2;
    return cursor->at[-2] | (uint32_t)cursor->at[-1] << 8;
}

static uint32_t read_u32(struct cursor *cursor) {
    uint32_t low = read_u16(cursor);

    return low | read_u16(cursor) << 16;
}

static uint64_t read_varint(struct cursor *cursor) {
    uint32_t low = 0;
    unsigned shift = 0;

    /* The first four bytes need no 64-bit shifts, which are slow on a small processor. */
    for (; shift < 28; shift += 7) {
        uint32_t byte = *cursor->at++;
        low |= (byte & 0x7fu) << shift;
        if (byte < 0x80u) {
            return low;
        }
    }
    uint64_t value = low;
    for (; shift < 7 * LONGEST_VARINT; shift += 7) {
        uint64_t byte = *cursor->at++;
        value |= (byte & 0x7fu) << shift;
        if (byte < 0x80u) {
            return value;
        }
    }
    cursor->bad = true;
    return 0;
}

/* Reads a varint that must fit in 1 to 32 bits. */
static uint32_t read_bits(struct cursor *cursor, uint32_t bits) {
    uint64_t value = read_varint(cursor);

    if (value >> 32 != 0 || (uint32_t)value >> (bits - 1) > 1) {
        cursor->bad = true;
    }
    return (uint32_t)value;
}

/* Moves past the instruction, if all of it has arrived. */
static bool claim(struct code *code, const struct cursor *cursor) {
    uint32_t length = (uint32_t)(cursor->at - cursor->start);

    if (length > code->written - code->next) {
        return false;
    }
    code->next += length;
    return true;
}

static uint32_t fold(uint64_t value) {
    return (uint32_t)value + (uint32_t)(value >> 32);
}

static uint32_t mix(uint32_t digest, uint32_t value) {
    digest = (digest ^ value) * UINT32_C(0x9e3779b1);
    return digest ^ digest >> 15;
}

static void add_to_checksum(struct code *code, uint32_t digest) {
    code->checksum = code->checksum * UINT32_C(0x01000193) + digest;
}

static void clear_registers(struct code *code) {
    struct code_registers *registers = &code->registers;

    registers->ticks = registers->offset = 0;
    registers->amplitude = registers->phase = registers->markers = 0;
}

static enum code_result finish_segment(struct code *code, struct segment *segment) {
    segment->tone.begins_shot = code->shot_begins;
    code->shot_begins = false;
    code->pass_is_empty = false;
    return CODE_SEGMENT;
}

static enum code_result play_registers(struct code *code, uint32_t fraction, struct segment *segment) {
    const struct code_registers *registers = &code->registers;
    const bool on = registers->amplitude != 0;
    const uint32_t phase = on ? registers->phase : 0;
    const uint64_t offset = on ? registers->offset : 0;

    if (registers->ticks < code->board->min_ticks || registers->ticks > INT64_MAX) {
        return CODE_BAD;
    }
    uint32_t digest = mix(mix(mix(0, TAG_PLAY), fold(registers->ticks)), fraction);
    add_to_checksum(code, mix(mix(mix(mix(digest, registers->amplitude), phase), fold(offset)), registers->markers));

    code->carry += fraction;
    segment->ticks = registers->ticks + (code->carry < fraction);
    segment->tone.amplitude = registers->amplitude;
    segment->tone.phase = phase + code->frame;
    segment->tone.offset = (uint32_t)offset;
    segment->markers = registers->markers;
    segment->awaits_trigger = false;
    return finish_segment(code, segment);
}

/* Each operand replaces a register, so an instruction that turns out to be incomplete can simply be read again. */
static uint32_t read_play(struct code *code, struct cursor *cursor, uint32_t opcode) {
    struct code_registers *registers = &code->registers;

    if (opcode & HAS_TICKS) {
        registers->ticks = read_varint(cursor);
    }
    if (opcode & HAS_AMPLITUDE) {
        registers->amplitude = read_bits(cursor, code->board->dds->amplitude_bits);
    }
    if (opcode & HAS_PHASE) {
        registers->phase = read_u32(cursor);
    }
    if (opcode & HAS_OFFSET) {
        uint64_t zigzag = read_varint(cursor);
        registers->offset = zigzag & 1u ? ~(zigzag >> 1) : zigzag >> 1;
    }
    if (opcode & HAS_MARKERS) {
        registers->markers = read_bits(cursor, code->board->lines);
    }
    return opcode & HAS_FRACTION ? read_u32(cursor) : 0;
}

static void read_step(struct code *code, struct cursor *cursor) {
    struct code_registers *registers = &code->registers;

    registers->amplitude = read_u16(cursor);
    registers->phase = (registers->phase & 0xffffu) | read_u16(cursor) << 16;
    cursor->bad = registers->amplitude >> code->board->dds->amplitude_bits != 0;
}

static enum code_result execute_play(struct code *code, struct cursor *cursor, uint32_t opcode,
                                     struct segment *segment) {
    uint32_t fraction = 0;

    if (opcode & PLAY) {
        fraction = read_play(code, cursor, opcode);
    } else {
        read_step(code, cursor);
    }
    if (!claim(code, cursor)) {
        return CODE_STARVED;
    }
    if (!(opcode & PLAY)) {
        code->registers.ticks += (uint64_t)((int32_t)opcode - STEP_OF_SAME_LENGTH);
    }
    return cursor->bad ? CODE_BAD : play_registers(code, fraction, segment);
}

static enum code_result execute_wait(struct code *code, struct cursor *cursor, struct segment *segment) {
    segment->ticks = read_varint(cursor);
    segment->markers = read_bits(cursor, code->board->lines);
    if (!claim(code, cursor)) {
        return CODE_STARVED;
    }
    if (cursor->bad || !code->board->trigger) {
        return CODE_BAD;
    }
    add_to_checksum(code, mix(mix(mix(0, TAG_WAIT), fold(segment->ticks)), segment->markers));
    segment->tone.amplitude = segment->tone.offset = 0;
    segment->tone.phase = code->frame;
    segment->awaits_trigger = true;
    return finish_segment(code, segment);
}

static enum code_result execute_loop(struct code *code, struct cursor *cursor) {
    uint64_t count = read_varint(cursor);

    if (!claim(code, cursor)) {
        return CODE_STARVED;
    }
    if (cursor->bad || count == 0 || code->depth == CODE_LOOP_DEPTH) {
        return CODE_BAD;
    }
    code->loops[code->depth].passes_left = count;
    code->loops[code->depth++].body = code->next;
    code->pass_is_empty = true;
    clear_registers(code);
    return CODE_NO_SEGMENT;
}

static enum code_result execute_next(struct code *code) {
    if (code->depth == 0 || code->pass_is_empty) {
        return CODE_BAD;
    }
    struct code_loop *loop = &code->loops[code->depth - 1];
    if (--loop->passes_left > 0) {
        code->next = loop->body;
    } else {
        code->next++;
        code->depth--;
    }
    clear_registers(code);
    return CODE_NO_SEGMENT;
}

static enum code_result execute_shift(struct code *code, struct cursor *cursor) {
    uint32_t phase = read_u32(cursor);

    if (!claim(code, cursor)) {
        return CODE_STARVED;
    }
    code->frame += phase;
    add_to_checksum(code, mix(mix(0, TAG_SHIFT), phase));
    return CODE_NO_SEGMENT;
}

static enum code_result execute_shot(struct code *code) {
    code->next++;
    code->frame = 0;
    code->shot_begins = true;
    add_to_checksum(code, mix(0, TAG_SHOT));
    return CODE_NO_SEGMENT;
}

static enum code_result skip_cue(struct code *code, struct cursor *cursor) {
    uint32_t length = *cursor->at++;

    if (length <= LONGEST_CUE) {
        cursor->at += length;
    }
    if (!claim(code, cursor)) {
        return CODE_STARVED;
    }
    return length <= LONGEST_CUE ? CODE_NO_SEGMENT : CODE_BAD;
}

enum code_result code_execute(struct code *code, struct segment *segment) {
    if (code->next == code->written) {
        return CODE_STARVED;
    }
    const uint8_t *start = &code->bytes[code->next % CODE_BUFFER_BYTES];
    const uint32_t opcode = *start;
    struct cursor cursor = {start, start + 1, false};

    if ((opcode & 0xc0u) == PLAY || (opcode & 0xf0u) == STEP) {
        return execute_play(code, &cursor, opcode, segment);
    }
    switch (opcode) {
    case END:
        return code->depth == 0 ? CODE_END : CODE_BAD;
    case LOOP:
        return execute_loop(code, &cursor);
    case NEXT:
        return execute_next(code);
    case WAIT:
        return execute_wait(code, &cursor, segment);
    case SHIFT:
        return execute_shift(code, &cursor);
    case SHOT:
        return execute_shot(code);
    case CUE:
        return skip_cue(code, &cursor);
    default:
        return CODE_BAD;
    }
}

void code_clear(struct code *code, const struct spinseq_board *board) {
    memset(code, 0, offsetof(struct code, bytes));
    code->board = board;
    code->carry = UINT32_C(1) << 31;
}

uint32_t code_credit(const struct code *code) {
    return (code->depth > 0 ? code->loops[0].body : code->next) + CODE_BUFFER_BYTES;
}

bool code_append(struct code *code, const uint8_t *bytes, uint32_t count) {
    const uint32_t written = code->written;

    if (count > code_credit(code) - written) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t at = (written + i) % CODE_BUFFER_BYTES;
        code->bytes[at] = bytes[i];
        if (at < CODE_LONGEST_INSTRUCTION) {
            code->bytes[CODE_BUFFER_BYTES + at] = bytes[i];
        }
    }
    code->written = written + count;
    return true;
}
