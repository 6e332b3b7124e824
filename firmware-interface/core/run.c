#include "run.h"

#include "code.h"

#include <string.h>

#define MAX_QUEUED_STEPS (PORT_STEP_SLOTS - 4u)
#define INSTRUCTIONS_PER_FEED 64u
#define LONGEST_STEP (UINT32_C(1) << 31)
/* A segment of this many shortest steps, or more, ends with a shortest step: see port.h. */
#define LONG_SEGMENT 16u

/* Why no more steps are being queued. A fault that lies ahead takes effect when the steps before it have played. */
enum obstacle {
    NO_OBSTACLE,
    NO_CODE,
    END_OF_CODE,
    BAD_CODE,
    PULSE_TOO_LONG,
};

/* What the core remembers of a queued step. */
struct note {
    uint32_t segment; /* its index, modulo 2^32 */
    bool awaits_trigger;
    bool was_starved; /* its code was missing when first looked for */
    uint64_t timeout;
};

static struct {
    spinseq_State state;
    spinseq_Fault fault;
    enum obstacle obstacle;
    bool playing; /* the step timer has been started */
    const struct spinseq_board *board;
    uint32_t pushed;
    uint32_t begun;
    uint32_t segments;   /* decoded so far, modulo 2^32 */
    uint64_t ticks_left; /* of the last segment decoded, and not yet queued */
    uint64_t pulse_ticks;
    uint64_t max_pulse_ticks;
    struct port_step step;
    struct dds dds;
    uint64_t played;
    uint64_t step_seen_at;
} run;

static struct note notes[PORT_STEP_SLOTS];
static struct code code;

static void reset(const struct spinseq_board *board, spinseq_State state) {
    memset(&run, 0, sizeof run);
    run.board = board;
    run.state = state;
    code_clear(&code, board);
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
        bool in_a_segment = run.ticks_left > 0;
        count_up_to(run.begun != run.pushed ? note_of(run.begun)->segment : run.segments - in_a_segment);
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
    dds_tune(&run.dds, board->dds, (uint32_t)begin->carrier);
}

void run_append(const uint8_t *bytes, uint32_t count) {
    if (is_under_way() && !code_append(&code, bytes, count)) {
        finish(spinseq_Fault_FAULT_PROTOCOL);
    }
}

void run_start(void) {
    if (run.state == spinseq_State_STATE_LOADING) {
        run.state = spinseq_State_STATE_RUNNING;
        port_steps_clear();
    }
}

static spinseq_Fault cause_of_halt(void) {
    static const spinseq_Fault faults[] = {
        [NO_OBSTACLE] = spinseq_Fault_FAULT_LATE,         [NO_CODE] = spinseq_Fault_FAULT_UNDERRUN,
        [END_OF_CODE] = spinseq_Fault_FAULT_NONE,         [BAD_CODE] = spinseq_Fault_FAULT_BAD_CODE,
        [PULSE_TOO_LONG] = spinseq_Fault_FAULT_MAX_PULSE,
    };

    if (run.begun != run.pushed) {
        return faults[note_of(run.begun)->was_starved ? NO_CODE : NO_OBSTACLE];
    }
    return faults[run.obstacle];
}

/* `now` was read before the progress, so the wait has truly lasted that long. An edge ends it min_ticks later. */
static bool trigger_is_overdue(uint64_t now) {
    const struct note *note = note_of(run.begun - 1);
    uint64_t first_edge = run.step_seen_at + run.board->min_ticks;

    return note->awaits_trigger && now > first_edge && now - first_edge > note->timeout;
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
    } else if (trigger_is_overdue(now)) {
        finish(spinseq_Fault_FAULT_TRIGGER_TIMEOUT);
    }
}

static bool fits_max_pulse(const struct segment *segment) {
    if (segment->tone.amplitude == 0 || run.max_pulse_ticks == 0) {
        run.pulse_ticks = 0;
        return true;
    }
    if (segment->ticks > run.max_pulse_ticks - run.pulse_ticks) {
        return false;
    }
    run.pulse_ticks += segment->ticks;
    return true;
}

static void push_piece(void) {
    const uint32_t shortest = run.board->min_ticks;
    struct note *note = note_of(run.pushed++);
    uint32_t ticks = (uint32_t)run.ticks_left;

    if (run.ticks_left > LONGEST_STEP) {
        ticks = LONGEST_STEP / 2;
    } else if (ticks >= LONG_SEGMENT * shortest) {
        ticks -= shortest;
    }
    run.ticks_left -= ticks;
    run.step.ticks = ticks;
    note->segment = run.segments - 1;
    note->awaits_trigger = run.step.awaits_trigger;
    note->was_starved = run.obstacle == NO_CODE;
    run.obstacle = NO_OBSTACLE;
    port_steps_push(&run.step);
}

static void take_segment(const struct segment *segment) {
    run.segments++;
    if (segment->awaits_trigger) {
        note_of(run.pushed)->timeout = segment->ticks;
        run.ticks_left = run.board->min_ticks;
    } else {
        run.ticks_left = segment->ticks;
    }
    run.step.lines = segment->markers;
    run.step.awaits_trigger = segment->awaits_trigger;
    run.step.continues = false;
    dds_prepare(&run.dds, &segment->tone, (uint32_t)run.ticks_left, run.step.spi);
}

/* Queues a step, or executes an instruction that takes no time. Returns false at an obstacle. */
static bool advance(void) {
    if (run.ticks_left > 0) {
        run.step.continues = true;
        dds_prolong(&run.dds, run.step.spi);
    } else {
        struct segment segment;
        enum code_result result = code_execute(&code, &segment);

        if (result == CODE_NO_SEGMENT) {
            return true;
        }
        if (result != CODE_SEGMENT) {
            run.obstacle = result == CODE_STARVED ? NO_CODE : result == CODE_END ? END_OF_CODE : BAD_CODE;
            return false;
        }
        if (!fits_max_pulse(&segment)) {
            run.obstacle = PULSE_TOO_LONG;
            return false;
        }
        take_segment(&segment);
    }
    push_piece();
    return true;
}

enum spinseq_activity run_feed(void) {
    if (run.state != spinseq_State_STATE_RUNNING || run.obstacle > NO_CODE) {
        return SPINSEQ_WAITING;
    }
    for (unsigned budget = INSTRUCTIONS_PER_FEED; run.pushed - run.begun < MAX_QUEUED_STEPS && advance();) {
        if (--budget == 0) {
            return SPINSEQ_BUSY;
        }
    }
    /* Only with the queue as full as it can be. */
    if (!run.playing) {
        run.playing = true;
        note_of(UINT32_MAX)->awaits_trigger = false;
        port_steps_start();
    }
    return run.obstacle == NO_CODE ? SPINSEQ_STARVED : SPINSEQ_WAITING;
}

spinseq_State run_state(void) {
    return run.state;
}

uint32_t run_credit(void) {
    return code_credit(&code);
}

void run_report(spinseq_Status *status) {
    status->state = run.state;
    status->fault = run.fault;
    status->credit = run_credit();
    status->played = run.played;
    status->checksum = run.state == spinseq_State_STATE_DONE ? code.checksum : 0;
}
