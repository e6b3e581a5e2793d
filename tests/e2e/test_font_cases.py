"""Fonts and text that users of similar converters found to go wrong."""

import gzip
import json
import os
import re
import shutil
from pathlib import Path

import numpy as np
from fontTools.ttLib import TTFont
from PIL import Image

from formats import Cff
from support import DATA, DEJAVU, FONTS, V1, Case, inked, noise, trimmed

CASES = DATA / "cases"
EMOJI = FONTS / "truetype/noto/NotoColorEmoji.ttf"
AWESOME = FONTS / "truetype/font-awesome/fontawesome-webfont.ttf"
DESIGN = next(FONTS.glob("**/materialdesignicons-webfont.ttf"))
MATERIAL = next(FONTS.glob("**/MaterialIcons-Regular.ttf"))


class FontCase(Case):
    def make(self, source, *words, name="f.cff"):
        self.said = self.cfa("font", source, *words, "-o", name).err
        return Path(name).read_bytes()

    def glyphs(self, source, *words):
        return {chr(code): trimmed(pixels) for code, pixels in Cff(self.make(source, *words)).cells.items() if pixels.any()}

    def printed(self, text, font="f.cff"):
        self.cfa("put", font)
        self.said = self.cfa("print", text, "--font", font, "--clear").err
        shown = self.screen()
        previewed = self.cfa("preview", font, "--text", text, "--zoom", 1, "-o", "p.png").err
        self.same(np.rint(np.array(Image.open("p.png"), float) * 31 / 255) * 8, shown)
        self.assertEqual(bool(previewed), bool(self.said))
        return shown


