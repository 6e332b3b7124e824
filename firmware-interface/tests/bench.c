#include "bench.h"

#include "run.h"

#include <pb_decode.h>
#include <pb_encode.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define POLLS_PER_WAIT 16u
#define STEPS_PER_POLL (PORT_STEP_SLOTS / 4u)
#define MOST_BUSY_POLLS 100000u

struct bench bench;
const char *bench_test = "the fuzzer";

static struct {
    const uint8_t *bytes;
    size_t count;
    struct frame_reader replies;
} wire;

static struct {
    struct port_progress progress;
    uint32_t pushed;
    bool running;
    bool has_next; /* as it was when the present step began */
    bool awaits_trigger;
    uint64_t ticks_left;
    uint64_t pulse_ticks;
    uint32_t carrier;
    uint32_t lead;
} timer;

static struct port_step queue[PORT_STEP_SLOTS];

void bench_fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: %s failed: %s\n", file, line, bench_test, condition);
    abort();
}

size_t port_read(uint8_t *bytes, size_t capacity) {
    size_t count = wire.count < capacity ? wire.count : capacity;

    if (count > 0) {
        memcpy(bytes, wire.bytes, count);
        wire.bytes += count;
        wire.count -= count;
    }
    return count;
}

size_t port_write(const uint8_t *bytes, size_t count) {
    if (bench.line_is_blocked) {
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        bool ends_frame = bytes[i] == 0 && wire.replies.count > 0;
        pb_istream_t stream = pb_istream_from_buffer(wire.replies.bytes, frame_read(&wire.replies, bytes[i]));

        if (ends_frame) {
            CHECK(pb_decode(&stream, spinseq_DeviceFrame_fields, &bench.reply) && bench.reply.which_reply != 0);
            bench.reply_count++;
            if (bench.reply.which_reply == spinseq_DeviceFrame_status_tag) {
                bench.status = bench.reply.reply.status;
            }
        }
    }
    return count;
}

uint64_t port_now(void) {
    return bench.now;
}

void port_pause(uint32_t microseconds) {
    CHECK(!timer.running);
    bench.now += (uint64_t)microseconds * (bench.board.dds->tick_hz / 1000000u);
}

void port_spi(uint8_t byte) {
    CHECK(!timer.running);
    model_spi(&bench.chip, byte);
}

void port_pulse(enum port_pin pin) {
    CHECK(!timer.running);
    model_pulse(&bench.chip, pin);
    CHECK(pin != PORT_DDS_UPDATE || bench.chip.output.amplitude == 0);
}

void port_steps_clear(void) {
    CHECK(!timer.running);
    memset(&timer, 0, sizeof timer);
    timer.carrier = bench.chip.output.frequency;
    bench.row_count = bench.clears = 0;
}

void port_steps_push(const struct port_step *step) {
    CHECK(step->ticks >= bench.board.min_ticks && step->lines >> bench.board.lines == 0);
    queue[timer.pushed++ % PORT_STEP_SLOTS] = *step;
    CHECK(timer.pushed - timer.progress.begun <= PORT_STEP_SLOTS - 4);
}

static void latch_next(void) {
    const struct dds_driver *driver = bench.board.dds;
    const struct model_output *output = &bench.chip.output;

    if (!timer.has_next) {
        model_latch(&bench.chip, driver->off, driver->off_bytes);
        bench.lines = 0;
        timer.progress.halted = true;
        CHECK(output->amplitude == 0);
        return;
    }
    const struct port_step *step = &queue[timer.progress.begun++ % PORT_STEP_SLOTS];
    const struct model_output before = *output;

    model_latch(&bench.chip, step->spi, driver->preload_bytes);
    if (output->cleared) {
        timer.lead = 0;
        bench.clears++;
    }
    if (step->continues) {
        CHECK(!output->cleared && output->amplitude == before.amplitude && output->phase == before.phase);
        CHECK(output->frequency == before.frequency && step->lines == bench.lines && !step->awaits_trigger);
    } else {
        bench.rows[bench.row_count++ % BENCH_ROWS] = (struct bench_row){
            0, output->amplitude, output->phase + timer.lead, output->frequency - timer.carrier, step->lines};
    }
    CHECK(!step->awaits_trigger || output->amplitude == 0);
    bench.lines = step->lines;
    timer.ticks_left = step->ticks;
    timer.awaits_trigger = step->awaits_trigger;
    timer.has_next = timer.pushed != timer.progress.begun;
}

void port_steps_start(void) {
    timer.running = true;
    timer.has_next = timer.pushed > 0;
    latch_next();
}

struct port_progress port_steps_progress(void) {
    timer.progress.awaits_trigger = timer.awaits_trigger;
    timer.progress.failed = bench.port_has_failed;
    return timer.progress;
}

struct port_progress port_steps_stop(void) {
    /* In the middle of a preload. */
    model_spi(&bench.chip, dds_byte(bench.board.dds->off, 0));
    timer.running = false;
    bench.lines = 0;
    return port_steps_progress();
}

