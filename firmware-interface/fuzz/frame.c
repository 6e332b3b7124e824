/* The input is first noise on the line, then a message: the reader must recover, and accept only what it would send. */
#include "frame.h"
#include "fuzz.h"

#include <assert.h>
#include <string.h>

static size_t seal(uint8_t *frame, const uint8_t *message, size_t length) {
    memcpy(frame + FRAME_MESSAGE_AT, message, length);
    return frame_seal(frame, length);
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    struct frame_reader reader = {0};
    uint8_t frame[FRAME_MAX_BYTES];
    size_t length = 0;

    for (size_t i = 0; i < size; i++) {
        length = frame_read(&reader, input[i]);
        if (length > 0) {
            size_t without_first_zero = seal(frame, reader.bytes, length) - 1;
            assert(memcmp(frame + 1, input + i + 1 - without_first_zero, without_first_zero) == 0);
        }
    }
    if (size == 0 || size > FRAME_MAX_MESSAGE) {
        return 0;
    }
    size_t count = seal(frame, input, size);
    assert(count == size + FRAME_OVERHEAD);
    for (size_t i = 0; i < count; i++) {
        length = frame_read(&reader, frame[i]);
    }
    assert(length == size && memcmp(reader.bytes, input, size) == 0);

    /* Any one damaged byte. */
    frame[1 + input[0] % (count - 2)] ^= input[size - 1] | 1;
    for (size_t i = 0; i < count; i++) {
        length = frame_read(&reader, frame[i]);
        assert(length != size);
    }
    return 0;
}
