#include "tests.h"

#define QUARTER 0x40000000u
#define CHECK_ROW(n, ...) CHECK(row_is(n, (struct bench_row){__VA_ARGS__}))
#define NINE_TIMES(...) THRICE(THRICE(__VA_ARGS__))
#define THRICE(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__

static bool row_is(size_t n, struct bench_row expected) {
    const struct bench_row *row = &bench.rows[n];

    return row->ticks == expected.ticks && row->amplitude == expected.amplitude &&
           (row->amplitude == 0 || row->phase == expected.phase) && row->offset == expected.offset &&
           row->lines == expected.lines;
}

static void play(const uint8_t *code, size_t count) {
    bench_begin(CARRIER, 0, FOR_EVER);
    bench_data(code, count);
    START();
    bench_wait(100 * MS);
}

static void should_keep_registers_between_segments(void) {
    play(BYTES(TONE(600, 5, QUARTER, 0), 0x90, 3, STEP(-8, 1023, 0x8000), STEP(7, 0, 0), 0x82, 9, END));
    CHECK_DONE(5);
    CHECK_ROW(0, 600, 5, QUARTER, 0, 0);
    CHECK_ROW(1, 600, 5, QUARTER, 0, 3);
    CHECK_ROW(2, 592, 1023, 2 * QUARTER, 0, 3);
    CHECK_ROW(3, 599, 0, 0, 0, 3);
    CHECK_ROW(4, 599, 9, 0, 0, 3);
}

static void should_clear_registers_at_each_end_of_a_pass(void) {
    play(BYTES(PULSE(500, 7, 1), LOOP(2), 0x81, VARINT_2(600), PULSE(700, 7, 1), NEXT, 0x81, VARINT_2(800), END));
    CHECK_DONE(6);
    CHECK_ROW(1, 600, 0, 0, 0, 0);
    CHECK_ROW(3, 600, 0, 0, 0, 0);
    CHECK_ROW(5, 800, 0, 0, 0, 0);
}

static void should_nest_loops(void) {
    play(BYTES(LOOP(3), LOOP(1000), PULSE(500, 1, 0), NEXT, PULSE(501, 2, 0), NEXT, END));
    CHECK_DONE(3003);
    CHECK_ROW(2001, 501, 2, 0, 0, 0);
}

static void should_carry_fractions_without_drift(void) {
    uint64_t ticks = 0;

    play(BYTES(LOOP(1000), DELAY(500, QUARTER), NEXT, END));
    for (size_t n = 0; n < 1000; n++) {
        ticks += bench.rows[n].ticks;
        CHECK(ticks == (2001 * (n + 1) + 2) / 4);
    }
}

static void should_shift_the_frame_until_the_next_shot(void) {
    play(BYTES(LOOP(3), SHIFT(QUARTER), PULSE(500, 1, 0), NEXT, SHOT, PULSE(9000, 1, 0), PULSE(500, 1, 0), END));
    CHECK_ROW(2, 500, 1, 3 * QUARTER, 0, 0);
    CHECK_ROW(3, 9000, 1, 0, 0, 0);
    CHECK(bench.clears == 1);
}

static void should_skip_cues(void) {
    play(BYTES(7, 0, 7, 3, 4, END, NEXT, PULSE(500, 1, 0), END, 0xff));
    CHECK_DONE(1);
}

static void should_be_done_at_once_with_no_segments(void) {
    play(BYTES(END));
    CHECK_DONE(0);
    CHECK(bench.status.checksum == 0);
}

static void should_play_a_segment_beyond_32_bits_whole(void) {
    const uint64_t ticks = (UINT64_C(5) << 32) + 3;

    DATA(TONE(ticks, 1, 0, 2u << 16), TONE(500, 1, 0, 0), END);
    START();
    bench_wait(ticks - 1);
    POLL();
    CHECK(bench.status.played == 0);
    bench_wait(501);
    CHECK_DONE(2);
    CHECK_ROW(0, ticks, 1, 0, 1u << 16, 0);
    CHECK_ROW(1, 500, 1, 0, 0, 0);
}

