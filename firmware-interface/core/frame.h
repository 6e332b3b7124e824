/* Frames: 00, COBS(message, CRC-32), 00. */
#ifndef SPINSEQ_FRAME_H
#define SPINSEQ_FRAME_H

#include <stddef.h>
#include <stdint.h>

#define FRAME_MAX_MESSAGE 249u
#define FRAME_OVERHEAD 7u
#define FRAME_MAX_BYTES (FRAME_MAX_MESSAGE + FRAME_OVERHEAD)
#define FRAME_MESSAGE_AT 2u

/* All zeros is a reader that has seen nothing. */
struct frame_reader {
    size_t count;
    uint8_t bytes[FRAME_MAX_BYTES - 2];
};

/* Takes one byte. If that ends a sound frame, returns the length of its message, now at reader->bytes; otherwise 0. */
size_t frame_read(struct frame_reader *reader, uint8_t byte);

/* Makes a frame, in place, of the message at frame + FRAME_MESSAGE_AT. Returns the frame's length. */
size_t frame_seal(uint8_t frame[FRAME_MAX_BYTES], size_t message_length);

#endif
