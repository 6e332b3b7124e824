#include "code.h"
#include "tests.h"

#include <string.h>

static void should_describe_itself(void) {
    const spinseq_Capabilities *said = &bench.reply.reply.capabilities;

    bench_hello(BENCH_SESSION);
    CHECK(bench.reply.which_reply == spinseq_DeviceFrame_capabilities_tag);
    CHECK(bench.reply.session == BENCH_SESSION && bench.reply.echo == bench.stamp);
    CHECK(said->version == 1 && said->tick_numerator == 1 && said->tick_denominator == 125000000);
    CHECK(said->phase_bits == 14 && said->amplitude_bits == 10 && said->frequency_bits == 32);
    CHECK(said->clocks_per_tick == 4 && said->makes_carrier && strcmp(said->name, "ad9959") == 0);
    POLL();
    CHECK_STATE(LOADING);
    CHECK(bench.status.ack == 1);
}

static void should_obey_nothing_before_a_hello(void) {
    bench_power_up(&dds_ad9959, &model_ad9959);
    CHECK(bench.reply_count == 0);
    bench_begin(CARRIER, 0, 0);
    CHECK_STATE(IDLE);
    bench.session = BENCH_SESSION;
    bench.sequence = 0;
    bench_begin(CARRIER, 0, 0);
    CHECK_STATE(IDLE);
    CHECK(bench.reply.session == 0 && bench.status.ack == 0);
}

static void should_ignore_repeats_and_frames_after_a_gap(void) {
    DATA(PULSE(600, 1, 0));
    bench.sequence--;
    DATA(PULSE(600, 1, 0));
    bench.sequence++;
    DATA(PULSE(700, 1, 0));
    CHECK(bench.status.ack == 2 && bench.reply.echo == bench.stamp);
    bench.sequence = 2;
    DATA(END);
    START();
    bench_wait(MS);
    CHECK_DONE(1);
    bench.sequence--;
    START();
    START();
    CHECK_DONE(1);
}

static void should_drop_what_is_no_command(void) {
    const size_t replies = bench.reply_count;

    bench_send_message(BYTES(0x10, 5));
    bench_send_message(BYTES(0x10, 5, 0x7a, 0));
    bench_send_message(BYTES(0x2a, 9));
    CHECK(bench.reply_count == replies);
    bench_send_message(BYTES(0x10, 5, 0x2a, 0, 0xf8, 0x07, 1));
    CHECK(bench.reply_count == replies + 1 && bench.reply.echo == 5);
}

static void should_let_a_hello_of_session_0_look_on(void) {
    DATA(PULSE(MS, 1, 1), END);
    START();
    bench_hello(0);
    CHECK(bench.reply.which_reply == spinseq_DeviceFrame_capabilities_tag && bench.reply.session == BENCH_SESSION);
    bench_wait(MS);
    CHECK_DONE(1);
}

static void should_refuse_data_beyond_the_credit(void) {
    static const uint8_t code[CODE_BUFFER_BYTES];

    bench_data(code, sizeof code);
    CHECK_STATE(LOADING);
    CHECK(bench.status.credit == CODE_BUFFER_BYTES);
    DATA(END);
    CHECK_FAULT(PROTOCOL, 0);
}

static void should_refuse_a_carrier_wider_than_its_word(void) {
    bench_begin(UINT64_C(1) << 32, 0, 0);
    CHECK_FAULT(PROTOCOL, 0);
    START();
    CHECK_FAULT(PROTOCOL, 0);
}

static void should_stream_through_the_ring_on_credit_given_unasked(void) {
    const uint32_t segments = 3000;
    uint32_t sent = 0;

    for (uint32_t n = 0; n < segments; n++) {
        const uint8_t code[] = {PULSE(500 + n, n % 1024, n % 32)};

        while (sent + sizeof code >= bench.status.credit) {
            if (bench.status.state == spinseq_State_STATE_LOADING) {
                START();
            }
            bench_wait(1000);
            CHECK_STATE(RUNNING);
        }
        bench_data(code, n % sizeof code);
        bench_data(code + n % sizeof code, sizeof code - n % sizeof code);
        sent += sizeof code;
    }
    DATA(END);
    bench_wait(100 * MS);
    CHECK_DONE(segments);
    for (uint32_t n = 0; n < segments; n++) {
        CHECK(bench.rows[n].ticks == 500 + n && bench.rows[n].amplitude == n % 1024 && bench.rows[n].lines == n % 32);
    }
}

static void should_free_nothing_within_a_loop(void) {
    DATA(PULSE(500, 1, 0), LOOP(100000), PULSE(500, 1, 0), NEXT, END);
    START();
    bench_wait(10 * MS);
    POLL();
    CHECK(bench.status.credit <= CODE_BUFFER_BYTES + sizeof((uint8_t[]){PULSE(500, 1, 0), LOOP(1)}));
    CHECK(bench.status.played == 10 * MS / 500);
}

void test_sessions(void) {
    RUN(should_describe_itself);
    RUN(should_obey_nothing_before_a_hello);
    RUN(should_ignore_repeats_and_frames_after_a_gap);
    RUN(should_drop_what_is_no_command);
    RUN(should_let_a_hello_of_session_0_look_on);
    RUN(should_refuse_data_beyond_the_credit);
    RUN(should_refuse_a_carrier_wider_than_its_word);
    RUN(should_stream_through_the_ring_on_credit_given_unasked);
    RUN(should_free_nothing_within_a_loop);
}
