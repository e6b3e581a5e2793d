"""OpenType features, BMFont, pictures as glyphs, icons' names, and fonts in firmware that sends its own packets."""

import json
import os
import shutil
from pathlib import Path

import numpy as np
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont
from PIL import Image

from formats import Cff
from support import DEJAVU, FONTS, Case, Terminal, trimmed

AWESOME = FONTS / "truetype/font-awesome/fontawesome-webfont.ttf"
AWESOME_CSS = Path("/usr/share/fonts-font-awesome/css/font-awesome.css")
SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><rect width="10" height="10"/></svg>'


class FontCase(Case):
    def font(self, source, *words):
        self.cfa("font", source, "-o", "f.cff", *words)
        return Cff(Path("f.cff").read_bytes())

    def icon(self, name):
        return next(icon for icon in json.loads(Path("f.map.json").read_text())["icons"] if icon["name"] == name)


class Features(FontCase):
    def setUp(self):
        super().setUp()
        font = TTFont(DEJAVU)
        rules = "feature zero { sub zero by X; } zero; feature tnum { sub one by L; } tnum; feature calt { sub a by b; } calt;"
        addOpenTypeFeaturesFromString(font, "languagesystem DFLT dflt; languagesystem latn dflt;" + rules, tables=["GSUB"])
        font.save("featured.ttf")

    def test_a_feature_changes_the_glyph_of_a_cff(self):
        font = self.font("featured.ttf", "--size", 14, "--feature", "zero", "--feature", "-calt", "--tabular")
        self.same(trimmed(font.cells[ord("0")]), trimmed(font.cells[ord("X")]))
        self.same(trimmed(font.cells[ord("1")]), trimmed(font.cells[ord("L")]))
        self.assertFalse(np.array_equal(font.cells[ord("a")], font.cells[ord("b")]))

    def test_a_feature_changes_the_glyph_of_a_screen(self):
        layout = self.layout("[text t]\nbox = 0,0,99,20\nfont = featured.ttf\nfeature = zero\n")
        self.same(trimmed(self.drawn(layout, "t=0")), trimmed(self.drawn(layout, "t=X")))

    def test_an_unknown_feature_gets_the_list(self):
        self.fails(["font", "featured.ttf", "--size", 14, "--feature", "ss09", "-o", "f.cff"], "ss09", "zero", "tnum")


class BmFont(FontCase):
    RECORDS = [
        'info face="Tiny Pixels" size="8"',
        'common lineHeight="8" base="6"',
        'page id="0" file="tiny page.png"',
        'char id="65" x="1" y="1" width="2" height="3" xoffset="1" yoffset="3" xadvance="4" page="0"',
        'char id="66" x="4" y="0" width="1" height="6" xoffset="0" yoffset="0" xadvance="2" page="0"',
    ]

    def setUp(self):
        super().setUp()
        self.alpha = np.zeros((8, 8), np.uint8)
        self.alpha[1:4, 1:3] = [[255, 0], [255, 255], [0, 255]]
        self.alpha[0:6, 4] = 255
        Image.fromarray(np.dstack([np.full((8, 8, 3), 255, np.uint8), self.alpha])).save("tiny page.png")

    def check(self, text):
        Path("tiny.fnt").write_text(text)
        font = self.font("tiny.fnt", "--chars", "AB")
        self.assertEqual((font.advances[65], font.advances[66]), (4, 2))
        self.same(font.cells[65][3:6, :4], [[0, 7, 0, 0], [0, 7, 7, 0], [0, 0, 7, 0]])
        self.same(font.cells[66][:6, 0], [7] * 6)

    def test_the_text_form_and_the_xml_form(self):
        self.check("\r\n".join(self.RECORDS))
        self.check('<?xml version="1.0"?>\n<font>' + "".join(f"<{record}/>" for record in self.RECORDS) + "</font>")

    def test_a_page_without_transparency(self):
        for page in (self.alpha, 255 - self.alpha):
            Image.fromarray(page).save("tiny page.png")
            self.check("\n".join(self.RECORDS))

    def test_faults_are_named(self):
        words = ["font", "tiny.fnt", "-o", "f.cff"]
        Path("tiny.fnt").write_text("\n".join(self.RECORDS).replace('x="4"', 'x="8"'))
        self.fails(words, "tiny.fnt", "66 lies outside its page")
        os.remove("tiny page.png")
        self.fails(words, "tiny page.png")


