/* The RP2040 registers that more than one file uses, by their datasheet names. */
#ifndef SPINSEQ_RP2040_H
#define SPINSEQ_RP2040_H

#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define SET_BITS(address) REG((address) + 0x2000u)
#define CLEAR_BITS(address) REG((address) + 0x3000u)

#define SYSTEM_HZ 125000000u

#define RESET_DMA (1u << 2)
#define RESET_IO_BANK0 (1u << 5)
#define RESET_PADS_BANK0 (1u << 8)
#define RESET_PIO0 (1u << 10)
#define RESET_PLL_SYS (1u << 12)
#define RESET_TIMER (1u << 21)
#define RESET_UART0 (1u << 22)

#define GPIO_CTRL(pin) REG(0x40014004u + 8u * (pin))
#define FUNCTION_UART 2u
#define FUNCTION_SIO 5u
#define FUNCTION_PIO0 6u
#define FUNCTION_CLOCK 8u
#define GPIO_ALWAYS_DRIVEN (3u << 12)

#define GPIO_PAD(pin) REG(0x4001c004u + 4u * (pin))
#define PAD_INPUT 0x42u /* with a Schmitt trigger */
#define PAD_PULL_UP 0x08u
#define PAD_PULL_DOWN 0x04u
#define PAD_FAST_8_MA 0x21u

#define NVIC_ISER REG(0xe000e100u)
#define IRQ_TIMER_0 0
#define IRQ_UART0 20

/* Resets the blocks and waits until they are ready. */
static inline void restart_blocks(uint32_t blocks) {
    const uint32_t reset = 0x4000c000u;
    const uint32_t reset_done = 0x4000c008u;

    SET_BITS(reset) = blocks;
    CLEAR_BITS(reset) = blocks;
    while ((REG(reset_done) & blocks) != blocks) {
    }
}

#endif
