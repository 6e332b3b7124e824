// What the RP2040's boot ROM does with a UF2 file; rp2040js has no ROM of its own.

const FLASH = 0x10000000;
const BOOT_STAGE_IN_RAM = 0x20041f00;
const PAGE = 256;
const BLOCK = 512;

/** Returns the flash contents that copying the file onto a Pico would leave, or throws if the ROM would ignore it. */
export function readUf2(file) {
  const count = file.length / BLOCK;
  if (!Number.isInteger(count) || count === 0) {
    throw new Error("not a UF2 file: its length is no multiple of 512 bytes");
  }
  const flash = Buffer.alloc(count * PAGE);
  for (let n = 0; n < count; n++) {
    const block = file.subarray(n * BLOCK, (n + 1) * BLOCK);
    const header = [0x0a324655, 0x9e5d5157, 0x2000, FLASH + n * PAGE, PAGE, n, count, 0xe48bff56];
    if (header.some((word, i) => block.readUInt32LE(4 * i) !== word) || block.readUInt32LE(508) !== 0x0ab16f30) {
      throw new Error(`block ${n} is not part of an RP2040 UF2 file`);
    }
    block.copy(flash, n * PAGE, 32, 32 + PAGE);
  }
  if (crc32Mpeg2(flash.subarray(0, PAGE - 4)) !== flash.readUInt32LE(PAGE - 4)) {
    throw new Error("the boot stage has a wrong checksum");
  }
  return flash;
}

export function crc32Mpeg2(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    for (let bit = 7; bit >= 0; bit--) {
      crc = (crc << 1) ^ (((crc >>> 31) ^ (byte >> bit)) & 1 ? 0x04c11db7 : 0);
    }
  }
  return crc >>> 0;
}

/** Starts the boot stage. The flash stays unreadable until that has set the SSI up for 03h reads. */
export function boot(mcu, flash) {
  mcu.sram.fill(0xa5);
  mcu.sram.set(flash.subarray(0, PAGE), BOOT_STAGE_IN_RAM - 0x20000000);
  mcu.core.PC = BOOT_STAGE_IN_RAM;
  mcu.core.SP = BOOT_STAGE_IN_RAM;
  const ssi = mcu.findPeripheral(0x18000000);
  for (let i = 0; i < 100 && !ssi.ssienr; i++) {
    mcu.step();
  }
  if (!ssi.ssienr || ssi.crtlr0 !== 0x001f0300 || ssi.spictlr0 !== 0x03000218 || ssi.baudr < 2 || ssi.baudr % 2) {
    throw new Error("the boot stage does not map the flash");
  }
  mcu.flash.set(flash);
}