static void should_wait_for_each_trigger(void) {
    DATA(PULSE(500, 9, 0), LOOP(2), WAIT(100 * MS, 2), NEXT, PULSE(600, 9, 0), WAIT(MS, 0), 0x80, END);
    START();
    for (int i = 0; i < 2; i++) {
        bench_wait(90 * MS + 500);
        CHECK(bench.lines == 2);
        bench_trigger();
    }
    bench_wait(1100);
    bench_trigger();
    bench_wait(MS);
    CHECK_DONE(6);
    CHECK_ROW(1, 90 * MS + 500, 0, 0, 0, 2);
    CHECK_ROW(5, 600, 9, 0, 0, 0);
}

#define CHECK_BAD(...) (play(BYTES(PULSE(500, 1, 1), __VA_ARGS__)), CHECK_FAULT(BAD_CODE, 1))

static void should_stop_just_before_bad_code(void) {
    CHECK_BAD(0x00);
    CHECK_BAD(0x08);
    CHECK_BAD(0x50);
    CHECK_BAD(0xc0);
    CHECK_BAD(0x88, NINE_TIMES(0x80), 0x80);
    CHECK_BAD(7, 63);
    CHECK_BAD(PULSE(499, 1, 0));
    CHECK_BAD(STEP(-1, 1, 0));
    CHECK_BAD(0x81, NINE_TIMES(0x80), 1);
    CHECK_BAD(PULSE(500, 1024, 0));
    CHECK_BAD(0x82, VARINT_5(UINT64_C(1) << 32));
    CHECK_BAD(STEP(0, 1024, 0));
    CHECK_BAD(PULSE(500, 1, 32));
    CHECK_BAD(WAIT(1, 32));
    CHECK_BAD(LOOP(0));
    CHECK_BAD(NINE_TIMES(LOOP(1)));
    CHECK_BAD(LOOP(2), SHOT, NEXT);
    CHECK_BAD(NEXT);
    CHECK_BAD(LOOP(1), END);
    bench.board.trigger = false;
    CHECK_BAD(WAIT(1, 0));
}

static void should_not_judge_an_instruction_by_bytes_of_an_earlier_run(void) {
    play(BYTES(NINE_TIMES(THRICE(0xff))));
    bench_begin(CARRIER, 0, FOR_EVER);
    DATA(PULSE(MS, 1, 0), 0x83);
    START();
    DATA(VARINT_2(500), 3, END);
    bench_wait(2 * MS);
    CHECK_DONE(2);
}

static void should_not_execute_an_opcode_of_an_earlier_run(void) {
    play(BYTES(PULSE(500, 1, 0), PULSE(600, 1023, 3), END));
    bench_begin(CARRIER, 0, FOR_EVER);
    DATA(PULSE(MS, 1, 0));
    START();
    DATA(0x80, END);
    bench_wait(3 * MS);
    CHECK_DONE(2);
    CHECK_ROW(1, MS, 1, 0, 0, 0);
}

void test_code(void) {
    RUN(should_not_execute_an_opcode_of_an_earlier_run);
    RUN(should_keep_registers_between_segments);
    RUN(should_clear_registers_at_each_end_of_a_pass);
    RUN(should_nest_loops);
    RUN(should_carry_fractions_without_drift);
    RUN(should_shift_the_frame_until_the_next_shot);
    RUN(should_skip_cues);
    RUN(should_be_done_at_once_with_no_segments);
    RUN(should_play_a_segment_beyond_32_bits_whole);
    RUN(should_wait_for_each_trigger);
    RUN(should_stop_just_before_bad_code);
    RUN(should_not_judge_an_instruction_by_bytes_of_an_earlier_run);
}
