/* The input is a script of what a host and the clock do to a device. The bench checks the safety rules throughout. */
#include "bench.h"
#include "fuzz.h"
#include "run.h"

#define DEVICES_MAX_PULSE 100000u
#define SILENCE_MS 20u

enum action {
    DATA,
    START,
    WAIT,
    BEGIN,
    MESSAGE,
    BYTES,
    HELLO,
    ABORT,
    POLL,
    TRIGGER,
    STALL,
    BLOCK,
    REPEAT,
    ACTIONS
};

/* Returns how many of the bytes it took. */
static size_t act(unsigned action, uint32_t argument, const uint8_t *bytes, size_t size) {
    const size_t count = argument < size ? argument : size;

    switch (action) {
    case DATA:
        bench_data(bytes, count);
        return count;
    case REPEAT:
        for (unsigned i = 0; i < 8; i++) {
            bench_data(bytes, count);
        }
        return count;
    case MESSAGE:
        bench_send_message(bytes, count < FRAME_MAX_MESSAGE ? count : FRAME_MAX_MESSAGE);
        return count;
    case BYTES:
        bench_send_bytes(bytes, count);
        return count;
    case BEGIN:
        bench_begin((uint64_t)argument << 25, argument % 4 * 1000, argument % SILENCE_MS + 1);
        break;
    case HELLO:
        bench_hello(argument % 4);
        break;
    case WAIT:
        bench_wait(argument * argument * 8);
        break;
    case STALL:
        bench_stall(argument * argument * 16);
        break;
    case TRIGGER:
        bench_trigger();
        break;
    case BLOCK:
        bench.line_is_blocked = argument & 1;
        break;
    default:
        bench_command(action == START  ? spinseq_HostFrame_start_tag
                      : action == POLL ? spinseq_HostFrame_poll_tag
                                       : spinseq_HostFrame_abort_tag);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    if (size == 0) {
        return 0;
    }
    bench_power_up(input[0] & 1 ? &dds_ad9910 : &dds_ad9959, input[0] & 1 ? &model_ad9910 : &model_ad9959);
    bench.board.max_pulse_ticks = input[0] & 2 ? DEVICES_MAX_PULSE : 0;
    bench.board.trigger = !(input[0] & 4);
    bench_hello(1);
    bench_begin(1000, 0, SILENCE_MS);
    for (size_t at = 1; at + 2 <= size; at += 2) {
        at += act(input[at] % ACTIONS, input[at + 1], input + at + 2, size - at - 2);
    }

    /* Whatever state that left, a new host gets a pulse played. */
    static const uint8_t pulse[] = {0x83, 0xe8, 0x07, 0x7f, 0x01};
    bench.line_is_blocked = false;
    bench_hello(spinseq_session() == BENCH_SESSION ? ~BENCH_SESSION : BENCH_SESSION);
    CHECK(run_state() != spinseq_State_STATE_RUNNING);
    bench_begin(1000, 0, 0);
    bench_data(pulse, sizeof pulse);
    bench_command(spinseq_HostFrame_start_tag);
    bench_wait(1000);
    CHECK(bench.status.state == spinseq_State_STATE_DONE && bench.status.played == 1);
    CHECK(bench.row_count == 1 && bench.rows[0].ticks == 1000 && bench.rows[0].amplitude == 0x7f);
    return 0;
}
