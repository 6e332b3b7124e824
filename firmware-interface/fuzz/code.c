/*
 * The input is code. It must mean the same when it arrives whole, in an empty buffer, as when it trickles in over what
 * an earlier run left behind and wraps around the ring.
 */
#include "code.h"
#include "fuzz.h"

#include <assert.h>
#include <string.h>

#define MOST_SEGMENTS 1000u
#define PADDING (CODE_BUFFER_BYTES - 16u)

struct outcome {
    enum code_stop stop;
    size_t count;
    struct segment segments[MOST_SEGMENTS];
};

static const struct dds_driver chip = {.amplitude_bits = 10};
static const struct spinseq_board board = {.dds = &chip, .min_ticks = 2, .lines = 4, .trigger = true};

static void execute(struct outcome *outcome) {
    static struct code_batch batch;

    do {
        code_execute(&batch);
        for (const struct segment *next = batch.segments; next != batch.end && outcome->count < MOST_SEGMENTS; next++) {
            outcome->segments[outcome->count++] = *next;
        }
        outcome->stop = outcome->count < MOST_SEGMENTS ? batch.stop : CODE_GOES_ON;
    } while (batch.stop == CODE_GOES_ON && outcome->count < MOST_SEGMENTS);
}

static void leave_behind(uint8_t byte) {
    static uint8_t bytes[CODE_BUFFER_BYTES];

    memset(bytes, byte, sizeof bytes);
    code_clear(&board);
    code_append(bytes, sizeof bytes);
    code_clear(&board);
}

/* Empty cues, which move the ring on and change nothing else. */
static void pad(struct outcome *outcome) {
    static const uint8_t cue[] = {7, 0};

    for (unsigned i = 0; i < PADDING; i += sizeof cue) {
        code_append(cue, sizeof cue);
    }
    execute(outcome);
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    static struct outcome whole;
    static struct outcome trickled;

    if (size < 1 || size > CODE_BUFFER_BYTES) {
        return 0;
    }
    whole.count = trickled.count = 0;
    leave_behind(0);
    code_append(input + 1, (uint32_t)size - 1);
    execute(&whole);
    const uint32_t checksum = code_checksum();

    leave_behind(input[0]);
    pad(&trickled);
    for (size_t i = 1; i < size && trickled.stop == CODE_STARVED; i++) {
        code_append(input + i, 1);
        execute(&trickled);
    }

    assert(trickled.stop == whole.stop && trickled.count == whole.count);
    assert(whole.stop != CODE_END || code_checksum() == checksum);
    for (size_t i = 0; i < whole.count; i++) {
        const struct segment *a = &whole.segments[i];
        const struct segment *b = &trickled.segments[i];
        assert(a->ticks == b->ticks && a->markers == b->markers && a->flags == b->flags);
        assert(a->tone.amplitude == b->tone.amplitude && a->tone.phase == b->tone.phase);
        assert(a->tone.offset == b->tone.offset);
    }
    return 0;
}