/* Returns how many of the ticks have passed when `steps` more have begun. */
static uint64_t play(uint64_t ticks, uint32_t steps) {
    const uint64_t start = bench.now;

    while (timer.running && !timer.progress.halted && ticks > 0 && steps > 0) {
        struct bench_row *row = &bench.rows[(bench.row_count - 1) % BENCH_ROWS];
        uint64_t passed = timer.awaits_trigger || ticks < timer.ticks_left ? ticks : timer.ticks_left;

        ticks -= passed;
        bench.now += passed;
        row->ticks += passed;
        timer.lead += row->offset * (uint32_t)passed * bench.board.dds->clocks_per_tick;
        timer.pulse_ticks = row->amplitude > 0 ? timer.pulse_ticks + passed : 0;
        CHECK(bench.board.max_pulse_ticks == 0 || timer.pulse_ticks <= bench.board.max_pulse_ticks);
        if (!timer.awaits_trigger && (timer.ticks_left -= passed) == 0) {
            latch_next();
            steps--;
        }
    }
    bench.now += steps > 0 ? ticks : 0;
    return bench.now - start;
}

static void settle(void) {
    for (unsigned polls = 0; spinseq_poll() == SPINSEQ_BUSY; polls++) {
        CHECK(polls < MOST_BUSY_POLLS);
    }
    CHECK(!bench.chip.misused);
    CHECK(run_state() == spinseq_State_STATE_RUNNING ||
          (!timer.running && bench.chip.output.amplitude == 0 && bench.lines == 0));
}

void bench_stall(uint64_t ticks) {
    play(ticks, UINT32_MAX);
}

void bench_wait(uint64_t ticks) {
    const uint64_t slice = ticks / POLLS_PER_WAIT + 1;

    do {
        ticks -= play(ticks < slice ? ticks : slice, STEPS_PER_POLL);
        settle();
    } while (ticks > 0);
}

void bench_trigger(void) {
    timer.awaits_trigger = false;
}

void bench_power_up(const struct dds_driver *driver, const struct model_chip *chip) {
    memset(&bench, 0, sizeof bench);
    memset(&wire, 0, sizeof wire);
    memset(&timer, 0, sizeof timer);
    bench.board = (struct spinseq_board){.dds = driver,
                                         .firmware = "bench",
                                         .min_ticks = BENCH_MIN_TICKS,
                                         .window_bytes = 2048,
                                         .lines = 5,
                                         .trigger = true};
    model_power_up(&bench.chip, chip);
    spinseq_init(&bench.board);
    settle();
}

void bench_send_bytes(const uint8_t *bytes, size_t count) {
    wire.bytes = bytes;
    wire.count = count;
    settle();
    CHECK(wire.count == 0);
    wire.bytes = NULL;
}

void bench_send_message(const uint8_t *message, size_t length) {
    uint8_t frame[FRAME_MAX_BYTES];

    CHECK(length <= FRAME_MAX_MESSAGE);
    memcpy(frame + FRAME_MESSAGE_AT, message, length);
    bench_send_bytes(frame, frame_seal(frame, length));
}

void bench_send_frame(const spinseq_HostFrame *frame) {
    uint8_t message[FRAME_MAX_MESSAGE];
    pb_ostream_t stream = pb_ostream_from_buffer(message, sizeof message);

    CHECK(pb_encode(&stream, spinseq_HostFrame_fields, frame));
    bench_send_message(message, stream.bytes_written);
}

static spinseq_HostFrame next_frame(pb_size_t tag) {
    spinseq_HostFrame frame;

    memset(&frame, 0, sizeof frame);
    frame.session = bench.session;
    frame.stamp = ++bench.stamp;
    frame.which_command = tag;
    if (tag >= spinseq_HostFrame_begin_tag) {
        frame.sequence = bench.sequence++;
    }
    return frame;
}

void bench_command(pb_size_t tag) {
    spinseq_HostFrame frame = next_frame(tag);

    bench_send_frame(&frame);
}

void bench_hello(uint32_t session) {
    if (session != bench.session) {
        bench.session = session;
        bench.sequence = 0;
    }
    bench_command(spinseq_HostFrame_hello_tag);
}

void bench_begin(uint64_t carrier, uint64_t max_pulse_ticks, uint32_t silence_ms) {
    spinseq_HostFrame frame = next_frame(spinseq_HostFrame_begin_tag);

    frame.command.begin = (spinseq_Begin){carrier, max_pulse_ticks, silence_ms};
    bench_send_frame(&frame);
}

void bench_data(const uint8_t *code, size_t count) {
    for (size_t at = 0; at < count;) {
        spinseq_HostFrame frame = next_frame(spinseq_HostFrame_data_tag);
        spinseq_HostFrame_data_t *data = &frame.command.data;

        data->size = (pb_size_t)(count - at < sizeof data->bytes ? count - at : sizeof data->bytes);
        memcpy(data->bytes, code + at, data->size);
        at += data->size;
        bench_send_frame(&frame);
    }
}
