"""Splash screens and the character modules."""

from pathlib import Path

import numpy as np
from PIL import Image

from formats import packet
from support import Case, Mock, noise

DIAGONAL = bytes([0x10, 0x08, 0x04, 0x02, 0x01, 0, 0, 0])


def save_bits(bits, name="p.png"):
    Image.fromarray(np.where(bits, 0, 255).astype(np.uint8)).save(name)


class Memory:
    """Display memory, as the datasheets lay it out."""

    def __init__(self, stride):
        self.stride, self.bytes = stride, bytearray(b"\xee" * 300)

    def __call__(self, kind, data):
        if kind == 9 and len(data) == 1:
            return data + self.bytes[0x40 + 8 * data[0] :][:8]
        if kind == 32 and len(data) == 3:
            return self.bytes[0x80 + self.stride * data[1] + data[0] :][: data[2]]
        if kind == 10:
            return data + self.bytes[data[0] :][:8]
        if kind in (9, 31):
            at, rest = (0x40 + 8 * data[0], data[1:]) if kind == 9 else (0x80 + self.stride * data[1] + data[0], data[2:])
            self.bytes[at : at + len(rest)] = rest
        return b""


class LiteralBytes(Case):
    def check(self, version, stride, width, text, rows, preamble=()):
        bits = np.zeros((8, width), bool)
        bits[range(5), range(width - 5, width)] = True
        save_bits(bits)
        self.cfa("splash", "--model", version[:6].decode(), "--line", "[ä@] 5°", "--image", "p.png", "--at", "2,1", "--contrast", 30, "-o", "s.splash")
        mock = Mock(self, version, Memory(stride))
        self.cfa("show", "s.splash")
        self.assertNotIn(packet(4), mock.heard)
        mock.heard.clear()
        self.cfa("show", "s.splash", "--store")
        columns = 16 if width == 5 else 20
        lines = [text, b"  \0"] + [b""] * (rows - 2)
        writes = [*preamble, (12, b"\0"), (9, b"\0" + DIAGONAL)] + [(31, bytes([0, row]) + line.ljust(columns)) for row, line in enumerate(lines)]
        self.assertEqual(mock.heard[: len(writes)], [packet(*each) for each in writes])
        self.assertEqual(mock.heard[-2:], [packet(13, b"\x1e"), bytes.fromhex("04002768")])

    def test_533(self):
        self.check(b"CFA533:1h1,1u1", 0x40, 5, b"[\xe1@] 5\xdf", 2)

    def test_631(self):
        self.check(b"CFA631:h2.0,v2.0", 0x40, 6, b"\xfa\x7b\xa0\xfc 5\x80", 2, [(32, b"\0")])

    def test_633(self):
        self.check(b"CFA633:h1.5,k1.9", 0x40, 5, b"[\xe1@] 5\xdf", 2)

    def test_an_old_633_takes_whole_rows(self):
        self.cfa("splash", "--model", "cfa533", "--line", "One", "--line", "Two", "-o", "s.splash")
        self.env["CFA_PORT"] = "sim:m,model=cfa633,quirk=whole-rows-only"
        self.cfa("show", "s.splash")
        self.assertIn(packet(8, b"Two and more    ").hex(" "), self.cfa("print", "and more", "--at", "4,1", "--trace").err)

    def test_635(self):
        self.check(b"CFA635:h1.1,v1.6", 0x20, 6, b"\xfa\x7b\xa0\xfc 5\x80", 4)

    def test_735(self):
        self.check(b"CFA735:h1v0,f1v0", 0x20, 6, b"\xfa\x7b\xa0\xfc 5\x80", 4)

    def test_835(self):
        self.check(b"CFA835:h1.0,f0.6", 0x20, 6, b"\xfa\x7b\xa0\xfc 5\x80", 4, [(6, b"")])

    def test_a_screen_that_reads_back_wrong_is_not_stored(self):
        self.cfa("splash", "--model", "cfa635", "--line", "Hi", "-o", "s.splash")
        mock = Mock(self, b"CFA635:h1.1,v1.6", lambda kind, data: data + bytes(8) if kind == 10 else b"")
        self.fails(["show", "s.splash", "--store"], "reads back wrong")
        self.assertNotIn(packet(4), mock.heard)


