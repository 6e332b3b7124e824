"""Turns a raw RP2040 flash image into a UF2 file, and signs its boot stage: uf2.py IMAGE.bin OUT.uf2"""

import struct
import sys
from pathlib import Path

FLASH = 0x10000000
PAGE = 256
MAGIC_START = (0x0A324655, 0x9E5D5157)
MAGIC_END = 0x0AB16F30
HAS_FAMILY = 0x2000
RP2040_FAMILY = 0xE48BFF56


def boot_crc(data: bytes) -> int:
    """Returns the CRC-32/MPEG-2 that the boot ROM expects in the last four bytes of the first page."""
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte << 24
        for _ in range(8):
            crc = (crc << 1 ^ (0x04C11DB7 if crc >> 31 else 0)) & 0xFFFFFFFF
    return crc


def to_uf2(image: bytes) -> bytes:
    stage = image[: PAGE - 4]
    signed = stage + struct.pack("<I", boot_crc(stage)) + image[PAGE:]
    pages = [signed[at : at + PAGE] for at in range(0, len(signed), PAGE)]
    return b"".join(
        struct.pack("<8I", *MAGIC_START, HAS_FAMILY, FLASH + n * PAGE, PAGE, n, len(pages), RP2040_FAMILY)
        + page.ljust(476, b"\0")
        + struct.pack("<I", MAGIC_END)
        for n, page in enumerate(pages)
    )


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(to_uf2(Path(sys.argv[1]).read_bytes()))
