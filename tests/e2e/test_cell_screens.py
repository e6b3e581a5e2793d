"""Screens for the character modules, in literal ROM codes and packets."""

import json
import subprocess
import textwrap
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

from formats import packet
from support import Case, Mock

SOLID = bytes([0x3F] * 8)
VERSIONS = {"cfa533": b"CFA533:1h1,1u1  ", "cfa631": b"CFA631:h2.0,v2.0", "cfa635": b"CFA635:h1.1,v1.6"}


class CellCase(Case):
    def grid(self, text, model="cfa635"):
        Path("s.ini").write_text(f"[screen]\nmodel = {model}\n" + textwrap.dedent(text))
        return "s.ini"

    def sent(self, text, *values, model="cfa635"):
        """The rows and the special characters that a module is left with."""
        module = Mock(self, VERSIONS[model])
        self.said = self.cfa("run", self.grid(text, model), "--refresh", 0, *[f"--set={value}" for value in values], input=b"").err
        rows, specials = [bytearray() for _ in range(4)], {}
        for wire in module.heard:
            if wire[0] == 31:
                rows[wire[3]][wire[2] : wire[2] + wire[1] - 2] = wire[4:-2]
            elif wire[0] == 9:
                specials[wire[2]] = wire[3:-2]
        self.assertFalse({2, 4} & {wire[0] for wire in module.heard}, "nothing may write the flash")
        return [bytes(row).rstrip(b" ") for row in rows], specials


