"""The file and wire formats once more, sharing nothing with the C code."""

import struct
import zlib

import numpy as np


def packet(kind, data=b""):
    body = bytes([kind, len(data)]) + bytes(data)
    crc = 0xFFFF
    for byte in body:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0x8408 if crc & 1 else crc >> 1
    return body + struct.pack("<H", crc ^ 0xFFFF)


def take_stream(data, at=0):
    """Returns flags, x, y, the pixels, and where the next command starts."""
    assert data[at : at + 10] == packet(40, data[at + 2 : at + 8]) and data[at + 2] == 2
    flags, x, y, width, height = data[at + 3 : at + 8]
    pixels, at = bytearray(), at + 10
    while len(pixels) < width * height:
        is_run = flags & 4 and data[at] == 3
        pixels += data[at + 2 : at + 3] * data[at + 1] if is_run else data[at : at + 1]
        at += 3 if is_run else 1
    return flags, x, y, np.frombuffer(bytes(pixels), np.uint8).reshape(height, width), at


def read_rle(data):
    *_, pixels, end = take_stream(data)
    assert end == len(data)
    return pixels


def clip_frames(data, wipe_at_ms=-1):
    """Yields each frame's milliseconds, bytes, number of commands, and the screen after it."""
    width, height = struct.unpack_from("<HH", data, 12)
    body, at, screen = zlib.decompress(data[32:]), 0, np.zeros((height, width), np.uint8)
    while at < len(body):
        duration, size = struct.unpack_from("<II", body, at)
        at, end, commands = at + 8, at + 8 + size, 0
        if 0 <= wipe_at_ms < duration:
            screen[:] = 0
        wipe_at_ms -= duration
        while at < end:
            flags, x, y, pixels, at = take_stream(body, at)
            area = screen[y : y + pixels.shape[0], x : x + pixels.shape[1]]
            area[:] = np.where(pixels > 0, pixels, area) if flags & 1 else pixels
            commands += 1
        yield duration, size, commands, screen.copy()


def screen_at(frames, milliseconds):
    for duration, _, _, screen in frames:
        milliseconds -= duration
        if milliseconds < 0:
            break
    return screen


def make_clip(width, height, frames):
    body = zlib.compress(b"".join(struct.pack("<II", ms, len(data)) + data for ms, data in frames))
    total = sum(ms for ms, _ in frames)
    head = b"CFACLIP\n" + struct.pack("<4H3I", 1, 0, width, height, len(frames), total, zlib.crc32(body))
    return head + struct.pack("<I", zlib.crc32(head)) + body


class Cff:
    def __init__(self, data):
        assert data[:6] == b"CFFF\x69\x00"
        self.width, self.height, self.first, self.end = struct.unpack_from("<BBHH", data, 6)
        self.spacing, self.offset, self.flags = tuple(data[12:14]), tuple(data[14:16]), data[16]
        size = 2 + (self.width * self.height + 1) // 2
        assert len(data) == 149 + size * (self.end - self.first)
        self.advances, self.cells = {}, {}
        for code in range(self.first, self.end):
            record = np.frombuffer(data, np.uint8, size, 149 + size * (code - self.first))
            if record[0] & 1:
                nibbles = np.stack([record[2:] >> 4, record[2:] & 15], 1).ravel()
                self.advances[code] = int(record[1])
                self.cells[code] = nibbles[: self.width * self.height].reshape(self.height, self.width)

    def draw(self, text):
        """The text's ink bytes, on one line."""
        cells = [self.cells[ord(c)][:, : self.advances[ord(c)]] for c in text]
        return (np.rint(np.hstack(cells).astype(float) * 31 / 7) * 8).astype(np.uint8)


def sealed(data):
    """The data and its CRC-32. Whatever it is part of has a CRC-32 that does not depend on the data."""
    return data + struct.pack("<I", zlib.crc32(data))


def read_index_as_release_1_2(data):
    """Each name's state, size and CRC-32. That release ends a name at its first NUL."""
    assert data[:10] == b"CFAINDEX\x01\0" and data == sealed(data[:-4])
    entries, at = {}, 10
    while at < len(data) - 4:
        *facts, length = struct.unpack_from("<BIIB", data, at)
        entries[data[at + 10 : at + 10 + length].partition(b"\0")[0].decode()] = tuple(facts)
        at += 10 + length
    return entries


def write_index_as_release_1_2(entries):
    rows = (struct.pack("<BIIB", *facts, len(name)) + name.encode() for name, facts in entries.items())
    return sealed(b"CFAINDEX\x01\0" + b"".join(rows))
