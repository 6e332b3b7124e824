/* UART0 at 8N1. An interrupt moves received bytes to a ring, so that none is lost while the core is busy. */
#include "board.h"

#define UART_DR REG(0x40034000u)
#define UART_FR REG(0x40034018u)
#define UART_IBRD REG(0x40034024u)
#define UART_FBRD REG(0x40034028u)
#define UART_LCR_H REG(0x4003402cu)
#define UART_CR REG(0x40034030u)
#define UART_IMSC REG(0x40034038u)

#define FR_RX_EMPTY (1u << 4)
#define FR_TX_FULL (1u << 5)
#define LCR_8_BITS_WITH_FIFOS 0x70u
#define CR_ENABLE_BOTH_WAYS 0x301u
#define IMSC_RX_AND_RX_TIMEOUT 0x50u

#define RING_BYTES 4096u

static volatile uint8_t ring[RING_BYTES];
static volatile uint32_t received;
static volatile uint32_t taken;

void uart_init(void) {
    /* clock / (16 x baud), in 64ths */
    const uint32_t divisor = (4 * SYSTEM_HZ + BAUD / 2) / BAUD;

    restart_blocks(RESET_UART0);
    UART_IBRD = divisor >> 6;
    UART_FBRD = divisor & 63u;
    UART_LCR_H = LCR_8_BITS_WITH_FIFOS;
    UART_CR = CR_ENABLE_BOTH_WAYS;
    UART_IMSC = IMSC_RX_AND_RX_TIMEOUT;
    GPIO_PAD(PIN_RX) = PAD_INPUT | PAD_PULL_UP;
    GPIO_CTRL(PIN_TX) = FUNCTION_UART;
    GPIO_CTRL(PIN_RX) = FUNCTION_UART;
    NVIC_ISER = 1u << IRQ_UART0;
}

/* A byte that is dropped or damaged here fails its frame's CRC, and the host sends the frame again. */
void on_uart(void) {
    uint32_t count = received;

    while (!(UART_FR & FR_RX_EMPTY)) {
        uint8_t byte = (uint8_t)UART_DR;
        if (count - taken < RING_BYTES) {
            ring[count++ % RING_BYTES] = byte;
        }
    }
    received = count;
}

size_t port_read(uint8_t *bytes, size_t capacity) {
    uint32_t first = taken;
    size_t count = received - first;

    if (count > capacity) {
        count = capacity;
    }
    for (size_t i = 0; i < count; i++) {
        bytes[i] = ring[(first + i) % RING_BYTES];
    }
    taken = first + count;
    return count;
}

size_t port_write(const uint8_t *bytes, size_t count) {
    size_t sent = 0;

    while (sent < count && !(UART_FR & FR_TX_FULL)) {
        UART_DR = bytes[sent++];
    }
    return sent;
}