class Text(CellCase):
    def test_a_model_is_suggested_only_if_there_is_none(self):
        field = "[text t]\nbox = 0,0,16,1\n"
        Path("none.ini").write_text(field)
        self.assertIn("put a model in", self.cfa("screen", "none.ini", "-o", "s.screen").err)
        self.assertNotIn("put a model in", self.cfa("screen", self.grid(field, "cfa636"), "-o", "s.screen", status=1).err)

    def test_each_rom_has_its_codes(self):
        for model, codes in (("cfa635", b"\x7c\xa0 21\x80C \xc4"), ("cfa533", b"\xef@ 21\xdfC _")):
            self.assertEqual(self.sent("[text t]\nbox = 0,1,16,1", "t=ö@ 21°C _", model=model)[0][:2], [b"", codes])

    def test_greek_czech_and_arrows_cost_no_special_character(self):
        rows, specials = self.sent("[text t]\nbox = 0,0,20,1", "t=ΑΩπΔ Řžů ←↑→↓ ▶▲ ≤")
        self.assertEqual((rows[0], specials, self.said), (b"A\xb5\xb6\xb0 \xf2\xf9\xef \xe1\xde\xdf\xe0 \x10\x1a \x8e", {}, ""))

    def test_templates_alignment_and_numbers_that_do_not_fit(self):
        layout = "[text t]\nbox = 2,0,6,1\nalign = right\ndecimals = 1\ntemplate = {}%"
        self.assertEqual(self.sent(layout, "t=7.25")[0][0], b"    7.3%")
        self.assertEqual(self.sent(layout, "t=-12345")[0][0], b"      #%")
        self.assertIn("does not fit", self.said)
        self.assertEqual(
            self.sent("[text t]\nbox = 0,1,7,3\nwrap = yes\nalign = top-left", "t=one two three")[0], [b"", b"one two", b"three", b""]
        )

    def test_text_never_takes_a_special_character_from_a_graph(self):
        rows, specials = self.sent("[text t]\nbox = 0,0,9,1\n[graph g]\nbox = 0,1,20,1", "t=€€ëł水")
        self.assertEqual((rows[0], len(specials)), (b"\0\0el?", 1))
        for notice in ("no special character is free for U+00EB", "U+0142", "U+6C34"):
            self.assertIn(notice, self.said)

    def test_a_fill_covers_what_is_beneath(self):
        for fill in ("white", "yes"):
            layout = f"[text ip]\nbox = 0,0,20,1\nvalue = 192.168.100.200\n[text t]\nbox = 0,0,20,1\nalign = centre\nfill = {fill}"
            self.assertEqual(self.sent(layout, "t=ALARM")[0][0], b"       ALARM")
        self.assertEqual(self.sent(layout)[0][0], b"192.168.100.200")

    def test_translations(self):
        Path("de.json").write_text('{"Open": "Öffnen", "{} left": "noch viel mehr als {} Stück"}')
        self.grid("[text a]\nbox = 0,0,9,1\nphrase = Open\n[text b]\nbox = 0,1,9,1\ntemplate = {} left")
        self.assertRegex(self.cfa("screen", "s.ini", "--strings", "de.json", "-o", "de.screen").err, "s.ini:8: .*does not fit")
        self.same(self.drawn("de.screen", "a=Open"), self.drawn("s.ini", "a=Öffnen"))

    def test_a_list_marks_its_row_and_its_hidden_rows(self):
        rows, specials = self.sent("[list m]\nbox = 0,0,8,2", "m.items=a|b|c|d", "m=1", model="cfa533")
        self.assertEqual((rows[:2], len(specials)), ([b">b     \0", b" c     \1"], 2))

    def test_scrolling(self):
        self.cfa("preview", self.grid("[text t]\nbox = 0,0,5,1\noverflow = scroll"), "--set", "t=abcdefg", "--zoom", 1, "-o", "a.png")
        movie = Image.open("a.png")
        self.assertEqual(movie.n_frames, 3)
        movie.seek(2)
        self.same(np.array(movie) // 255 * 31, self.drawn("s.ini", "t=cdefg"))


class Graphics(CellCase):
    def test_bars_are_exact_on_both_widths_of_cell(self):
        for model, keys, value, rows, pixels in (
            ("cfa635", "box = 0,0,3,1\nmax = 18", 8, [b"\1\0", b""], [0x30] * 8),
            ("cfa533", "box = 0,0,3,1\nmax = 15", 8, [b"\xff\0", b""], [0x1C] * 8),
            ("cfa533", "box = 0,0,3,1\nmax = 15\ndirection = left", 6, [b" \0\xff", b""], [0x01] * 8),
            ("cfa635", "box = 0,0,1,2\nmax = 16\ndirection = up", 11, [b"\0", b"\1"], [0] * 5 + [0x3F] * 3),
            ("cfa533", "box = 0,0,1,2\nmax = 16\ndirection = down", 2, [b"\0", b""], [0x1F] * 2 + [0] * 6),
            ("cfa635", "box = 0,0,2,1\nmin = -6\nmax = 6\norigin = 0", -2, [b"\0", b""], [0x03] * 8),
        ):
            sent, specials = self.sent(f"[bar b]\n{keys}", f"b={value}", model=model)
            solid = {1: SOLID} if b"\1" in b"".join(rows) else {}
            self.assertEqual((sent[:2], specials), (rows, {0: bytes(pixels), **solid}), keys)

    def test_a_graph_has_a_cell_for_each_sample(self):
        rows, specials = self.sent("[graph g]\nbox = 0,0,4,2\nmax = 15", "g=15", "g=NaN", "g=9", "g=1")
        self.assertEqual((rows[:2], specials), ([b"\1 \0", b"\1 \1\0"], {0: bytes([0] * 6 + [0x3F] * 2), 1: SOLID}))

    def test_solid_cells_have_gaps_only_while_all_eight_are_taken(self):
        layout = "[graph g]\nbox = 0,0,8,1\nmax = 7\n[bar b]\nbox = 0,1,3,1\nmax = 18\n[text t]\nbox = 0,2,1,1\nvalue = █"
        rows, specials = self.sent(layout, "b=8")
        self.assertEqual((rows[1:3], specials[1]), ([b"\1\0", b"\1"], SOLID))
        self.assertRegex(self.said, "^[^\n]*s.ini:3: .* all 8 special characters[^\n]*\n$")
        values = ["b=8", *(f"g={level}" for level in range(7))]
        self.assertEqual(self.sent(layout, *values)[0][1:3], [b"\x1f\7", b"\x1f"])
        self.assertIn("b: no special character is free for its solid cells", self.said)
        self.cfa("screen", "s.ini", "--strict", "-o", "s.screen")
        self.same(self.drawn("s.screen", *values)[8:16, :6], [[31] * 5 + [0]] * 8)

    def test_the_simulator_draws_the_roms_blocks_at_their_size(self):
        self.env["CFA_PORT"] = "sim:m,model=cfa635"
        self.cfa("send", 31, 0, 0, 0x1F, *range(0xD6, 0xDB))
        self.cfa("screenshot", "-o", "shown.raw")
        cells = np.fromfile("shown.raw", np.uint8).reshape(32, 120)[:8, :36] > 0
        for column, (width, height) in enumerate([(5, 8), (5, 7), (4, 7), (3, 7), (2, 7), (1, 7)]):
            self.same(cells[:, 6 * column : 6 * column + 6], np.pad(np.ones((height, width)), ((0, 8 - height), (0, 6 - width))))

    def test_an_image_and_the_limit_of_eight(self):
        Image.fromarray(255 - np.eye(8, 6, dtype=np.uint8) * 255).save("slope.png")
        image = "[image icon]\nbox = 1,0,1,1\nsource = slope.png\n"
        rows, specials = self.sent(image)
        self.assertEqual((rows[0], specials), (b" \0", {0: bytes([32, 16, 8, 4, 2, 1, 0, 0])}))
        graph = "[graph load]\nbox = 0,1,20,1\n[bar upright]\nbox = 0,2,1,2\ndirection = up\n"
        self.assertEqual(self.json("inspect", self.grid(image + graph))["reserved_special_characters"], 8)
        self.fails(["inspect", self.grid(image + graph + "[bar tank]\nbox = 1,3,9,1")], "9 special", "icon 1, load 7, upright 1, tank 1")


class Modules(CellCase):
    LAYOUT = "[text t]\nbox = 0,0,16,1\nvalue = Größe 5 €\n[bar b]\nbox = 0,1,16,1\nvalue = 41"

    def test_every_model_shows_what_the_preview_does(self):
        for model in ("cfa533", "cfa631", "cfa633", "cfa635", "cfa735", "cfa835"):
            for command in ("run", "show"):
                self.env["CFA_PORT"] = f"sim:{command}-{model},model={model}"
                self.cfa(command, self.grid(self.LAYOUT, model), input=b"")
                self.cfa("screenshot", "-o", "shown.raw")
                self.assertEqual(Path("shown.raw").read_bytes(), (self.drawn("s.ini") * 8).astype(np.uint8).tobytes(), model)
        self.cfa("run", self.grid(self.LAYOUT, "cfa635"), input=b"")

    def test_a_recording_fills_the_panel_as_a_cfa835s_text_does(self):
        with self.pty_sim("--model", "cfa635", "--record", "seen.clip"):
            self.cfa("show", self.grid(self.LAYOUT))
        self.cfa("play", "seen.clip", "--port", "sim:m")
        self.same(self.screen("--port", "sim:m"), self.drawn(self.grid(self.LAYOUT, "cfa835")) * 8)

    def test_one_changed_letter_is_one_packet(self):
        module = Mock(self, VERSIONS["cfa635"])
        pipes = dict(stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)
        process = self.start("run", self.grid(self.LAYOUT), "--refresh", 0, "--trace", **pipes)
        while b"> 1f 16 00 03" not in process.stderr.readline():
            pass
        process.communicate("t=Größe 7 €\n".encode())
        self.assertEqual([wire[:4] for wire in module.heard[-2:]], [bytes([31, 22, 0, 3]), bytes([31, 3, 6, 0])])
        self.assertEqual(module.heard[-1], packet(31, b"\x06\x007"))

    def test_a_screen_that_the_module_cannot_show(self):
        for command in ("run", "show"):
            self.fails([command, self.grid(self.LAYOUT), "--port", "sim:m,model=cfa533"], "20x4", "16x2", input=b"")
            self.fails([command, self.layout("[bar b]\nbox = 0,0,9,9"), "--port", "sim:m,model=cfa533"], "244x68", "16x2", input=b"")

    def test_what_needs_pixels_is_an_error(self):
        for text in (
            "size = 12",
            "background = black",
            "[text t]\nsize = 12",
            "[bar t]\ncolour = black",
            "[rect t]",
            "[text t]\noverflow = shrink",
        ):
            self.fails(["inspect", self.grid(text + ("\nbox = 0,0,5,1" if "[" in text else ""))], "needs pixels")
        self.fails(["inspect", self.grid("[text t]\nbox = 0,4,5,1")], "20x4")

    def test_the_four_keys_of_a_cfa631(self):
        Path("home.ini").write_text("[screen]\nmodel = cfa631\non-right = s\n")
        self.grid("on-left = home\n[list m]\nbox = 0,0,20,2\nkeys = yes\nitem = a\nitem = b", "cfa631")
        port = "sim:m,model=cfa631,keys=upper-right+lower-left+upper-right+lower-right"
        process = self.start("run", "home.ini", "s.ini", "--json", "--port", port, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        events = [list(json.loads(process.stdout.readline()).values()) for _ in range(11)]
        self.assertEqual(
            [event for event in events if event[0] in ("showing", "chose")], [["showing", "s"], ["chose", "m", 1], ["showing", "home"]]
        )


if __name__ == "__main__":
    unittest.main()
