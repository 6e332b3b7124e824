/*
 * The step timer: DMA feeds a ring of records to one PIO state machine, which runs at one instruction a tick and drives
 * SPI, I/O_UPDATE and the lines. The processor has no part in the timing.
 *
 * The slot after the last step always says "halt", and a step is published by one write that replaces that word. So
 * if the processor is late, or dead, the state machine meets a halt and switches RF off by itself.
 */
#include "board.h"
#include "dds.h"

#include <string.h>

#define PIO_CTRL REG(0x50200000u)
#define PIO_FDEBUG REG(0x50200008u)
#define PIO_FLEVEL REG(0x5020000cu)
#define PIO_TXF_ADDRESS 0x50200010u
#define PIO_INSTR_MEM(index) REG(0x50200048u + 4u * (index))
#define SM_EXECCTRL REG(0x502000ccu)
#define SM_SHIFTCTRL REG(0x502000d0u)
#define SM_ADDR REG(0x502000d4u)
#define SM_INSTR REG(0x502000d8u)
#define SM_PINCTRL REG(0x502000dcu)
#define PIO_ENABLE 0x01u
#define PIO_RESTART 0x10u
#define TX_STALLED (1u << 24)
#define TX_LEVEL (PIO_FLEVEL & 0xfu)

/* Channel FEED copies one lap of the ring, then channel REARM starts it again. */
#define FEED 0u
#define REARM 1u
#define DMA_READ_ADDR(channel) REG(0x50000000u + 0x40u * (channel))
#define DMA_WRITE_ADDR(channel) REG(0x50000004u + 0x40u * (channel))
#define DMA_COUNT(channel) REG(0x50000008u + 0x40u * (channel))
#define DMA_CTRL(channel) REG(0x50000010u + 0x40u * (channel))
#define DMA_FEED_COUNT_AND_START_ADDRESS 0x5000001cu
#define DMA_CHAN_ABORT REG(0x50000444u)
#define DMA_ENABLE_FOR_WORDS 0x09u
#define DMA_INCREMENT_READ 0x10u
#define DMA_RING_OF_32_KB (15u << 6)
#define DMA_CHAIN_TO(channel) ((channel) << 11)
#define DMA_PACED_BY_PIO0_TX0 (0u << 15)
#define DMA_UNPACED (0x3fu << 15)
#define DMA_BUSY (1u << 24)

/* PIO instructions. Each takes one tick, and drives SCLK and I/O_UPDATE low unless it says otherwise. */
#define JMP(condition, target) ((condition) << 5 | (target))
#define ALWAYS 0u
#define X_DECREMENTS 2u
#define Y_DECREMENTS 4u
#define BITS_REMAIN 7u
#define WAIT_FOR_TRIGGER(level) (0x2000u | (level) << 7 | PIN_TRIGGER)
#define OUT_ONE_BIT 0x6001u
#define PULL 0x80a0u
#define MOV(to, from) (0xa000u | (to) << 5 | (from))
#define SET(to, value) (0xe000u | (to) << 5 | (value))
#define PINS 0u
#define X 1u
#define Y 2u
#define EXEC 4u
#define PC 5u
#define ISR 6u
#define OSR 7u
#define SCLK_HIGH 0x0800u
#define UPDATE_HIGH 0x1000u
#define THEN_IDLE(ticks) ((ticks) << 8)
#define LATCH(lines) (SET(PINS, lines) | UPDATE_HIGH | THEN_IDLE(3u))

enum label {
    FETCH = 0,
    PRELOAD = 2,
    NEXT_WORD = 3,
    NEXT_BIT = 4,
    AWAIT = 11,
    HOLD = 13,
    COUNT = 15,
    HALT = 16,
    NEXT_OFF_BIT = 17,
    HALTED = 21,
};

/* PRELOAD and HALT both reach their latch in 395 ticks, so the last step is as exact as any other. */
static const uint16_t program[] = {
    [FETCH] = PULL,
    MOV(PC, OSR), /* record.entry */

    [PRELOAD] = SET(Y, 3u),
    [NEXT_WORD] = PULL,
    [NEXT_BIT] = OUT_ONE_BIT | THEN_IDLE(1u),
    JMP(BITS_REMAIN, NEXT_BIT) | SCLK_HIGH,
    JMP(Y_DECREMENTS, NEXT_WORD),
    PULL,
    MOV(EXEC, OSR), /* record.latch */
    PULL,
    MOV(PC, OSR), /* record.after_latch */

    [AWAIT] = WAIT_FOR_TRIGGER(0u),
    WAIT_FOR_TRIGGER(1u),

    [HOLD] = PULL,
    MOV(X, OSR),
    [COUNT] = JMP(X_DECREMENTS, COUNT), /* and wraps to FETCH */

    [HALT] = MOV(OSR, ISR) | THEN_IDLE(7u),
    [NEXT_OFF_BIT] = OUT_ONE_BIT | THEN_IDLE(7u),
    JMP(BITS_REMAIN, NEXT_OFF_BIT) | SCLK_HIGH | THEN_IDLE(3u),
    MOV(Y, Y) | THEN_IDLE(2u),
    LATCH(0u),
    [HALTED] = JMP(ALWAYS, HALTED),
};

/* Ticks to the next latch, beside record.count: from a latch, and from a trigger edge (2 are the input's synchroniser).
 */
