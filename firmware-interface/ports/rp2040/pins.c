/* The pins under the processor's own control, between runs and in an emergency. */
#include "board.h"

#define SIO_OUT REG(0xd0000010u)
#define SIO_OUT_SET REG(0xd0000014u)
#define SIO_OUT_CLEAR REG(0xd0000018u)

static void drive(unsigned pin, uint32_t function) {
    GPIO_CTRL(pin) = function | GPIO_ALWAYS_DRIVEN;
}

void pins_hand_to(uint32_t function) {
    drive(PIN_UPDATE, function);
    for (unsigned line = 0; line < LINES; line++) {
        drive(PIN_LINE_0 + line, function);
    }
    drive(PIN_SCLK, function);
    drive(PIN_SDIO, function);
}

void pins_make_safe(void) {
    SIO_OUT = 1u << PIN_RESET;
    drive(PIN_RESET, FUNCTION_SIO);
    pins_hand_to(FUNCTION_SIO);
}

void pins_init(void) {
    restart_blocks(RESET_IO_BANK0 | RESET_PADS_BANK0);
    pins_make_safe();
    drive(PIN_SYNC, FUNCTION_SIO);
    drive(PIN_LED, FUNCTION_SIO);
    GPIO_PAD(PIN_SCLK) = PAD_FAST_8_MA | PAD_PULL_DOWN;
    GPIO_PAD(PIN_SDIO) = PAD_FAST_8_MA | PAD_PULL_DOWN;
    GPIO_PAD(PIN_UPDATE) = PAD_FAST_8_MA | PAD_PULL_DOWN;
    GPIO_PAD(PIN_TRIGGER) = PAD_INPUT | PAD_PULL_DOWN;
    GPIO_CTRL(PIN_TRIGGER) = FUNCTION_SIO;
}

void pins_light_led(void) {
    SIO_OUT_SET = 1u << PIN_LED;
}

/* Sets a pin and holds it for at least 32 ns. */
static void put(unsigned pin, bool high) {
    if (high) {
        SIO_OUT_SET = 1u << pin;
    } else {
        SIO_OUT_CLEAR = 1u << pin;
    }
    __asm__ volatile("nop; nop; nop");
}

void port_spi(uint8_t byte) {
    for (int bit = 7; bit >= 0; bit--) {
        put(PIN_SDIO, byte >> bit & 1);
        put(PIN_SCLK, true);
        put(PIN_SCLK, false);
    }
}

void port_pulse(enum port_pin pin) {
    static const uint8_t numbers[] = {
        [PORT_DDS_RESET] = PIN_RESET, [PORT_DDS_SYNC] = PIN_SYNC, [PORT_DDS_UPDATE] = PIN_UPDATE};
    /* Until its PLL is set up the DDS samples at a quarter of the usual rate. */
    const uint32_t microseconds = pin == PORT_DDS_RESET ? 100 : 1;

    put(numbers[pin], true);
    port_pause(microseconds);
    put(numbers[pin], false);
    port_pause(microseconds);
}
