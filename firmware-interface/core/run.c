#include "run.h"

#include "code.h"

#include <string.h>

#define MAX_QUEUED_STEPS (PORT_STEP_SLOTS - 4u)
#define LONGEST_STEP (UINT32_C(1) << 31)
/* A segment of this many shortest steps, or more, ends with a shortest step: see port.h. */
#define LONG_SEGMENT 16u

/* What the core remembers of a queued step. */
struct note {
    uint32_t segment; /* its index, modulo 2^32 */
    uint64_t timeout; /* if it awaits a trigger */
};

/* What each step needs comes first, where a small processor reaches it. */
static struct {
    struct port_step step;
    bool limits_pulses;
    struct dds dds;
    uint32_t pushed;
    uint32_t segments; /* queued in full, modulo 2^32 */
    uint32_t long_ticks;
    uint64_t pulse_allowance; /* how much longer RF may stay on */
    uint64_t max_pulse_ticks;
    uint64_t ticks_left;        /* of a segment that is queued in part */
    const struct segment *next; /* in the batch */
    const struct spinseq_board *board;
    spinseq_State state;
    spinseq_Fault fault;
    bool playing;        /* the step timer has been started */
    bool pulse_too_long; /* the next segment's; like bad code, it is a fault once the steps before it have played */
    uint32_t begun;
    uint32_t starved_at; /* the last step whose code was missing when it was looked for */
    uint64_t played;
    uint64_t step_seen_at;
} run;

static struct note notes[PORT_STEP_SLOTS];
static struct code_batch batch;

static void reset(const struct spinseq_board *board, spinseq_State state) {
    memset(&run, 0, sizeof run);
    run.board = board;
    run.state = state;
    run.long_ticks = LONG_SEGMENT * board->min_ticks;
    run.next = batch.end = batch.segments;
    batch.stop = CODE_GOES_ON;
    code_clear(board);
}

void run_init(const struct spinseq_board *board) {
    reset(board, spinseq_State_STATE_IDLE);
    port_pulse(PORT_DDS_RESET);
    dds_tune(&run.dds, board->dds, 0);
}

static struct note *note_of(uint32_t step) {
    return &notes[step % PORT_STEP_SLOTS];
}

static void count_up_to(uint32_t segment) {
    run.played += segment - (uint32_t)run.played;
}

static void take_progress(const struct port_progress *progress) {
    uint32_t newly_begun = progress->begun - run.begun;

    if (newly_begun > 0 && newly_begun <= run.pushed - run.begun) {
        run.begun = progress->begun;
        run.step_seen_at = port_now();
        count_up_to(note_of(run.begun - 1)->segment);
    }
    if (progress->halted) {
        count_up_to(run.begun != run.pushed ? note_of(run.begun)->segment : run.segments);
    }
}

static void finish(spinseq_Fault fault) {
    if (run.playing) {
        struct port_progress progress = port_steps_stop();
        run.playing = false;
        take_progress(&progress);
        if (progress.failed && fault == spinseq_Fault_FAULT_NONE) {
            fault = spinseq_Fault_FAULT_HARDWARE;
        }
    }
    dds_silence(run.board->dds);
    run.fault = fault;
    run.state = fault == spinseq_Fault_FAULT_NONE ? spinseq_State_STATE_DONE : spinseq_State_STATE_FAULT;
}

static bool is_under_way(void) {
    return run.state == spinseq_State_STATE_LOADING || run.state == spinseq_State_STATE_RUNNING;
}

void run_fail(spinseq_Fault fault) {
    if (is_under_way()) {
        finish(fault);
    }
}

void run_abort(void) {
    if (is_under_way()) {
        finish(spinseq_Fault_FAULT_ABORTED);
    } else {
        dds_silence(run.board->dds);
    }
}

void run_begin(const spinseq_Begin *begin) {
    const struct spinseq_board *board = run.board;

    if (run.state == spinseq_State_STATE_RUNNING) {
        finish(spinseq_Fault_FAULT_PROTOCOL);
        return;
    }
    reset(board, spinseq_State_STATE_LOADING);
    if (begin->carrier > UINT32_MAX) {
        finish(spinseq_Fault_FAULT_PROTOCOL);
        return;
    }
    /* Less 1, so that 0, which is no limit, is the largest. */
    bool hosts_is_less = begin->max_pulse_ticks - 1 < board->max_pulse_ticks - 1;
    run.max_pulse_ticks = hosts_is_less ? begin->max_pulse_ticks : board->max_pulse_ticks;
    run.pulse_allowance = run.max_pulse_ticks;
    run.limits_pulses = run.max_pulse_ticks != 0;
    dds_tune(&run.dds, board->dds, (uint32_t)begin->carrier);
}

void run_append(const uint8_t *bytes, uint32_t count) {
    if (is_under_way() && !code_append(bytes, count)) {
        finish(spinseq_Fault_FAULT_PROTOCOL);
    }
}

void run_start(void) {
    if (run.state == spinseq_State_STATE_LOADING) {
        run.state = spinseq_State_STATE_RUNNING;
        port_steps_clear();
    }
}

static bool batch_is_queued(void) {
    return run.next == batch.end && run.ticks_left == 0;
}