class PicturesAsGlyphs(FontCase):
    def setUp(self):
        super().setUp()
        os.mkdir("art")
        for name in ("pump", "valve"):
            Path(f"art/{name}.svg").write_text(SQUARE)

    def test_a_picture_is_as_tall_as_the_letters_and_stands_with_them(self):
        font = self.font(DEJAVU, "--size", 16, "--chars", "Hg", "--glyph", "tank=art/pump.svg", "--compact")
        rows = np.flatnonzero(font.cells[self.icon("tank")["code"]].any(1))
        capital = np.flatnonzero(font.cells[ord("H")].any(1))
        self.assertLessEqual(abs(rows[0] - capital[0]), 3)
        self.assertLessEqual(abs(rows[-1] - capital[-1]), 3)

    def test_a_wildcard_in_a_manifest_and_a_source_among_the_defaults(self):
        Path("cfa.ini").write_text(
            f"[project]\nheader = p.h\n[font]\nsource = {DEJAVU}\ncompact = yes\n"
            "[font a.cff]\nsize = 9\nglyph = art/*.svg\n[font b.cff]\nsize = 12\nglyph = tank=art/pump.svg\n"
        )
        self.cfa("build", "-o", "out")
        for macro in ("A_CFF_ICON_PUMP ", "A_CFF_ICON_VALVE_BYTES ", "B_CFF_ICON_TANK "):
            self.assertIn(macro, Path("out/p.h").read_text())
        before = Path("out/card/b.cff").read_bytes()
        Path("art/pump.svg").write_text(SQUARE.replace('width="10"', 'width="4"'))
        self.cfa("build", "-o", "out")
        self.assertNotEqual(Path("out/card/b.cff").read_bytes(), before)

    def test_it_prints_among_the_words_of_a_screen(self):
        square = trimmed(self.drawn(self.layout("[text t]\nbox = 0,0,99,20\nglyph = art/*.svg\n"), "t={pump}"))
        self.assertEqual((square.shape[0], square.min()), (square.shape[1], 31))

    def test_a_picture_that_would_be_blank_is_refused(self):
        Image.new("L", (8, 8), 255).save("white.png")
        self.fails(["font", DEJAVU, "--size", 12, "--glyph", "white.png", "-o", "f.cff"], "white.png", "blank")


class IconNames(FontCase):
    def test_names_come_from_the_style_sheet_that_came_with_the_font(self):
        for folder, source in (("fonts", AWESOME), ("css", AWESOME_CSS)):
            os.mkdir(folder)
            shutil.copy(source, folder)
        self.font("fonts/" + AWESOME.name, "--size", 12, "--icon", "wifi", "--icon", "gear", "--compact")
        self.assertEqual([self.icon(name)["unicode"] for name in ("wifi", "gear")], [0xF1EB, 0xF013])

    def test_names_come_from_a_named_json_file(self):
        Path("names.json").write_text('{"radio": {"unicode": "f1eb"}}')
        self.font(AWESOME, "--size", 12, "--icon-names", "names.json", "--icon", "radio", "--compact")
        self.assertEqual(self.icon("radio")["unicode"], 0xF1EB)

    def test_a_made_up_name_works_but_is_not_offered(self):
        self.font(AWESOME, "--size", 12, "--icon=-473", "--compact")
        message = self.fails(["font", AWESOME, "--size", 12, "--icon=-47x", "-o", "g.cff"], "nearest")
        self.assertNotIn("-473", message)


class OwnPackets(FontCase):
    ICONS = [DEJAVU, "--size", 12, "--fallback", AWESOME, "--range", "ascii", "--chars", "€→", "--compact"]
    PROGRAM = r"""
        #include "f.map.h"
        #include <stdio.h>
        int main(void)
        {
            unsigned char bytes[40];
            fwrite(bytes, 1, f_encode("5\xe2\x82\xac" F_ICON_HOME, bytes, sizeof bytes), stdout);
            fputs(F_ICON_HOME_BYTES, stdout);
            return f_encode("\xe2\x82\xac", bytes, 1) != 0 || f_encode("\xe6\xb8\xa9\xe2", bytes, 9) != 2 || bytes[0] != '?';
        }
    """

    def test_a_fixed_code_stays_when_icons_are_added(self):
        for others in ([], ["--icon", "glass", "--icon", "music"]):
            self.font(*self.ICONS, *others, "--icon", "home=0xa2")
            self.assertEqual(self.icon("home")["code"], 0xA2)
        self.fails(["font", *self.ICONS, "--icon", "home=0xa2", "--icon", "music=0xa2", "-o", "g.cff"], "0xa2")
        self.fails(["font", *self.ICONS, "--icon", "home=0x41", "-o", "g.cff"], "U+0041")

    def test_a_program_with_only_the_header_prints_the_right_characters(self):
        font = self.font(*self.ICONS, "--icon", "home=0x80")
        Path("main.c").write_text(self.PROGRAM)
        for language in (["c++", "-xc++"], ["cc", "-std=c99"]):
            self.tool(*language, "-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror", "main.c", "-o", "main")
        sent = self.tool("./main")
        self.assertEqual(sent[-4:], b"\xc2\x80\xc2\x80")
        expected = font.draw(sent.decode())
        with self.pty_sim():
            self.cfa("put", "f.cff")
            module = Terminal(self, "port")
            module.ask(6)
            module.ask(38, b"\x00\x00\x00f.cff")
            module.ask(38, b"\x01\x00\x01\x00\x00" + sent)
            raw = self.screen()
            self.same(raw[: font.height, : expected.shape[1]], expected)
            self.cfa("print", "5€\uf015\uf015", "--font", "f.cff", "--at", "0,0", "--clear")
            self.same(self.screen(), raw)
