/* The clock tree, the microsecond timer and the watchdog. */
#include "board.h"

#define XOSC_CTRL REG(0x40024000u)
#define XOSC_STATUS REG(0x40024004u)
#define XOSC_STARTUP REG(0x4002400cu)
#define XOSC_1_TO_15_MHZ 0xaa0u
#define XOSC_ENABLE (0xfabu << 12)
#define XOSC_STABLE (1u << 31)
#define XOSC_MHZ 12u
#define XOSC_STARTUP_6_MS 282u

#define PLL_CS REG(0x40028000u)
#define PLL_PWR_ADDRESS 0x40028004u
#define PLL_FBDIV REG(0x40028008u)
#define PLL_PRIM REG(0x4002800cu)
#define PLL_LOCK (1u << 31)
#define PLL_VCO_AND_CORE_OFF 0x21u
#define PLL_POSTDIV_OFF 0x08u

#define CLK_GPOUT0_CTRL REG(0x40008000u)
#define CLK_GPOUT0_DIV REG(0x40008004u)
#define CLK_REF_CTRL REG(0x40008030u)
#define CLK_REF_SELECTED REG(0x40008038u)
#define CLK_SYS_CTRL_ADDRESS 0x4000803cu
#define CLK_SYS_SELECTED REG(0x40008044u)
#define CLK_PERI_CTRL REG(0x40008048u)
#define CLK_ENABLE (1u << 11)
#define REF_FROM_XOSC 2u
#define SYS_FROM_AUX 1u
#define GPOUT_FROM_CLK_SYS (6u << 5)

#define TIMER_ALARM0 REG(0x40054010u)
#define TIMER_RAW_HIGH REG(0x40054024u)
#define TIMER_RAW_LOW REG(0x40054028u)
#define TIMER_INTR REG(0x40054034u)
#define TIMER_INTE REG(0x40054038u)

#define WATCHDOG_CTRL REG(0x40058000u)
#define WATCHDOG_LOAD REG(0x40058004u)
#define WATCHDOG_TICK REG(0x4005802cu)
#define WATCHDOG_TRIGGER (1u << 31)
#define WATCHDOG_ENABLE (1u << 30)
#define WATCHDOG_TICK_ENABLE (1u << 9)
#define PSM_WDSEL REG(0x40010008u)
#define ALL_BUT_THE_OSCILLATORS 0x1fffcu

#define TICKS_PER_MICROSECOND (SYSTEM_HZ / 1000000u)
#define WATCHDOG_MICROSECONDS 20000u
#define SLEEP_MICROSECONDS 500u

static void start_pll(void) {
    restart_blocks(RESET_PLL_SYS);
    /* 12 MHz x 125 / 6 / 2 = 125 MHz */
    PLL_CS = 1;
    PLL_FBDIV = 125;
    CLEAR_BITS(PLL_PWR_ADDRESS) = PLL_VCO_AND_CORE_OFF;
    while (!(PLL_CS & PLL_LOCK)) {
    }
    PLL_PRIM = 6u << 16 | 2u << 12;
    CLEAR_BITS(PLL_PWR_ADDRESS) = PLL_POSTDIV_OFF;
}

void clocks_init(void) {
    PSM_WDSEL = ALL_BUT_THE_OSCILLATORS;
    XOSC_STARTUP = XOSC_STARTUP_6_MS;
    XOSC_CTRL = XOSC_ENABLE | XOSC_1_TO_15_MHZ;
    while (!(XOSC_STATUS & XOSC_STABLE)) {
    }
    CLEAR_BITS(CLK_SYS_CTRL_ADDRESS) = SYS_FROM_AUX;
    while (CLK_SYS_SELECTED != 1u) {
    }
    CLK_REF_CTRL = REF_FROM_XOSC;
    while (CLK_REF_SELECTED != 1u << REF_FROM_XOSC) {
    }
    start_pll();
    /* The auxiliary source, here the PLL, may only be chosen while it is not in use. */
    REG(CLK_SYS_CTRL_ADDRESS) = 0;
    SET_BITS(CLK_SYS_CTRL_ADDRESS) = SYS_FROM_AUX;
    while (CLK_SYS_SELECTED != 1u << SYS_FROM_AUX) {
    }
    CLK_PERI_CTRL = CLK_ENABLE;

    /* The DDS multiplies this by 4 and divides by 4 again, so its SYNC_CLK counts the same ticks as the steps do. */
    CLK_GPOUT0_DIV = 1u << 8;
    CLK_GPOUT0_CTRL = GPOUT_FROM_CLK_SYS;
    CLK_GPOUT0_CTRL = GPOUT_FROM_CLK_SYS | CLK_ENABLE;
    GPIO_PAD(PIN_REF_CLK) = PAD_FAST_8_MA;
    GPIO_CTRL(PIN_REF_CLK) = FUNCTION_CLOCK;

    WATCHDOG_TICK = WATCHDOG_TICK_ENABLE | XOSC_MHZ;
    restart_blocks(RESET_TIMER);
    TIMER_INTE = 1;
    NVIC_ISER = 1u << IRQ_TIMER_0;
}

uint64_t port_now(void) {
    uint32_t high;
    uint32_t low;

    do {
        high = TIMER_RAW_HIGH;
        low = TIMER_RAW_LOW;
    } while (high != TIMER_RAW_HIGH);
    return ((uint64_t)high << 32 | low) * TICKS_PER_MICROSECOND;
}

void port_pause(uint32_t microseconds) {
    const uint64_t end = port_now() + (uint64_t)microseconds * TICKS_PER_MICROSECOND;

    while (port_now() <= end) {
    }
}

/* An interrupt since the last sleep has left an event behind, so a byte that has just come cannot be slept through. */
void clocks_sleep(void) {
    TIMER_ALARM0 = TIMER_RAW_LOW + SLEEP_MICROSECONDS;
    __asm__ volatile("wfe");
}

void on_timer(void) {
    TIMER_INTR = 1;
}

void watchdog_start(void) {
    watchdog_feed();
    WATCHDOG_CTRL = WATCHDOG_ENABLE;
}

void watchdog_feed(void) {
    /* It counts down twice a microsecond: erratum RP2040-E1. */
    WATCHDOG_LOAD = 2 * WATCHDOG_MICROSECONDS;
}

void watchdog_reboot(void) {
    WATCHDOG_CTRL = WATCHDOG_TRIGGER;
}
