/* The conversation with the host: sessions, sequence numbers, replies, and the watch on its silence. */
#include "spinseq.h"

#include "code.h"
#include "frame.h"
#include "run.h"

#include <pb_decode.h>
#include <pb_encode.h>
#include <string.h>

#define PROTOCOL_VERSION 1u
#define DEFAULT_SILENCE_MS 1000u
#define CREDIT_WORTH_REPORTING 256u
#define CHUNK_BYTES 64u

typedef char every_reply_fits_a_frame[spinseq_DeviceFrame_size <= FRAME_MAX_MESSAGE ? 1 : -1];

static struct {
    bool owes_capabilities;
    bool owes_status;
    const struct spinseq_board *board;
    uint32_t session;
    uint32_t ack;
    uint32_t echo;
    uint32_t reported_credit;
    uint64_t heard_at;
    uint64_t silence_ticks;
} host;

static struct {
    size_t next;
    size_t count;
    uint8_t chunk[CHUNK_BYTES];
    struct frame_reader reader;
} in;

static struct {
    size_t next;
    size_t count;
    uint8_t frame[FRAME_MAX_BYTES];
} out;

void spinseq_init(const struct spinseq_board *board) {
    memset(&host, 0, sizeof host);
    memset(&in, 0, sizeof in);
    memset(&out, 0, sizeof out);
    host.board = board;
    run_init(board);
    host.reported_credit = run_credit();
}

static void greet(uint32_t session) {
    if (session != 0 && session != host.session) {
        run_fail(spinseq_Fault_FAULT_NEW_HOST);
        host.session = session;
        host.ack = 0;
    }
    host.owes_capabilities = true;
}

static void obey(const spinseq_HostFrame *frame) {
    host.ack++;
    if (frame->which_command == spinseq_HostFrame_begin_tag) {
        uint64_t milliseconds = frame->command.begin.silence_ms ? frame->command.begin.silence_ms : DEFAULT_SILENCE_MS;
        host.silence_ticks = milliseconds * (host.board->dds->tick_hz / 1000u);
        run_begin(&frame->command.begin);
    } else if (frame->which_command == spinseq_HostFrame_data_tag) {
        run_append(frame->command.data.bytes, frame->command.data.size);
    } else {
        run_start();
    }
}

static void handle(const uint8_t *message, size_t length) {
    pb_istream_t stream = pb_istream_from_buffer(message, length);
    spinseq_HostFrame frame;

    if (!pb_decode(&stream, spinseq_HostFrame_fields, &frame) || frame.which_command == 0) {
        return;
    }
    const bool ours = frame.session != 0 && frame.session == host.session;

    host.echo = frame.stamp;
    if (ours) {
        host.heard_at = port_now();
    }
    if (frame.which_command == spinseq_HostFrame_hello_tag) {
        greet(frame.session);
        return;
    }
    if (frame.which_command == spinseq_HostFrame_abort_tag) {
        run_abort();
    } else if (ours && frame.which_command != spinseq_HostFrame_poll_tag && frame.sequence == host.ack) {
        obey(&frame);
    }
    host.owes_status = true;
}

/* Handles at most one frame. Returns false once the line has nothing more. */
static bool receive(void) {
    for (unsigned i = 0; i < FRAME_MAX_BYTES; i++) {
        if (in.next == in.count) {
            in.next = 0;
            in.count = port_read(in.chunk, sizeof in.chunk);
            if (in.count == 0) {
                return false;
            }
        }
        size_t length = frame_read(&in.reader, in.chunk[in.next++]);
        if (length > 0) {
            handle(in.reader.bytes, length);
            break;
        }
    }
    return true;
}

static void describe(spinseq_Capabilities *capabilities) {
    const struct spinseq_board *board = host.board;

    capabilities->version = PROTOCOL_VERSION;
    capabilities->tick_numerator = 1;
    capabilities->tick_denominator = board->dds->tick_hz;
    capabilities->min_ticks = board->min_ticks;
    capabilities->phase_bits = board->dds->phase_bits;
    capabilities->amplitude_bits = board->dds->amplitude_bits;
    capabilities->frequency_bits = DDS_FREQUENCY_BITS;
    capabilities->clocks_per_tick = board->dds->clocks_per_tick;
    capabilities->makes_carrier = true;
    capabilities->max_pulse_ticks = board->max_pulse_ticks;
    capabilities->marker_lines = board->lines;
    capabilities->trigger = board->trigger;
    capabilities->loop_depth = CODE_LOOP_DEPTH;
    capabilities->buffer_bytes = CODE_BUFFER_BYTES;
    capabilities->window_bytes = board->window_bytes;
    capabilities->channels = 1;
    strncpy(capabilities->name, board->dds->name, sizeof capabilities->name - 1);
    strncpy(capabilities->firmware, board->firmware, sizeof capabilities->firmware - 1);
}

/* A reply is made only when the line is free for it, so it tells the latest, and stands for any that were owed. */
static void compose(void) {
    pb_ostream_t stream = pb_ostream_from_buffer(out.frame + FRAME_MESSAGE_AT, FRAME_MAX_MESSAGE);
    spinseq_DeviceFrame frame;

    memset(&frame, 0, sizeof frame);
    frame.session = host.session;
    frame.echo = host.echo;
    if (host.owes_capabilities) {
        host.owes_capabilities = false;
        frame.which_reply = spinseq_DeviceFrame_capabilities_tag;
        describe(&frame.reply.capabilities);
    } else {
        host.owes_status = false;
        frame.which_reply = spinseq_DeviceFrame_status_tag;
        frame.reply.status.ack = host.ack;
        run_report(&frame.reply.status);
        host.reported_credit = frame.reply.status.credit;
    }
    out.next = 0;
    out.count =
        pb_encode(&stream, spinseq_DeviceFrame_fields, &frame) ? frame_seal(out.frame, stream.bytes_written) : 0;
}

static void transmit(void) {
    for (;;) {
        if (out.next < out.count) {
            out.next += port_write(out.frame + out.next, out.count - out.next);
        }
        if (out.next < out.count || !(host.owes_capabilities || host.owes_status)) {
            return;
        }
        compose();
    }
}

enum spinseq_activity spinseq_poll(void) {
    const spinseq_State before = run_state();

    run_follow();
    const bool more_bytes = receive();
    if (run_state() == spinseq_State_STATE_RUNNING && port_now() - host.heard_at > host.silence_ticks) {
        run_fail(spinseq_Fault_FAULT_HOST_SILENT);
    }
    const enum spinseq_activity activity = run_feed();
    if (run_state() != before || run_credit() - host.reported_credit >= CREDIT_WORTH_REPORTING) {
        host.owes_status = true;
    }
    transmit();
    return more_bytes ? SPINSEQ_BUSY : activity;
}

void spinseq_abort(void) {
    run_abort();
    host.owes_status = true;
    transmit();
}

uint32_t spinseq_session(void) {
    return host.session;
}
