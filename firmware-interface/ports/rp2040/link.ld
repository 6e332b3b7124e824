/* boot2.S copies the whole image to RAM, so that no flash cache miss can delay a step. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x10000000, LENGTH = 2M
    RAM (rwx) : ORIGIN = 0x20000000, LENGTH = 256K
    STACK (rw) : ORIGIN = 0x20040000, LENGTH = 8K
}

ENTRY(on_reset)

SECTIONS {
    .boot2 : { KEEP(*(.boot2)) } > FLASH

    /* DMA wraps at a multiple of the ring's size. */
    .ring (NOLOAD) : { *(.ring) } > RAM

    .image : ALIGN(256) {
        image_start = .;
        KEEP(*(.vectors))
        *(.text*) *(.rodata*) *(.data*)
        . = ALIGN(4);
        image_end = .;
    } > RAM AT > FLASH
    image_in_flash = LOADADDR(.image);

    .bss (NOLOAD) : ALIGN(8) {
        bss_start = .;
        *(.bss*) *(COMMON)
        . = ALIGN(4);
    } > RAM
    bss_words = SIZEOF(.bss) / 4;

    stack_top = ORIGIN(STACK) + LENGTH(STACK);

    /DISCARD/ : { *(.ARM.exidx*) }
}
