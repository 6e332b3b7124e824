/*
 * The step timer. Its clock is virtual, or follows the wall clock. Either way it stands still while the queue is empty,
 * since a desktop cannot promise to run this program or the host in time. Code that stays away is an underrun only
 * after GRACE_TICKS, and only if a board would have run out by then too.
 */
#include "model.h"
#include "posix.h"

#define GRACE_TICKS (500u * TICKS_PER_MS)
#define LONGEST_SLEEP (10u * TICKS_PER_MS)

static bool follows_wall_clock;
static bool trigger_is_wired;
static struct model chip;
static struct port_step queue[PORT_STEP_SLOTS];

static struct timer {
    struct port_progress progress;
    uint32_t pushed;
    bool running;
    bool dry; /* the last step is over */
    uint64_t started_at;
    uint64_t ticks_played;
    uint64_t dry_since;
    uint64_t looked_at;
    uint64_t ticks_left; /* of the step that is playing */
    uint64_t ticks_queued;
    uint32_t carrier;
    uint32_t lead;
    struct row row;
} timer;

void steps_init(bool real_time, bool triggers_come) {
    follows_wall_clock = real_time;
    trigger_is_wired = triggers_come;
    model_power_up(&chip, &model_ad9959);
}

void port_pause(uint32_t microseconds) {
    (void)microseconds;
}

void port_spi(uint8_t byte) {
    model_spi(&chip, byte);
}

void port_pulse(enum port_pin pin) {
    model_pulse(&chip, pin);
}

void port_steps_clear(void) {
    timer = (struct timer){.carrier = chip.output.frequency};
    record_begin_run(spinseq_session());
}

void port_steps_push(const struct port_step *step) {
    queue[timer.pushed++ % PORT_STEP_SLOTS] = *step;
    timer.ticks_queued += step->ticks;
    timer.dry = false;
}

void port_steps_start(void) {
    timer.running = true;
    timer.started_at = timer.looked_at = port_now();
}

static void end_row(void) {
    if (timer.row.ticks > 0) {
        record_add(&timer.row);
        timer.row.ticks = 0;
    }
}

static void begin_step(void) {
    const struct port_step *step = &queue[timer.progress.begun++ % PORT_STEP_SLOTS];

    model_latch(&chip, step->spi, dds_ad9959.preload_bytes);
    if (chip.output.cleared) {
        timer.lead = 0;
    }
    if (!step->continues) {
        end_row();
        timer.row.amplitude = chip.output.amplitude;
        timer.row.phase = chip.output.phase + timer.lead;
        timer.row.offset = chip.output.frequency - timer.carrier;
        timer.row.lines = step->lines;
    }
    timer.ticks_left = step->ticks;
    timer.ticks_queued -= step->ticks;
    timer.progress.awaits_trigger = step->awaits_trigger && !trigger_is_wired;
}

static void play(uint64_t ticks) {
    timer.ticks_played += ticks;
    timer.row.ticks += ticks;
    timer.lead += timer.row.offset * (uint32_t)ticks * dds_ad9959.clocks_per_tick;
}

struct port_progress port_steps_progress(void) {
    const uint64_t now = port_now();
    uint64_t due = now - timer.looked_at;

    timer.looked_at = now;
    while (!timer.dry) {
        if (timer.progress.awaits_trigger) {
            play(due);
            break;
        }
        if (follows_wall_clock && due < timer.ticks_left) {
            play(due);
            timer.ticks_left -= due;
            break;
        }
        play(timer.ticks_left);
        due = follows_wall_clock ? due - timer.ticks_left : 0;
        timer.ticks_left = 0;
        if (timer.progress.begun == timer.pushed) {
            timer.dry = true;
            timer.dry_since = now;
        } else {
            begin_step();
        }
    }
    timer.progress.failed |= chip.misused;
    return timer.progress;
}

struct port_progress port_steps_stop(void) {
    end_row();
    timer.running = false;
    timer.progress.failed |= !record_flush();
    return timer.progress;
}

static bool has_waited_enough(void) {
    const uint64_t now = port_now();

    return now - timer.dry_since > GRACE_TICKS && now - timer.started_at > timer.ticks_played;
}

uint64_t steps_settle(enum spinseq_activity activity) {
    if (activity == SPINSEQ_BUSY) {
        return 0;
    }
    if (!timer.running) {
        return LONGEST_SLEEP;
    }
    if (timer.dry && (activity == SPINSEQ_WAITING || has_waited_enough())) {
        timer.progress.halted = true;
        return 0;
    }
    timer.progress.failed |= !record_flush();
    if (timer.dry || timer.progress.awaits_trigger) {
        return LONGEST_SLEEP;
    }
    uint64_t sleep = follows_wall_clock ? timer.ticks_left + timer.ticks_queued / 4 : 0;
    return sleep < LONGEST_SLEEP ? sleep : LONGEST_SLEEP;
}
