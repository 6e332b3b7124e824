/*
 * The second boot stage. The boot ROM copies these 256 bytes to RAM, checks their CRC (added by uf2.py) and runs them.
 * They map the flash with the plain 03h read command, which every flash chip has. Its speed does not matter, because
 * the firmware runs from RAM.
 */
#define SSI 0x18000000
#define CTRLR0 0x00
#define CTRLR1 0x04
#define SSIENR 0x08
#define BAUDR 0x14
#define SPI_CTRLR0 0xf4

#define FRAMES_OF_32_BITS (31 << 16)
#define EEPROM_READ_MODE (3 << 8)
#define READ_COMMAND (0x03 << 24)
#define COMMAND_OF_8_BITS (2 << 8)
#define ADDRESS_OF_24_BITS (6 << 2)

    .syntax unified
    .thumb
    .section .boot2, "ax"

    ldr r0, =SSI
    movs r1, #0
    str r1, [r0, #SSIENR]
    str r1, [r0, #CTRLR1]
    movs r1, #4
    str r1, [r0, #BAUDR]
    ldr r1, =FRAMES_OF_32_BITS | EEPROM_READ_MODE
    str r1, [r0, #CTRLR0]
    ldr r1, =READ_COMMAND | COMMAND_OF_8_BITS | ADDRESS_OF_24_BITS
    movs r2, #SPI_CTRLR0
    str r1, [r0, r2]
    movs r1, #1
    str r1, [r0, #SSIENR]

    /* Copy the image, vector table first, from flash to RAM. */
    ldr r0, =image_in_flash
    ldr r1, =image_start
    ldr r2, =image_end
copy:
    ldmia r0!, {r3}
    stmia r1!, {r3}
    cmp r1, r2
    blo copy

    ldr r0, =image_start
    ldr r1, =0xe000ed08 /* VTOR */
    str r0, [r1]
    ldmia r0, {r0, r1}
    msr msp, r0
    bx r1

    .ltorg
    .org 256
