/*
 * The step timer. Its clock follows the wall clock, but stands still while the queue is empty: a desktop cannot promise
 * to run either this program or the host in time. Only code that stays away for GRACE_TICKS is an underrun.
 */
#include "model.h"
#include "posix.h"

#define GRACE_TICKS (500u * TICKS_PER_MS)
#define SHORTEST_SLEEP (TICKS_PER_MS / 20u)
#define LONGEST_SLEEP (10u * TICKS_PER_MS)

static double clock_speed;
static bool trigger_is_wired;
static struct model chip;
static struct port_step queue[PORT_STEP_SLOTS];

static struct timer {
    struct port_progress progress;
    uint32_t pushed;
    bool running;
    bool dry;     /* the last step is over */
    bool blocked; /* by a trigger that never comes */
    uint64_t dry_since;
    uint64_t looked_at;
    uint64_t ticks_left; /* of the step that is playing */
    uint64_t ticks_queued;
    uint32_t carrier;
    uint32_t lead;
    struct row row;
} timer;

void steps_init(double speed, bool triggers_come) {
    clock_speed = speed;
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
    timer.looked_at = port_now();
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
    timer.blocked = step->awaits_trigger && !trigger_is_wired;
}

static void play(uint64_t ticks) {
    timer.row.ticks += ticks;
    timer.lead += timer.row.offset * (uint32_t)ticks * dds_ad9959.clocks_per_tick;
}

struct port_progress port_steps_progress(void) {
    const uint64_t now = port_now();
    uint64_t due = (uint64_t)((double)(now - timer.looked_at) * clock_speed);

    timer.looked_at = now;
    while (!timer.dry) {
        if (timer.blocked || due < timer.ticks_left) {
            play(due);
            timer.ticks_left -= timer.blocked ? 0 : due;
            break;
        }
        play(timer.ticks_left);
        due -= timer.ticks_left;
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

uint64_t steps_settle(enum spinseq_activity activity) {
    if (timer.running && timer.dry && (activity == SPINSEQ_WAITING || port_now() - timer.dry_since > GRACE_TICKS)) {
        timer.progress.halted = true;
        return 0;
    }
    if (activity == SPINSEQ_BUSY) {
        return 0;
    }
    if (!timer.running) {
        return LONGEST_SLEEP;
    }
    timer.progress.failed |= !record_flush();
    uint64_t sleep = (uint64_t)((double)(timer.ticks_left + timer.ticks_queued / 4) / clock_speed);
    if (timer.dry || timer.blocked || sleep > LONGEST_SLEEP) {
        return LONGEST_SLEEP;
    }
    return sleep < SHORTEST_SLEEP ? SHORTEST_SLEEP : sleep;
}
