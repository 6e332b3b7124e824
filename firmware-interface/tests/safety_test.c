/* After every poll the bench checks that RF and the lines are off unless the state is RUNNING. */
#include "tests.h"

static void start_long_pulse(uint32_t silence_ms) {
    bench_begin(CARRIER, 0, silence_ms);
    DATA(PULSE(500, 0, 16), PULSE(10000u * MS, 1023, 16), END);
    START();
    bench_wait(MS);
    CHECK(bench.chip.output.amplitude == 1023 && bench.lines == 16);
}

static void should_abort_for_any_session_and_keep_the_first_fault(void) {
    start_long_pulse(0);
    bench.session = 0;
    bench_command(spinseq_HostFrame_abort_tag);
    CHECK_FAULT(ABORTED, 1);
    CHECK(bench.rows[1].ticks == MS - 500);
    bench_hello(2);
    START();
    CHECK_FAULT(ABORTED, 1);
    bench_begin(CARRIER, 0, 0);
    CHECK(bench.status.fault == spinseq_Fault_FAULT_NONE && bench.status.played == 0);
}

static void should_stop_for_a_new_host(void) {
    start_long_pulse(0);
    bench_hello(2);
    CHECK_FAULT(NEW_HOST, 1);
    CHECK(bench.status.ack == 0);
}

static void should_stop_for_a_begin_in_mid_run(void) {
    start_long_pulse(0);
    bench_begin(CARRIER, 0, 0);
    CHECK_FAULT(PROTOCOL, 1);
}

static void should_stop_after_a_second_of_silence(void) {
    start_long_pulse(0);
    bench_wait(990 * MS);
    POLL();
    bench_wait(1000 * MS);
    CHECK_STATE(RUNNING);
    bench_wait(1);
    CHECK_FAULT(HOST_SILENT, 1);
}

static void should_take_no_stranger_and_no_noise_for_the_host(void) {
    start_long_pulse(20);
    bench.session = 2;
    for (int i = 0; i < 20; i++) {
        POLL();
        bench_send_bytes(BYTES(1, 2, 3, 0));
        bench_wait(MS);
    }
    CHECK_FAULT(HOST_SILENT, 1);
}

static void should_enforce_silence_while_it_cannot_reply(void) {
    start_long_pulse(20);
    bench.line_is_blocked = true;
    POLL();
    POLL();
    bench_wait(21 * MS);
    CHECK(bench.chip.output.amplitude == 0 && bench.lines == 0);
    bench.line_is_blocked = false;
    bench_wait(0);
    CHECK_FAULT(HOST_SILENT, 1);
}

static void should_end_an_underrun_with_the_last_whole_segment(void) {
    DATA(PULSE(500, 1, 1), PULSE(MS, 2, 1), 0x83, 0xff);
    START();
    bench_stall(2 * MS);
    CHECK(bench.chip.output.amplitude == 0 && bench.lines == 0 && bench.rows[1].ticks == MS);
    DATA(0x7f, 1, END);
    CHECK_FAULT(UNDERRUN, 2);
}

static void should_call_it_an_underrun_when_code_comes_after_the_last_step_began(void) {
    DATA(PULSE(1000, 1, 1));
    START();
    DATA(PULSE(1000, 1, 1), END);
    bench_wait(MS);
    CHECK_FAULT(UNDERRUN, 1);
}

static void should_take_code_until_a_long_segment_is_nearly_over(void) {
    DATA(PULSE(MS, 1, 1));
    START();
    bench_wait(MS - BENCH_MIN_TICKS - 1);
    DATA(PULSE(500, 1, 1), END);
    bench_wait(MS);
    CHECK_DONE(2);
}

static void should_underrun_when_started_empty(void) {
    START();
    bench_wait(0);
    CHECK_FAULT(UNDERRUN, 0);
}

static void should_switch_off_unaided_when_the_core_is_late(void) {
    DATA(LOOP(5000), PULSE(500, 1, 1), NEXT, END);
    START();
    bench_stall(100 * MS);
    CHECK(bench.chip.output.amplitude == 0 && bench.lines == 0);
    bench_wait(0);
    CHECK_FAULT(LATE, bench.row_count);
}

static void play_stretches(uint64_t devices_limit, uint64_t hosts_limit) {
    bench.board.max_pulse_ticks = devices_limit;
    bench_begin(CARRIER, hosts_limit, 0);
    DATA(PULSE(2000, 1, 0), PULSE(500, 0, 0), LOOP(10), PULSE(500, 1, 0), SHOT, NEXT, END);
    START();
    bench_wait(MS);
}

static void should_not_begin_a_segment_that_passes_the_lesser_max_pulse(void) {
    play_stretches(0, 2000);
    CHECK_FAULT(MAX_PULSE, 6);
    CHECK(bench.row_count == 6 && bench.rows[5].ticks == 500);
    play_stretches(2499, 0);
    CHECK_FAULT(MAX_PULSE, 6);
    play_stretches(2500, 4000);
    CHECK_FAULT(MAX_PULSE, 7);
    play_stretches(4000, 1999);
    CHECK_FAULT(MAX_PULSE, 0);
    play_stretches(5000, 5000);
    CHECK_DONE(12);
}

static void should_time_out_a_trigger(void) {
    DATA(PULSE(500, 1, 0), WAIT(10 * MS, 1), PULSE(500, 1, 0), END);
    START();
    bench_wait(500);
    bench_wait(10 * MS);
    CHECK_STATE(RUNNING);
    bench_wait(1);
    CHECK_FAULT(TRIGGER_TIMEOUT, 1);
}

static void should_stop_when_the_port_fails(void) {
    start_long_pulse(0);
    bench.port_has_failed = true;
    bench_wait(0);
    CHECK_FAULT(HARDWARE, 1);
}

void test_safety(void) {
    RUN(should_abort_for_any_session_and_keep_the_first_fault);
    RUN(should_stop_for_a_new_host);
    RUN(should_stop_for_a_begin_in_mid_run);
    RUN(should_stop_after_a_second_of_silence);
    RUN(should_take_no_stranger_and_no_noise_for_the_host);
    RUN(should_enforce_silence_while_it_cannot_reply);
    RUN(should_end_an_underrun_with_the_last_whole_segment);
    RUN(should_call_it_an_underrun_when_code_comes_after_the_last_step_began);
    RUN(should_take_code_until_a_long_segment_is_nearly_over);
    RUN(should_underrun_when_started_empty);
    RUN(should_switch_off_unaided_when_the_core_is_late);
    RUN(should_not_begin_a_segment_that_passes_the_lesser_max_pulse);
    RUN(should_time_out_a_trigger);
    RUN(should_stop_when_the_port_fails);
}
