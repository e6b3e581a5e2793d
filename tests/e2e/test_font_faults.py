"""Fonts that come out wrong unless their lines, empty glyphs and encodings get special care."""

from pathlib import Path

import numpy as np

from formats import Cff
from support import DATA, DEJAVU, FONTS, trimmed
from test_font_cases import CASES, MATERIAL, FontCase

MONO = DEJAVU.with_name("DejaVuSansMono.ttf")
TERMINUS = FONTS / "X11/misc/ter-u14n_unicode.pcf.gz"


class Joining(FontCase):
    def test_lines_and_blocks_reach_the_edges_of_their_cells(self):
        for source, *words in ([MONO, "--size", 12], [MONO, "--preset", "text"], [DEJAVU, "--size", 13], [TERMINUS, "--preset", "text"]):
            font = Cff(self.make(source, *words, "--chars", "AÉg─│┼█"))
            across, down, cross, block = (font.cells[ord(c)][:, : font.advances[ord(c)]] for c in "─│┼█")
            self.assertTrue(across.any() and down.any())
            self.same(across, np.tile(across[:, 3:4], across.shape[1]), within=1, what=words)
            self.same(down, np.tile(down[3], (font.height, 1)), within=1, what=words)
            self.same([cross[:, 0], cross[:, -1]], [across[:, 0]] * 2, within=1)
            self.same([cross[0], cross[-1]], [down[0]] * 2, within=1)
            self.assertEqual(block.min(), 7)

    def test_a_monospace_font_keeps_its_advance(self):
        self.assertEqual(set(Cff(self.make(MONO, "--size", 12, "--range", "ascii,box", "--compact")).advances.values()), {7})


class EmptyGlyphs(FontCase):
    def test_they_are_missing(self):
        self.need_data()
        words = [CASES / "blank-glyphs.ttf", "--size", 12, "--chars", "LT °ä"]
        self.fails(["font", *words, "--strict", "-o", "f.cff"], "missing 2", "U+00B0", "U+00E4")
        self.assertEqual(set(self.glyphs(*words, "--fallback", DEJAVU, "--strict")), set("LT°ä"))

    def test_text_beside_an_icon_comes_from_the_fallback(self):
        field = "[text t]\nbox = 0,0,200,20\ncharset = ascii\n"
        expected = trimmed(self.drawn(self.layout(field), "t=ok"))
        layout = self.layout(f"{field}font = {MATERIAL}\nicon = home\nfallback = {DEJAVU}")
        self.same(trimmed(self.drawn(layout, "t=ok")), expected)
        self.drawn(self.layout(f"{field}font = {MATERIAL}\nicon = home"), "t={home} 21 ok")
        self.assertIn("U+0032 is missing", self.said)


class Encodings(FontCase):
    def test_a_windows_font_has_its_charset(self):
        self.need_data()
        cyrillic = self.glyphs(CASES / "cyrillic.fnt", "--chars", "AЖÆ")
        self.assertEqual(set(cyrillic), set("AЖ"))
        data = bytearray((CASES / "cyrillic.fnt").read_bytes())
        for charset, character in ((0, "Æ"), (238, "Ć"), (255, "╞")):
            data[85] = charset
            Path("other.fnt").write_bytes(data)
            self.assertIn(ord(character), Cff(self.make("other.fnt", "--chars", character)).cells)
            self.assertEqual("437" in self.said, charset == 255)
        data[85] = 0
        Path("latin.fnt").write_bytes(data)
        self.same(self.glyphs("latin.fnt", "--chars", "Æ")["Æ"], cyrillic["Ж"])

    def test_an_ohm_sign_in_a_font_without_omega(self):
        self.need_data()
        ohm = "\u2126"
        self.assertEqual(set(self.glyphs(CASES / "ohm-only.ttf", "--size", 12, "--chars", ohm, "--strict")), {ohm})
        self.assertTrue(self.printed(ohm).any())
        self.assertEqual(self.said, "")
        layout = self.layout(f"[text t]\nbox = 0,0,99,20\nfont = {CASES}/ohm-only.ttf\nchars = {ohm}\nphrase = {ohm}{ohm}")
        for value in (ohm, ohm * 2):
            self.assertTrue(self.drawn(layout, f"t={value}").any())
            self.assertEqual(self.said, "")


class VendorFonts(FontCase):
    def test_digits_in_a_screen_are_as_wide_as_on_the_module(self):
        self.need_data()
        for font in sorted((DATA / "vendor-fonts").glob("*.cff"))[:3]:
            expected = trimmed(Cff(font.read_bytes()).draw("10.0.0.1"))
            shown = self.drawn(self.layout(f"[text t]\nbox = 0,0,244,68\nfont = {font}\ncharset = ascii"), "t=10.0.0.1")
            self.same(trimmed(shown) * 8, expected, what=font)
