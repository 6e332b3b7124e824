#include "tests.h"

#include <string.h>

static size_t read_all(struct frame_reader *reader, const uint8_t *bytes, size_t count) {
    size_t length = 0;

    for (size_t i = 0; i < count; i++) {
        length += frame_read(reader, bytes[i]);
    }
    return length;
}

static void should_seal_with_the_crc_of_zlib(void) {
    uint8_t frame[FRAME_MAX_BYTES] = "..123456789";

    CHECK(frame_seal(frame, 9) == 16);
    CHECK(memcmp(frame, BYTES(0, 14, '1', '2', '3', '4', '5', '6', '7', '8', '9', 0x26, 0x39, 0xf4, 0xcb, 0)) == 0);
}

static void should_carry_messages_of_every_length(void) {
    static const uint8_t fills[] = {0, 1, 0xff};
    struct frame_reader reader = {0};
    uint8_t frame[FRAME_MAX_BYTES];

    for (size_t n = 0; n < COUNT_OF(fills); n++) {
        for (size_t length = 1; length <= FRAME_MAX_MESSAGE; length++) {
            memset(frame, fills[n], sizeof frame);
            size_t count = frame_seal(frame, length);
            CHECK(count == length + FRAME_OVERHEAD && memchr(frame + 1, 0, count - 2) == NULL);
            CHECK(read_all(&reader, frame, count) == length);
            CHECK(reader.bytes[0] == fills[n] && reader.bytes[length - 1] == fills[n]);
        }
    }
}

static void should_drop_a_frame_with_any_bit_flipped(void) {
    struct frame_reader reader = {0};
    uint8_t frame[FRAME_MAX_BYTES] = {0, 0, 7, 0, 0, 200, 1, 0};
    size_t count = frame_seal(frame, 6);

    for (size_t bit = 8; bit < 8 * (count - 1); bit++) {
        frame[bit / 8] ^= (uint8_t)(1u << bit % 8);
        CHECK(read_all(&reader, frame, count) == 0);
        frame[bit / 8] ^= (uint8_t)(1u << bit % 8);
        CHECK(read_all(&reader, frame, count) == 6);
    }
}

static void should_drop_an_overlong_frame_that_starts_well(void) {
    struct frame_reader reader = {0};
    uint8_t frame[FRAME_MAX_BYTES] = {0};
    size_t count = frame_seal(frame, FRAME_MAX_MESSAGE);

    CHECK(read_all(&reader, frame, count - 1) + read_all(&reader, BYTES(1, 0)) == 0);
    CHECK(read_all(&reader, frame, count) == FRAME_MAX_MESSAGE);
}

void test_frames(void) {
    RUN(should_seal_with_the_crc_of_zlib);
    RUN(should_carry_messages_of_every_length);
    RUN(should_drop_a_frame_with_any_bit_flipped);
    RUN(should_drop_an_overlong_frame_that_starts_well);
}
