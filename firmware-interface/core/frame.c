#include "frame.h"

#define CRC_BYTES 4u
/* The CRC-32 of any message followed by its own. */
#define CRC_RESIDUE UINT32_C(0x2144df1c)

#define CRC_BIT(crc) ((crc) >> 1 ^ (1u & (crc)) * UINT32_C(0xedb88320))
#define CRC_NIBBLE(n) CRC_BIT(CRC_BIT(CRC_BIT(CRC_BIT(n))))
#define CRC_ROW(n) CRC_NIBBLE(n), CRC_NIBBLE(n + 1u), CRC_NIBBLE(n + 2u), CRC_NIBBLE(n + 3u)

static uint32_t crc32(const uint8_t *bytes, size_t count) {
    static const uint32_t nibbles[] = {CRC_ROW(0u), CRC_ROW(4u), CRC_ROW(8u), CRC_ROW(12u)};
    uint32_t crc = UINT32_MAX;

    for (size_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        crc = crc >> 4 ^ nibbles[crc & 15u];
        crc = crc >> 4 ^ nibbles[crc & 15u];
    }
    return ~crc;
}

/* Undoes COBS in place, which leaves one byte fewer. Returns that length, or 0 if a piece overruns the frame. */
static size_t unstuff(uint8_t *bytes, size_t count) {
    size_t next_piece = bytes[0];

    for (size_t i = 1; i < count; i++) {
        if (i == next_piece) {
            next_piece += bytes[i];
            bytes[i - 1] = 0;
        } else {
            bytes[i - 1] = bytes[i];
        }
    }
    return next_piece == count ? count - 1 : 0;
}

size_t frame_read(struct frame_reader *reader, uint8_t byte) {
    size_t count = reader->count;

    if (byte != 0) {
        if (count < sizeof reader->bytes) {
            reader->bytes[count] = byte;
            reader->count = count + 1;
        } else {
            reader->count = SIZE_MAX;
        }
        return 0;
    }
    reader->count = 0;
    if (count == 0 || count == SIZE_MAX) {
        return 0;
    }
    count = unstuff(reader->bytes, count);
    return count > CRC_BYTES && crc32(reader->bytes, count) == CRC_RESIDUE ? count - CRC_BYTES : 0;
}

size_t frame_seal(uint8_t frame[FRAME_MAX_BYTES], size_t message_length) {
    uint32_t crc = crc32(frame + FRAME_MESSAGE_AT, message_length);
    size_t end = FRAME_MESSAGE_AT + message_length;
    size_t piece = 1;

    for (unsigned i = 0; i < CRC_BYTES; i++) {
        frame[end++] = (uint8_t)(crc >> 8 * i);
    }
    frame[0] = frame[end] = 0;
    /* Each zero becomes the length byte of the piece after it. */
    for (size_t i = FRAME_MESSAGE_AT; i <= end; i++) {
        if (frame[i] == 0) {
            frame[piece] = (uint8_t)(i - piece);
            piece = i;
        }
    }
    return end + 1;
}
