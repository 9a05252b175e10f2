"""The 13-byte frame and its replies."""

import struct

from .items import Command

HEADER = bytes.fromhex("BE EF 03 06 00")
FRAME_LENGTH = 13

DONE = b"\x06"
NOT_UNDERSTOOD = b"\x15"
CANNOT = b"\x1c\x00\x00"
BUSY = b"\x1f\x00\x00"
UNAUTHENTICATED = b"\x1f\x04\x00"


def data_reply(value: int) -> bytes:
    """Return the reply to a get, with a negative value in two's complement."""
    return struct.pack("<BH", 0x1D, value & 0xFFFF)


def command_in(frame: bytes) -> Command:
    """Return a frame's action, type number and setting code."""
    return Command(*struct.unpack("<3H", frame[7:]))


def crc_holds(frame: bytes) -> bool:
    """Check CRC-16/MODBUS, taken with its own place zeroed and sent high byte first."""
    crc = 0xFFFF
    for byte in frame[:5] + bytes(2) + frame[7:]:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return frame[5:7] == crc.to_bytes(2)