#define TICKS_FROM_LATCH 406u
#define TICKS_FROM_EDGE 403u

struct record {
    volatile uint32_t entry; /* PRELOAD or HALT */
    uint32_t spi[4];
    uint32_t latch;
    uint32_t after_latch; /* AWAIT or HOLD */
    uint32_t count;
};

#define SLOTS PORT_STEP_SLOTS
#define WORDS_PER_RECORD 8u
#define WORDS_AFTER_LATCH 2u

typedef char the_ring_is_as_large_as_dma_can_wrap[SLOTS * sizeof(struct record) == 32768 ? 1 : -1];

static struct record ring[SLOTS] __attribute__((section(".ring"), aligned(32768)));
static const uint32_t words_per_lap = SLOTS * WORDS_PER_RECORD;
static uint32_t pushed;

/* For each run, so that nothing is left of one that was stopped, such as DMA's count of the FIFO's free places. */
static void load_program(void) {
    restart_blocks(RESET_PIO0 | RESET_DMA);
    for (unsigned i = 0; i < sizeof program / sizeof program[0]; i++) {
        PIO_INSTR_MEM(i) = program[i];
    }
    SM_EXECCTRL = COUNT << 12 | FETCH << 7;
    SM_SHIFTCTRL = 0; /* top bit first */
    /* The counts of the side-set, SET and OUT pins, then the first pin of each. */
    SM_PINCTRL = 2u << 29 | LINES << 26 | 1u << 20 | PIN_SCLK << 10 | PIN_LINE_0 << 5 | PIN_SDIO;
}

void port_steps_clear(void) {
    pushed = 0;
    ring[0].entry = HALT;
}

inline __attribute__((always_inline)) void port_steps_push(const struct port_step *step) {
    struct record *record = &ring[pushed % SLOTS];

    memcpy(record->spi, step->spi, sizeof record->spi);
    record->latch = LATCH(step->lines);
    if (step->awaits_trigger) {
        record->after_latch = AWAIT;
        record->count = step->ticks - TICKS_FROM_EDGE;
    } else {
        record->after_latch = HOLD;
        record->count = step->ticks - TICKS_FROM_LATCH;
    }
    ring[++pushed % SLOTS].entry = HALT;
    /* The processor keeps its writes in order; this makes the compiler do so too. */
    __asm__ volatile("" ::: "memory");
    record->entry = PRELOAD;
}

static void rewind_state_machine(void) {
    PIO_CTRL = PIO_RESTART;
    while (TX_LEVEL > 0) {
        SM_INSTR = PULL;
    }
    REG(PIO_TXF_ADDRESS) = dds_ad9959.off[0];
    SM_INSTR = PULL;
    SM_INSTR = MOV(ISR, OSR);
    SM_INSTR = SET(PINS, 0u);
    SM_INSTR = JMP(ALWAYS, FETCH);
}

void port_steps_start(void) {
    load_program();
    rewind_state_machine();
    pins_hand_to(FUNCTION_PIO0);

    DMA_READ_ADDR(REARM) = (uintptr_t)&words_per_lap;
    DMA_WRITE_ADDR(REARM) = DMA_FEED_COUNT_AND_START_ADDRESS;
    DMA_COUNT(REARM) = 1;
    DMA_CTRL(REARM) = DMA_ENABLE_FOR_WORDS | DMA_UNPACED | DMA_CHAIN_TO(REARM);
    DMA_READ_ADDR(FEED) = (uintptr_t)ring;
    DMA_WRITE_ADDR(FEED) = PIO_TXF_ADDRESS;
    DMA_CTRL(FEED) =
        DMA_ENABLE_FOR_WORDS | DMA_INCREMENT_READ | DMA_RING_OF_32_KB | DMA_PACED_BY_PIO0_TX0 | DMA_CHAIN_TO(REARM);
    REG(DMA_FEED_COUNT_AND_START_ADDRESS) = words_per_lap;
    while (TX_LEVEL < 4) {
    }
    PIO_FDEBUG = TX_STALLED;
    PIO_CTRL = PIO_ENABLE;
}

/* Exact while the state machine stands still, and within a step while it preloads. */
struct port_progress port_steps_progress(void) {
    struct port_progress progress;
    const uint32_t address = SM_ADDR;

    progress.awaits_trigger = address >= AWAIT && address < HOLD;
    progress.halted = address == HALTED;
    /* DMA kept the state machine waiting, so a step was too long. */
    progress.failed = (PIO_FDEBUG & TX_STALLED) != 0;
    uint32_t fetched = (DMA_READ_ADDR(FEED) - (uintptr_t)ring) / sizeof(uint32_t);
    uint32_t slot = (fetched - TX_LEVEL + WORDS_AFTER_LATCH) / WORDS_PER_RECORD;
    progress.begun = pushed - (pushed - slot) % SLOTS;
    return progress;
}

struct port_progress port_steps_stop(void) {
    PIO_CTRL = 0;
    pins_hand_to(FUNCTION_SIO);
    struct port_progress progress = port_steps_progress();
    DMA_CTRL(REARM) = DMA_CHAIN_TO(REARM);
    DMA_CTRL(FEED) = DMA_CHAIN_TO(FEED);
    DMA_CHAN_ABORT = 1u << FEED | 1u << REARM;
    while ((DMA_CTRL(FEED) | DMA_CTRL(REARM)) & DMA_BUSY) {
    }
    return progress;
}
