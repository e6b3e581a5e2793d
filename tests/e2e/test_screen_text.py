"""Text on a screen, held against Pillow, which shapes with Raqm."""

from pathlib import Path

import numpy as np
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFilter, ImageFont, features

from support import DEJAVU, FONTS, Case, inked, trimmed

PO = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=KOI8-R\\n"\n\n#: a.c:1\nmsgid "Start"\nmsgstr ""\n"Пу"\n"ск"\n\n#, fuzzy\nmsgid "Stop"\nmsgstr "Стол"\n'


def likeness(ours, font, text, engine):
    """The correlation of two renderings, blurred enough to forgive hinting."""
    canvas = Image.new("L", (400, 100))
    ImageDraw.Draw(canvas).text((20, 20), text, 255, ImageFont.truetype(str(font), 28, layout_engine=engine))
    pair = [Image.fromarray(trimmed(pixels).astype(np.uint8)).resize((160, 30)).filter(ImageFilter.GaussianBlur(1.5)) for pixels in (ours * 8, np.array(canvas))]
    return np.corrcoef(*[np.ravel(picture) for picture in pair])[0, 1]


class Text(Case):
    def test_the_old_kern_table_gives_what_gpos_does(self):
        font = TTFont(DEJAVU)
        del font["GPOS"]
        font.save("old.ttf")
        for phrase in ("", "phrase = AVATAR To Ty LT\n"):
            old, new = (self.drawn(self.layout(f"[text t]\nbox = 0,0,240,30\nsize = 16\nfont = {name}\n{phrase}"), "t=AVATAR To Ty LT") for name in ("old.ttf", DEJAVU))
            self.same(old, new)

    def field(self, keys=""):
        return self.layout("[text t]\nbox = 10,10,120,20\n" + keys)

    def test_isolated_text_does_not_set_the_direction(self):
        text = "\u2068דנה\u2069 is online."
        self.same(self.drawn(self.field(f"value = {text}")), self.drawn(self.field(f"value = \u200e{text}")))

    def test_known_strings_are_shaped_and_ordered(self):
        if not features.check("raqm"):
            self.skipTest("Pillow has no Raqm")
        noto = FONTS / "truetype/noto"
        for font, text in ((DEJAVU, "مرحبا بالعالم"), (DEJAVU, "שלום (12) עולם"), (noto / "NotoSansDevanagari-Regular.ttf", "हिन्दी क्षत्रिय"), (noto / "NotoSansThai-Regular.ttf", "ป่าน้ำที่")):
            ours = self.drawn(self.layout(f"[text t]\nbox = 0,0,244,68\nfont = {font}\nsize = 28\nvalue = {text}"))
            self.assertGreater(likeness(ours, font, text, 1), max(0.85, likeness(ours, font, text, 0)), text)
            self.assertEqual(self.said, "")

    def test_other_strings_are_kerned_as_known_ones_are(self):
        for text in ("AVATAR To 12.5 °C", "Typical Way, far too long for the box"):
            self.same(self.drawn(self.field(), f"t={text}"), self.drawn(self.field(f"value = {text}")))
        width = [inked(self.drawn(self.field(), f"t={text}"))[2] for text in ("ToToToH", "TTToooH")]
        self.assertLess(width[0], width[1] - 2)

    def test_digits_keep_their_width_and_text_its_baseline(self):
        screen = self.field("font = Noto Serif\nalign = centre")
        self.assertEqual(len({inked(self.drawn(screen, f"t=|{digits}|")) for digits in ("111", "808", "717")}), 1)
        self.assertEqual(len({inked(self.drawn(self.field(f"value = H   {rest}"))[:, :20]) for rest in ("x", "gjp", "ÄÉ")}), 1)

    def test_long_text_ends_in_an_ellipsis_or_wraps(self):
        self.same(self.drawn(self.field(), "t=" + "m" * 40), self.drawn(self.field(), "t=" + "m" * 9 + "…"))
        wrapped = self.layout("[text t]\nbox = 0,0,50,68\nwrap = yes\nalign = top-left")
        self.same(self.drawn(wrapped, "t=one more word"), self.drawn(wrapped, "t=one\nmore\nword"))

    def test_nothing_is_left_out(self):
        self.cfa("font", DEJAVU, "--size", 12, "-o", "ascii.cff")
        screen = self.field("font = ascii.cff")
        self.same(self.drawn(screen, "t=-5"), self.drawn(screen, "t=−5\ufe0f"))
        self.assertIn("U+2212", self.said)
        self.assertTrue(self.drawn(screen, "t=漢").any())
        self.assertIn("a box", self.said)
        self.drawn(screen, "t=שלום")
        self.assertIn("phrase", self.said)

    def test_the_build_names_what_does_not_fit(self):
        screen = self.field("phrase = Fine\nphrase = Very much too long to be shown\nphrase = 漢\n[text u]\nbox = 0,0,50,8\nvalue = Ägy")
        said = self.cfa("screen", screen, "-o", "s.screen").err
        self.assertRegex(said, '(?s)s.ini:7: "Very much.*does not fit.*s.ini:8: .*U.6F22.*s.ini:11: "Ägy".*too tall')
        self.assertNotIn("Fine", said)
        self.fails(["screen", screen, "--strict", "-o", "strict.screen"], "s.ini:7", "s.ini:11")

    def test_a_program_sets_the_original_and_the_translation_shows(self):
        expected = self.drawn(self.field("value = Пуск"))
        screen = self.field("phrase = Start\nphrase = Stop\nvalue = 12:00")
        made = set()
        for saved in (PO.encode("koi8-r"), PO.replace("\n", "\r\n").replace("msgid", "MSGID").encode("utf-16"), b'{"Start": "\\u041f\\u0443\\u0441\\u043a", "Stop": ""}'):
            Path("ru").write_bytes(saved)
            said = self.cfa("screen", screen, "--strings", "ru", "-o", "s.screen").err
            self.assertRegex(said, '^[^\n]*s.ini:7: "Stop" has no translation[^\n]*\n$')
            made.add(Path("s.screen").read_bytes())
        self.assertEqual(len(made), 1)
        self.same(self.drawn("s.screen", "t=Start"), expected)

    def test_a_broken_string_file_has_its_line(self):
        for name, text in (("a.po", 'msgid "a"\nmsgstr "b\n'), ("a.json", '{"a":\n}')):
            Path(name).write_text(text)
            self.fails(["screen", self.field(), "--strings", name, "-o", "s.screen"], f"{name}:2:")
