#ifndef SPINSEQ_TESTS_H
#define SPINSEQ_TESTS_H

#include "bench.h"

#define CARRIER 85899346u /* 10 MHz on an AD9959 */
#define MS 125000u        /* on an AD9959 */
#define FOR_EVER UINT32_MAX

/* Instructions, as lists of bytes. */
#define VARINT_2(n) (0x80 | ((n)&0x7f)), ((n) >> 7)
#define VARINT_5(n) VARINT_LOW(n, 0), VARINT_LOW(n, 7), VARINT_LOW(n, 14), VARINT_LOW(n, 21), (uint8_t)(U64(n) >> 28)
#define VARINT_LOW(n, shift) (uint8_t)(0x80 | U64(n) >> (shift))
#define U64(n) ((uint64_t)(n))
#define U32(n) (uint8_t)(n), (uint8_t)((n) >> 8), (uint8_t)((n) >> 16), (uint8_t)((n) >> 24)
#define END 0x01
#define LOOP(count) 0x02, VARINT_5(count)
#define NEXT 0x03
#define WAIT(timeout, markers) 0x04, VARINT_5(timeout), (markers)
#define SHIFT(phase) 0x05, U32(phase)
#define SHOT 0x06
#define STEP(more_ticks, amplitude, phase) (0x48 + (more_ticks)), U32((amplitude) | (uint32_t)(phase) << 16)
#define PULSE(ticks, amplitude, markers) 0x93, VARINT_5(ticks), VARINT_2(amplitude), (markers)
#define TONE(ticks, amplitude, phase, zigzag) 0x8f, VARINT_5(ticks), VARINT_2(amplitude), U32(phase), VARINT_5(zigzag)
#define DELAY(ticks, fraction) 0xa3, VARINT_5(ticks), 0, U32(fraction)

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define DATA(...) bench_data(BYTES(__VA_ARGS__))
#define START() bench_command(spinseq_HostFrame_start_tag)
#define POLL() bench_command(spinseq_HostFrame_poll_tag)

#define CHECK_STATE(name) CHECK(bench.status.state == spinseq_State_STATE_##name)
#define CHECK_DONE(segments) (CHECK_STATE(DONE), CHECK(bench.status.played == (segments)))
#define CHECK_FAULT(name, segment)                                                                                     \
    (CHECK_STATE(FAULT), CHECK(bench.status.fault == spinseq_Fault_FAULT_##name),                                      \
     CHECK(bench.status.played == (segment)))

/* Each test finds an AD9959 device in LOADING, with no limit on pulses or silence. */
#define RUN(test) run_test(test, #test)
void run_test(void (*test)(void), const char *name);

void test_frames(void);
void test_golden(const char *file);
void test_sessions(void);
void test_code(void);
void test_safety(void);
void test_drivers(void);

#endif
