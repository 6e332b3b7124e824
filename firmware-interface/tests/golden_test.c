/* proto/golden-frames.txt, which pins the wire format for the host too. */
#include "tests.h"

#include <pb_decode.h>
#include <pb_encode.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct bytes {
    size_t count;
    uint8_t at[2 * FRAME_MAX_BYTES];
};

static const char *path;

static const char *next_word(void) {
    const char *word = strtok(NULL, " \n");

    CHECK(word != NULL);
    return word;
}

static struct bytes next_bytes(void) {
    struct bytes bytes = {0};

    for (const char *hex = next_word(); *hex != '\0'; hex += 2) {
        CHECK(bytes.count < sizeof bytes.at && sscanf(hex, "%2hhx", &bytes.at[bytes.count]) == 1);
        bytes.count++;
    }
    return bytes;
}

/* Calls `check` for each line of a kind, with the words after its name still to be read. */
static void for_each(const char *kind, void (*check)(void)) {
    FILE *file = fopen(path, "r");
    char line[4096];
    unsigned found = 0;

    CHECK(file != NULL);
    while (fgets(line, sizeof line, file) != NULL) {
        if (line[0] != '\n' && strcmp(strtok(line, " \n"), kind) == 0) {
            bench_test = next_word();
            check();
            found++;
        }
    }
    fclose(file);
    bench_test = kind;
    CHECK(found > 0);
}

static void check_round_trip(const pb_msgdesc_t *fields, void *decoded) {
    const struct bytes message = next_bytes();
    const struct bytes wire = next_bytes();
    struct frame_reader reader = {0};
    uint8_t frame[FRAME_MAX_BYTES];
    size_t length = 0;

    for (size_t i = 0; i < wire.count; i++) {
        length = frame_read(&reader, wire.at[i]);
    }
    CHECK(length == message.count && memcmp(reader.bytes, message.at, length) == 0);

    pb_istream_t in = pb_istream_from_buffer(reader.bytes, length);
    pb_ostream_t out = pb_ostream_from_buffer(frame + FRAME_MESSAGE_AT, FRAME_MAX_MESSAGE);
    CHECK(pb_decode(&in, fields, decoded) && pb_encode(&out, fields, decoded));
    CHECK(frame_seal(frame, out.bytes_written) == wire.count && memcmp(frame, wire.at, wire.count) == 0);
}

static void check_host(void) {
    spinseq_HostFrame frame;

    check_round_trip(spinseq_HostFrame_fields, &frame);
}

static void check_device(void) {
    spinseq_DeviceFrame frame;

    check_round_trip(spinseq_DeviceFrame_fields, &frame);
}

static void check_drop(void) {
    const struct bytes wire = next_bytes();
    const size_t replies = bench.reply_count;

    bench_send_bytes(wire.at, wire.count);
    CHECK(bench.reply_count == replies);
}

static void check_code(void) {
    const struct bytes code = next_bytes();

    bench_begin(CARRIER, 0, 0);
    bench_data(code.at, code.count);
    START();
    bench_trigger();
    bench_wait(100 * MS);
    const uint64_t played = strtoull(next_word(), NULL, 10);
    CHECK_DONE(played);
    CHECK(bench.status.checksum == strtoul(next_word(), NULL, 16));
}

static void should_read_and_write_the_golden_frames(void) {
    for_each("host", check_host);
    for_each("device", check_device);
}

static void should_drop_the_golden_damage(void) {
    for_each("drop", check_drop);
}

static void should_reach_the_golden_counts_and_checksums(void) {
    for_each("code", check_code);
}

void test_golden(const char *file) {
    path = file;
    RUN(should_read_and_write_the_golden_frames);
    RUN(should_drop_the_golden_damage);
    RUN(should_reach_the_golden_counts_and_checksums);
}
