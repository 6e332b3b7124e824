/* A Raspberry Pi Pico wired to an AD9959, as docs/firmware.md shows. */
#ifndef SPINSEQ_BOARD_H
#define SPINSEQ_BOARD_H

#include "port.h"
#include "rp2040.h"

#define PIN_TX 0u
#define PIN_RX 1u
#define PIN_SCLK 2u
#define PIN_UPDATE 3u /* must follow PIN_SCLK: the two are the state machine's side-set pins */
#define PIN_SDIO 4u
#define PIN_SYNC 5u
#define PIN_RESET 6u
#define PIN_LINE_0 10u
#define PIN_TRIGGER 15u
#define PIN_REF_CLK 21u
#define PIN_LED 25u

#define LINES 4u
#define MIN_TICKS 500u

#ifndef BAUD
#define BAUD 921600u
#endif

void on_reset(void);

void clocks_init(void);
void clocks_sleep(void);
void watchdog_start(void);
void watchdog_feed(void);
void watchdog_reboot(void);
void on_timer(void);

void pins_init(void);
void pins_light_led(void);
/* Hands SPI, I/O_UPDATE and the lines to FUNCTION_PIO0, or to FUNCTION_SIO, which holds them low. */
void pins_hand_to(uint32_t function);
/* Takes the lines low and holds the DDS in reset. It relies on nothing in RAM. */
void pins_make_safe(void);

void uart_init(void);
void on_uart(void);

#endif
