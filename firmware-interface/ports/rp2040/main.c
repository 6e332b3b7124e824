/* The vector table, the start from reset, and the main loop. */
#include "board.h"
#include "spinseq.h"

#define FIRST_IRQ 16
#define VECTORS (FIRST_IRQ + IRQ_UART0 + 1)

/* From link.ld. */
extern uint32_t bss_start[], bss_words[], stack_top[];

static const struct spinseq_board board = {
    .dds = &dds_ad9959,
    .firmware = "spinseq-pico 1",
    .max_pulse_ticks = SPINSEQ_MAX_PULSE_TICKS,
    .min_ticks = MIN_TICKS,
    .window_bytes = 2048,
    .lines = LINES,
    .trigger = true,
};

void on_reset(void) {
    for (uintptr_t i = 0; i < (uintptr_t)bss_words; i++) {
        bss_start[i] = 0;
    }
    pins_init();
    clocks_init();
    watchdog_start();
    uart_init();
    spinseq_init(&board);
    pins_light_led();
    for (;;) {
        watchdog_feed();
        if (spinseq_poll() != SPINSEQ_BUSY) {
            clocks_sleep();
        }
    }
}

/* The host learns of it as a reboot. */
static void on_fault(void) {
    pins_make_safe();
    watchdog_reboot();
    for (;;) {
    }
}

/* Any other exception jumps to 0 with the Thumb bit clear, which is a hard fault. */
__attribute__((section(".vectors"), used)) static const struct {
    // cppcheck-suppress unusedStructMember ; the processor reads it
    uint32_t *stack;
    // cppcheck-suppress unusedStructMember
    void (*handlers[VECTORS - 1])(void);
} vectors = {
    .stack = stack_top,
    .handlers = {on_reset, on_fault, on_fault, [FIRST_IRQ + IRQ_TIMER_0 - 1] = on_timer,
                 [FIRST_IRQ + IRQ_UART0 - 1] = on_uart},
};