class Sources(FontCase):
    def test_legacy_cjk_fonts_against_their_own_bitmaps(self):
        for name, character, code in (("k14", "あ", 0x2422), ("jiskan16", "漢", 0x3441), ("hanglg16", "한", 0x4751), ("gb16st", "汉", 0x3A3A), ("8x16rk", "ｱ", 0xB1)):
            path = FONTS / f"X11/misc/{name}.pcf.gz"
            Path("f.pcf").write_bytes(gzip.decompress(path.read_bytes()))
            rows = re.search(rf"ENCODING {code}\n.*?BITMAP\n(.*?)ENDCHAR", self.tool("pcf2bdf", "f.pcf").decode("latin1"), re.S)[1].split()
            expected = np.unpackbits(np.array([list(bytes.fromhex(row)) for row in rows], np.uint8), axis=1)
            self.same(self.glyphs(path, "--chars", character)[character], trimmed(expected) * 7)

    def test_an_unknown_encoding_is_refused_by_name(self):
        text = (V1 / "project/tiny.bdf").read_text()
        Path("odd.bdf").write_text(re.sub(r"(STARTPROPERTIES.*ENDPROPERTIES\n)?CHARS ", 'STARTPROPERTIES 2\nCHARSET_REGISTRY "Mulearabic"\nCHARSET_ENCODING "1"\nENDPROPERTIES\nCHARS ', text, flags=re.S))
        self.fails(["font", "odd.bdf", "-o", "f.cff"], "Mulearabic-1")

    def test_styles_by_any_name(self):
        bold = self.make(DEJAVU.with_name("DejaVuSans-Bold.ttf"), "--size", 12)
        for name in ("DejaVuSans-Bold", "DejaVu Sans Bold", "dejavu sans:Bold", "DejaVu Sans:style=Bold", "DejaVu Sans:weight=200"):
            self.assertEqual(self.make(name, "--size", 12), bold, name)
        for name in ("DejaVu Sans:blod", "DejaVuSans-Blod", "DejaVu Sans:size=9", "DejaVu Sans:bold:expanded", "DejaVu Sans-12"):
            self.fails(["font", name, "--size", 12, "-o", "x.cff"], '"Bold Oblique"')

    def test_a_normal_weight_keeps_the_width(self):
        condensed = self.make(DEJAVU.with_name("DejaVuSansCondensed.ttf"), "--size", 12)
        for name in ("DejaVu Sans:condensed:weight=normal", "DejaVu Sans:condensed:slant=normal", "DejaVu Sans:condensed:normal"):
            self.assertEqual(self.make(name, "--size", 12), condensed, name)

    def test_the_users_language_changes_nothing(self):
        Path("a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="244" height="68"><text y="60" font-family="sans-serif">Pump 直</text>'
                                 '<switch><rect width="9" height="9" systemLanguage="ja"/><g/></switch></svg>')
        Path("s.ini").write_text("[screen]\nbackground = a.svg\n[text t]\nbox = 0,0,99,20\nvalue = Pump 1\n")
        screens = set()
        for locale in ("C", "en_US", "th_TH", "hi_IN", "ja_JP"):
            self.env.update(dict.fromkeys(("LANG", "LC_ALL", "LANGUAGE", "FC_LANG"), f"{locale}.UTF-8"))
            screens.add(self.cfa("screen", "s.ini", "-o", "-").stdout)
        self.assertEqual(len(screens), 1)

    def test_a_variable_fonts_instances_by_name(self):
        if not any(FONTS.glob("**/Inter*[vV]ar*.ttf")):
            self.skipTest("Inter's variable font is not installed")
        family = self.tool("fc-list", ":variable=true", "-f", "%{family[0]}\n").decode().split("\n")[0]
        semibold = self.make(family, "--weight", 600, "--size", 14)[149:]
        self.assertNotEqual(semibold, self.make(family, "--size", 14)[149:])
        for name in (f"{family} SemiBold", family.replace(" ", "") + "-SemiBold"):
            self.assertEqual(self.make(name, "--size", 14)[149:], semibold)

    def test_pixel_fonts_stay_crisp(self):
        self.need_data()
        strike = self.glyphs(CASES / "strike8.ttf", "--size", 8, "--chars", "HELOXS")
        self.assertEqual(({value for glyph in strike.values() for value in glyph.flat}, len(strike["H"])), ({0, 7}, 7))
        for height in (12, 20, 33):
            self.assertEqual({value for glyph in self.glyphs(CASES / "pixel8.ttf", "--height", height, "--chars", "HELOXS").values() for value in glyph.flat}, {0, 7})
        self.make(CASES / "pixel8.ttf", "--size", 12, "--chars", "HELOXS")
        self.assertIn("8 and 16", self.said)

    def test_colour_glyphs_come_out_grey(self):
        self.need_data()
        for source, words in ((CASES / "cbdt.ttf", []), (CASES / "colr0.ttf", []), (EMOJI, []), (DEJAVU.with_name("DejaVuSerif.ttf"), ["--fallback", EMOJI])):
            sign = self.glyphs(source, *words, "--size", 16, "--chars", "⛔", "--strict")["⛔"]
            self.assertTrue(10 <= len(sign) <= 20 and sign.max() == 7, source)
            self.assertLess(sign[len(sign) // 2 - 1 : len(sign) // 2 + 1, sign.shape[1] // 2].min(), 4, source)

    def test_a_glyph_that_cannot_be_drawn_is_missing(self):
        self.need_data()
        data = bytearray((CASES / "colr0.ttf").read_bytes())
        at = TTFont(CASES / "colr0.ttf").reader.tables["COLR"].offset
        data[at : at + 4] = b"\0\1\0\0"  # version 1, with no layers of version 0
        Path("v1.ttf").write_bytes(data)
        self.fails(["font", "v1.ttf", "--size", 16, "--chars", "⛔", "-o", "f.cff"], "COLRv1")

    def test_icons_by_name_and_by_ligature(self):
        self.assertEqual(list(self.glyphs(AWESOME, "--size", 16, "--icon", "fa-home")), ["\uf015"])
        self.assertIn(list(self.glyphs(MATERIAL, "--size", 16, "--icon", "battery_full")), (["\ue1a4"], ["\ue1a5"]))
        self.same(self.glyphs(DEJAVU, "--fallback", AWESOME, "--size", 16, "--icon", "music")["\uf001"], self.glyphs(AWESOME, "--size", 16, "--chars", "\uf001")["\uf001"])
        self.fails(["font", AWESOME, "--size", 16, "--icon", "hoem", "-o", "x.cff"], "names are: home")

    def test_the_header_names_icons_and_gives_sizes(self):
        Image.fromarray(noise(30, 20)).save("p.png")
        Path("cfa.ini").write_text(f"[font i.cff]\nsource = {DESIGN}\nheight = 20\nline-spacing = 2\nicon = home\nicon = wifi-off\n[image p.bmp]\nsource = p.png\n")
        self.cfa("build", "-o", "out", "--header", "a.h")
        header = Path("a.h").read_text()
        for text in ("ASSET_P_BMP_WIDTH 30", "ASSET_P_BMP_HEIGHT 20", "ASSET_I_CFF_LINE_HEIGHT 22", "ASSET_I_CFF_ICON_HOME_CODE 0x"):
            self.assertIn(text, header)
        text = re.search(r'ICON_WIFI_OFF "(.*?)"', header)[1].encode().decode("unicode_escape").encode("latin1").decode()
        shutil.copy("out/card/i.cff", "f.cff")
        self.assertTrue(self.printed(text).any())
        self.assertEqual(self.said, "")

    def test_a_screen_shows_an_icon_for_its_name(self):
        screen = self.layout(f"[text t]\nbox = 0,0,30,20\nfallback = {AWESOME}\nicon = home\nchars = \uf015")
        self.same(self.drawn(screen, "t=home"), self.drawn(screen, "t=\uf015"))
        self.assertEqual(self.said, "")


class Text(FontCase):
    def characters(self, name, contents):
        Path(name).write_bytes(contents)
        return "".join(self.glyphs(DEJAVU, "--size", 9, "--text", name))

    def test_files_are_read_as_what_they_are(self):
        self.assertEqual(self.characters("de.json", b'{"key": ["\\u00fc\\n", {"k": "\\u00b0"}]}'), "°ü")
        self.assertEqual(self.characters("de.po", 'msgid "a"\nmsgstr "\\"ö"\n#, x\nmsgid "b"\nmsgstr ""'.encode()), '"bö')
        self.assertEqual(self.characters("t.txt", "e\u0301\u200b❤\ufe0f".encode()), "é❤")
        Path("pair.json").write_text('["\\ud83d\\ude00"]')
        self.make(DEJAVU, "--size", 9, "--text", "pair.json", "--compact")
        self.assertEqual(json.loads(Path("f.map.json").read_text())["characters"][0]["unicode"], 0x1F600)

    def test_a_stray_byte_is_named(self):
        self.assertEqual(self.characters("t.txt", "äö\nü".encode() + b"\xe9"), "äéöü")
        self.assertIn("t.txt:2:", self.said)
        Path("t.txt").write_bytes(b"a long line of plain text\0 with a zero in it")
        self.fails(["font", DEJAVU, "--size", 9, "--text", "t.txt", "-o", "x.cff"], "zero byte")

    def test_printing_leaves_nothing_out(self):
        self.make(DEJAVU, "--size", 12, "--range", "ascii", "--chars", "é")
        self.same(self.printed("9:41 PM 12 kg it's -5... é ?"), self.printed("9:41\u202fPM\t12\u00a0kg it’s −5…\ufe0f e\u0301 漢"))
        self.assertIn("U+2212", self.said)
        self.make(DEJAVU, "--size", 12, "--range", "digits")
        self.assertGreater(inked(self.printed("5"))[2], 0)
        self.assertGreater(inked(self.printed("x 5"))[2], 14)

    def test_only_characters_that_the_font_has_need_shaping(self):
        self.make(V1 / "tiny.cff")
        self.assertEqual(self.said, "")

    def test_the_rom_has_stand_ins_too(self):
        trace = self.cfa("print", "−5’e\u0301漢", "--port", "sim:m,model=cfa635", "--trace").err
        self.assertIn("1f 07 00 00 2d 35 27 a5 3f", trace)
        self.assertIn("U+6F22", trace)
        self.assertIn("U+2212", self.cfa("splash", "--model", "cfa635", "--line", "−5", "-o", "s.splash").err)
        self.assertEqual(self.json("inspect", "s.splash")["lines"][0].strip(), "-5")

    def test_scripts_that_need_shaping_are_pointed_to_screens(self):
        self.make(DEJAVU, "--size", 12, "--chars", "שלום")
        self.assertRegex(self.said, "Hebrew.*a screen can")
        self.printed("שלום")
        self.assertRegex(self.said, "Hebrew.*a screen can")

    def test_a_compact_font_prints_the_right_text(self):
        for extra in ([], ["--range", "cyrillic,greek,arrows"]):
            words = ["--size", 12, "--range", "ascii", "--chars", "°¡€→", *extra]
            self.make(DEJAVU, *words)
            expected = self.printed("¡5° → 3 €")
            whole = self.make(DEJAVU, *words, "--compact")
            self.same(self.printed("¡5° → 3 €"), expected)
            self.assertEqual(self.said, "")
            codes = {each["unicode"]: each["code"] for each in json.loads(Path("f.map.json").read_text())["characters"]}
            self.same(self.printed("¡5° → 3 €".translate(codes)), expected)
            self.make("f.cff", name="sheet.png")
            self.assertEqual(self.make("sheet.png"), whole)

    def test_a_sheet_is_close_to_square(self):
        for characters in ("digits", "ascii", "0x20-0x24ff"):
            self.make(DEJAVU, "--size", 12, "--range", characters, name="sheet.png")
            width, height = Image.open("sheet.png").size
            self.assertLess(max(width / height, height / width), 1.4)


class Init(Case):
    def test_what_it_writes_builds(self):
        os.mkdir("art")
        for font in (AWESOME, DESIGN, MATERIAL, EMOJI, FONTS / "truetype/noto/NotoSansThai-Regular.ttf"):
            shutil.copy(font, "art")
        for name in ("walk_008", "walk_009", "walk_010", "step8", "step9", "step10", "icon1", "icon3", "icon4"):
            Image.fromarray(noise(8, 8, len(name))).save(f"art/{name}.png")
        Path("art/broken.png").write_text("no picture")
        Path("art/other.ini").write_text("[wine]\nkey = 1")
        self.layout("[bar b]\nbox = 0,0,9,9", "art/status.ini")
        self.assertIn("broken.png", self.cfa("init", "art").err)
        kinds = sorted(asset["kind"] for asset in self.json("build", "art", "-o", "out")["assets"])
        self.assertEqual(kinds, ["font"] * 5 + ["image"] * 3 + ["screen"] + ["video"] * 2)
