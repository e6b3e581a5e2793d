"""cfa diff."""

import base64
import io
import re
import shutil
from pathlib import Path

import numpy as np
from PIL import Image

from support import DEJAVU, Case, noise

MANIFEST = f"""\
[project]
name = Pump
version = 1
header = assets.h
[font body.cff]
source = {DEJAVU}
size = 10
compact = yes
chars = AB€→
[image R&D.bmp]
source = logo.png
dither = none
[video book]
source = frames.gif
flipbook = yes
[screen home.screen]
source = s.ini
strings = de.json
[snapshot alarm]
source = home.screen
set = state=Alarm
[file table.bin]
source = table.bin
"""


class Diff(Case):
    def setUp(self):
        super().setUp()
        Path("cfa.ini").write_text(MANIFEST)
        self.logo = noise(244, 68) // 128 * 255
        Image.fromarray(self.logo).save("logo.png")
        self.save_frames([1, 2, 3, 4])
        self.layout("[text state]\nbox = 0,0,200,20\nphrase = Fine\nphrase = Alarm\n")
        Path("de.json").write_text('{"Fine": "Gut", "Alarm": "Gefahr"}')
        Path("table.bin").write_bytes(noise(1000, 200).tobytes())
        self.cfa("build", "-o", "old")

    def save_frames(self, seeds):
        frames = [Image.fromarray(noise(244, 68, seed)) for seed in seeds]
        frames[0].save("frames.gif", save_all=True, append_images=frames[1:], duration=500)

    def changes(self, *words):
        self.cfa("build", "-o", "new")
        return {each["name"]: each for each in self.json("diff", "old", "new", *words, status=3)["changes"]}

    def test_equal_builds_and_releases(self):
        self.cfa("build", "-o", "new")
        self.cfa("pack", "new", "-o", "new.zip", "--release", "2")
        for other in ("new", "new.zip"):
            self.assertEqual(self.cfa("diff", "old", other).out, "Nothing has changed.\n")
        self.cfa("diff", "old/card/body.cff", "new/card/body.cff")
        self.fails(["diff", "old", "logo.png"], "single file")
        self.fails(["diff", "old", "missing"], "missing")
        self.fails(["diff", "old", "new", "-o", "new/preview.html"], "preview.html")

    def test_one_pixel_is_red_on_the_page(self):
        self.logo[30, 100] ^= 255
        Image.fromarray(self.logo).save("logo.png")
        self.assertEqual(self.changes("-o", "d.html")["card/R&D.bmp"]["details"], ["1 pixel differs, at 100,30"])
        page = Path("d.html").read_text()
        self.assertIn("card/R&#38;D.bmp", page)
        pictures = [np.array(Image.open(io.BytesIO(base64.b64decode(each))).convert("RGB")) for each in re.findall(r'base64,(.*?)"', page)]
        self.cfa("preview", "new/card/R&D.bmp", "--zoom", 1, "-o", "p.png")
        self.same(pictures[1], Image.open("p.png").convert("RGB"))
        self.assertEqual(np.argwhere(pictures[2][:, :, 1] == 0).tolist(), [[30, 100]])

    def test_characters_codes_and_macros(self):
        Path("cfa.ini").write_text(MANIFEST.replace("AB€→", "AЖЯ€→") + "[file extra.bin]\nsource = table.bin\n")
        changes = self.changes()
        font = changes["card/body.cff"]
        self.assertEqual((font["characters_added"], font["characters_removed"]), (["Ж (U+0416)", "Я (U+042F)"], ["B (U+0042)"]))
        self.assertRegex(" ".join(font["codes_moved"]), r"€ \(U\+20AC\) from 0x\w+ to 0x\w+")
        self.assertEqual(changes["card/extra.bin"]["change"], "added")
        self.assertIn("ASSET_EXTRA_BIN_SIZE", changes["assets.h"]["macros_added"])

    def test_frames_of_a_zipped_flipbook(self):
        self.cfa("pack", "old", "-o", "old.zip")
        self.save_frames([1, 2, 9, 4])
        self.assertEqual(self.changes()["card/book.flp"]["frames_changed"], ["3"])
        said = self.cfa("diff", "old.zip", "new", status=3).out
        self.assertIn("frames that look different: 3\n", said)
        self.assertNotIn(".bmp", said.replace("R&D.bmp", ""))

    def test_a_translation_that_does_not_show_at_first(self):
        Path("de.json").write_text('{"Fine": "Gut", "Alarm": "Achtung"}')
        changes = self.changes()
        self.assertIn("with state=Alarm: ", changes["host/home.screen"]["details"][0])
        self.assertIn("pixels differ", changes["snapshot alarm"]["details"][0])

    def test_the_time_is_near_that_of_the_packets(self):
        table = bytearray(Path("table.bin").read_bytes())
        table[5000] ^= 1
        Path("table.bin").write_bytes(table)
        Image.fromarray(255 - self.logo).save("logo.png")
        self.changes()
        estimate = self.json("diff", "old", "new", status=3)
        self.cfa("deploy", "old")
        shutil.copytree("m", "twin")
        written = sum(file["written_bytes"] for file in self.json("deploy", "new", "--port", "sim:twin")["modules"][0]["files"])
        self.assertEqual(estimate["update_bytes"], written)
        wire_bytes = len(re.findall(r" [0-9a-fA-F]{2}\b", self.cfa("deploy", "new", "--trace").err))
        self.assertAlmostEqual(estimate["update_seconds"]["9600"] / (wire_bytes / 960), 1, delta=0.15)