static spinseq_Fault cause_of_halt(void) {
    static const spinseq_Fault faults[] = {
        [CODE_GOES_ON] = spinseq_Fault_FAULT_LATE,
        [CODE_STARVED] = spinseq_Fault_FAULT_UNDERRUN,
        [CODE_END] = spinseq_Fault_FAULT_NONE,
        [CODE_BAD] = spinseq_Fault_FAULT_BAD_CODE,
    };

    /* Steps were queued after the timer had given up on them. */
    if (run.begun != run.pushed) {
        return faults[run.starved_at - run.begun <= run.pushed - run.begun ? CODE_STARVED : CODE_GOES_ON];
    }
    if (run.pulse_too_long) {
        return spinseq_Fault_FAULT_MAX_PULSE;
    }
    return faults[batch_is_queued() ? batch.stop : CODE_GOES_ON];
}

/* `now` was read before the progress, so the wait has truly lasted that long. */
static bool trigger_is_overdue(uint64_t now) {
    return now > run.step_seen_at && now - run.step_seen_at > note_of(run.begun - 1)->timeout;
}

void run_follow(void) {
    if (!run.playing) {
        return;
    }
    uint64_t now = port_now();
    struct port_progress progress = port_steps_progress();

    take_progress(&progress);
    if (progress.failed) {
        finish(spinseq_Fault_FAULT_HARDWARE);
    } else if (progress.halted) {
        finish(cause_of_halt());
    } else if (progress.awaits_trigger && trigger_is_overdue(now)) {
        finish(spinseq_Fault_FAULT_TRIGGER_TIMEOUT);
    }
}

static inline bool fits_max_pulse(const struct segment *segment) {
    if (segment->tone.amplitude == 0) {
        run.pulse_allowance = run.max_pulse_ticks;
    } else if (segment->ticks <= run.pulse_allowance) {
        run.pulse_allowance -= segment->ticks;
    } else {
        return false;
    }
    return true;
}

static inline void push_step(uint32_t ticks) {
    note_of(run.pushed++)->segment = run.segments;
    run.step.ticks = ticks;
    port_steps_push(&run.step);
}

static void push_piece(void) {
    uint32_t ticks = (uint32_t)run.ticks_left;

    if (run.ticks_left > LONGEST_STEP) {
        ticks = LONGEST_STEP / 2;
    } else if (ticks >= run.long_ticks) {
        ticks -= run.board->min_ticks;
    }
    push_step(ticks);
    run.ticks_left -= ticks;
    run.segments += run.ticks_left == 0;
    run.step.continues = run.ticks_left > 0;
    run.step.awaits_trigger = false;
    dds_prolong(&run.dds, run.step.spi);
}

static void push_first_piece(const struct segment *segment) {
    run.ticks_left = segment->ticks;
    if (segment->flags & SEGMENT_AWAITS_TRIGGER) {
        note_of(run.pushed)->timeout = segment->ticks;
        run.ticks_left = run.board->min_ticks;
        run.step.awaits_trigger = true;
    }
    if (segment->flags & SEGMENT_BEGINS_SHOT) {
        dds_prepare_shot(&run.dds, &segment->tone, (uint32_t)run.ticks_left, run.step.spi);
    } else {
        dds_prepare(&run.dds, &segment->tone, (uint32_t)run.ticks_left, run.step.spi);
    }
    push_piece();
}

/* Queues segments up to the end of the batch, or to one that takes more than a step. Returns the next. */
static const struct segment *push_segments(const struct segment *segment) {
    for (; segment != batch.end; segment++) {
        if (run.limits_pulses && !fits_max_pulse(segment)) {
            run.pulse_too_long = true;
            break;
        }
        run.step.lines = segment->markers;
        if ((segment->flags | (uint32_t)(segment->ticks >> 32)) == 0 && (uint32_t)segment->ticks < run.long_ticks) {
            dds_prepare(&run.dds, &segment->tone, (uint32_t)segment->ticks, run.step.spi);
            push_step((uint32_t)segment->ticks);
            run.segments++;
        } else {
            push_first_piece(segment);
            if (run.step.continues) {
                return segment + 1;
            }
        }
    }
    return segment;
}

/* Queues the rest of the batch, or a new one. Returns false if it must wait for room or code, or has no more to do. */
static bool queue_batch(void) {
    if (batch_is_queued() && batch.stop <= CODE_STARVED) {
        code_execute(&batch);
        run.next = batch.segments;
    }
    while (!batch_is_queued()) {
        if (run.pulse_too_long || run.pushed - run.begun > MAX_QUEUED_STEPS - CODE_BATCH) {
            return false;
        }
        if (run.ticks_left > 0) {
            push_piece();
        } else {
            run.next = push_segments(run.next);
        }
    }
    return batch.stop == CODE_GOES_ON;
}

enum spinseq_activity run_feed(void) {
    if (run.state != spinseq_State_STATE_RUNNING) {
        return SPINSEQ_WAITING;
    }
    if (queue_batch()) {
        return SPINSEQ_BUSY;
    }
    /* Only with the queue nearly full, or with no more to put in it. */
    if (!run.playing) {
        run.playing = true;
        port_steps_start();
    }
    if (batch_is_queued() && batch.stop == CODE_STARVED) {
        run.starved_at = run.pushed;
        return SPINSEQ_STARVED;
    }
    return SPINSEQ_WAITING;
}

spinseq_State run_state(void) {
    return run.state;
}

uint32_t run_credit(void) {
    return code_credit();
}

void run_report(spinseq_Status *status) {
    status->state = run.state;
    status->fault = run.fault;
    status->credit = run_credit();
    status->played = run.played;
    status->checksum = run.state == spinseq_State_STATE_DONE ? code_checksum() : 0;
}
