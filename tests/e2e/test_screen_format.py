"""Version 4 of the .screen, from bytes that are put together here, and what a newer one gets."""

import struct
import zlib
from pathlib import Path

from support import ROOT, Case

FIELDS, STRINGS, PIXELS, PARAMETERS = 0, 10, 11, 19
RECT = 6


def sealed(data):
    return data + struct.pack("<I", zlib.crc32(data))


def table(number, data):
    return struct.pack("<II", number, len(data)) + data + bytes(4 - len(data) % 4)


def screen(parameters=(2, 0), kind=RECT, flags=1, more=b""):
    """One black rectangle of 20x10 at 5,6, with these parameters: its border and its radius."""
    field = struct.pack("<12i", kind, 1, 1, 5, 6, 20, 10, 31, -1, 0, 0, len(parameters))
    body = table(FIELDS, field) + table(STRINGS, b"\0r\0") + table(PIXELS, bytes([0, *range(32)]) + bytes(244 * 68))
    body += table(PARAMETERS, struct.pack(f"<{len(parameters)}i", *parameters)) + more
    Path("s.screen").write_bytes(sealed(b"CFASCREN" + struct.pack("<HIH", 4, len(body), flags) + (zlib.compress(body) if flags else body)))
    return "s.screen"


class Format(Case):
    def inked(self, path):
        return int((self.drawn(path) >= 16).sum())

    def test_compression_is_a_flag(self):
        self.assertEqual([self.inked(screen(flags=flags)) for flags in (0, 1)], [20 * 10 - 16 * 6] * 2)

    def test_parameters_that_are_missing_are_zero_and_unknown_ones_must_be(self):
        self.assertEqual([self.inked(screen(each)) for each in ((), (2,), (2, 0, 0))], [200, 104, 104])
        self.fails(["inspect", screen((2, 0, 1))], "upgrade cfa")

    def test_what_is_newer_asks_for_an_upgrade_unless_it_is_optional(self):
        self.assertEqual(self.inked(screen(more=table(0x80000063, b"note"))), 104)
        for newer in ({"kind": 99}, {"flags": 3}, {"more": table(0x63, b"more")}):
            self.fails(["inspect", screen(**newer)], "upgrade cfa")

    def test_an_unknown_kind_in_an_older_version_is_no_damage_either(self):
        data = bytearray((ROOT / "tests/data/v1.2/gauge-array.screen").read_bytes()[:-4])
        data[20] = 99
        Path("s.screen").write_bytes(sealed(bytes(data)))
        self.fails(["inspect", "s.screen"], "kind of field", "upgrade cfa")

    def test_a_fill_on_a_screen_of_cells_needs_version_4(self):
        over = "[text over]\nbox = 0,0,9,1\nvalue = Hi\n"
        Path("s.ini").write_text(f"[screen]\nmodel = cfa635\n[text under]\nbox = 0,0,9,1\nvalue = Covered\n{over}fill = yes\n")
        Path("alone.ini").write_text(f"[screen]\nmodel = cfa635\n{over}")
        self.cfa("screen", "s.ini", "-o", "s.screen")
        self.assertEqual(Path("s.screen").read_bytes()[8:10], b"\4\0")
        alone = self.drawn("alone.ini")
        for path in ("s.screen", ROOT / "tests/data/v1.3/filled.screen"):
            self.same(self.drawn(path), alone)