class Making(Case):
    def make(self, *words, model="cfa635"):
        message = self.cfa("splash", "--model", model, "-o", "s.splash", *words).err
        self.cfa("preview", "s.splash", "--zoom", 1, "-o", "seen.png")
        return np.array(Image.open("seen.png")) > 0, self.json("inspect", "s.splash"), message

    def test_blank_solid_and_repeated_cells_share_codes(self):
        eight = noise(48, 8) > 128
        bits = np.block([[eight, np.ones((8, 12), bool)], [np.zeros((8, 12), bool), eight]])
        save_bits(bits)
        seen, facts, message = self.make("--image", "p.png", "--at", "1,1", "--strict")
        self.assertIn("gaps", message)
        bits[:8, 53::6] = False
        self.same(seen[8:24, 6:66], bits)
        self.assertEqual(facts["special_characters"], 8)

    def test_solid_cells_take_a_special_character(self):
        save_bits(np.ones((8, 12), bool))
        seen, facts, message = self.make("--line", "██", "--image", "p.png", "--at", "2,0")
        self.assertEqual((seen[:8, :24].all(), facts["special_characters"], message), (True, 1, ""))

    def test_merging_says_how_many_pixels_changed(self):
        bits = noise(60, 16) > 128
        save_bits(bits)
        self.fails(["splash", "--model", "cfa635", "--image", "p.png", "--strict", "-o", "s.splash"], "20 special")
        seen, _, message = self.make("--image", "p.png")
        self.assertIn(f"changed {(seen[:16, :60] != bits).sum()} pixels", message)

    def test_characters_that_the_rom_lacks(self):
        self.assertEqual(self.make("--line", "a\\b\\~", model="cfa533")[1]["special_characters"], 2)
        self.fails(["splash", "--model", "cfa635", "--line", "Ж", "-o", "x.splash"], "U+0416", "--font")
        seen, facts, _ = self.make("--line", "Ж", "--font", "DejaVu Sans Mono")
        self.assertTrue(seen[:8, :6].any() and facts["special_characters"] == 1)

    def test_a_picture_that_is_larger_than_the_screen_is_fitted(self):
        Image.new("L", (400, 400), 0).save("large.png")
        self.assertIn("shrunk to fit", self.cfa("splash", "--model", "cfa635", "--image", "large.png", "-o", "s.splash").err)
        self.assertNotIn(" " * 20, self.json("inspect", "s.splash")["lines"])

    def test_what_does_not_fit_gives_the_models_size(self):
        save_bits(np.ones((16, 20), bool))
        for words in (["--line", "x" * 17], ["--line", "a"] * 3, ["--image", "p.png", "--at", "0,1"], ["--image", "p.png", "--at", "16,0"]):
            self.fails(["splash", "--model", "cfa533", "-o", "s.splash", *words], "16x2")


class Family(Case):
    def test_the_boot_screen_survives_a_restart(self):
        for model in ("cfa533", "cfa631", "cfa633", "cfa635", "cfa735", "cfa835"):
            self.env["CFA_PORT"] = f"sim:{model},model={model}"
            if model == "cfa631":
                self.cfa("send", 32, 1, 1, 2, 3, 4)
            self.cfa("splash", "--model", model, "--line", "Boot ✓", "--align", "right", "-o", "s.splash")
            self.cfa("preview", "s.splash", "--zoom", 1, "-o", "expected.png")
            self.assertTrue(self.json("deploy", "--splash", "s.splash")["modules"][0]["splash_stored"])
            self.cfa("print", "something else")
            self.cfa("send", 5, 8, 18, 99)
            self.cfa("screenshot", "-o", "seen.png")
            self.same(np.array(Image.open("seen.png")) == 0, np.array(Image.open("expected.png")) > 0, what=model)

    def test_what_a_model_lacks_is_a_sentence(self):
        self.env["CFA_PORT"] = "sim:m,model=cfa631"
        self.cfa("splash", "--model", "cfa635", "-o", "s.splash")
        self.fails(["show", "s.splash"], "--model cfa631")
        self.fails(["put", "s.splash"], "CFA631 has no microSD card")
        self.fails(["send", 40, 1], "CFA631 has no graphics")
        self.fails(["print", "x", "--at", "0,2"], "20x2")

    def test_dangerous_commands_need_force(self):
        mock = Mock(self, b"CFA835:h1.0,f0.6")
        for command in ([5, 12, 28, 97], [5, 3, 11, 95], [28, 1], [29, 5], [33, 1, 0], [34, 2, 100]):
            self.fails(["send", *command], "--force")
        self.assertEqual(mock.heard, [])
        self.cfa("send", 33, 1)
        self.cfa("send", 31, 0, "0x01", "Hi")
        self.cfa("send", 29, 5, "--force")
        self.assertEqual(mock.heard, [packet(33, b"\1"), packet(31, b"\0\1Hi"), packet(29, b"\5")])
        self.assertIn('"CFA835:h1.0,f0.6"', self.cfa("send", 1).out)
