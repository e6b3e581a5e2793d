"""cfa init, with templates and beside layouts."""

import gzip
import os
from pathlib import Path

from PIL import Image

from support import DEJAVU, Case, noise


class Templates(Case):
    def test_each_builds_strictly_and_shows_something(self):
        for name in ("dashboard", "now-playing", "menu", "characters-20x4", "characters-16x2"):
            self.cfa("init", name, "--template", name)
            self.assertEqual(self.cfa("screen", f"{name}/{name}.ini", "--strict", "-o", "strict.screen").err, "")
            self.assertEqual(self.cfa("build", name, "-o", "out").err, "")
            shown = self.drawn(f"out/host/{name}.screen")
            self.assertGreater(min((shown < 8).sum(), (shown >= 8).sum()), shown.size / 17)

    def test_the_appliances_build_strictly_on_every_panel(self):
        for name in ("appliance", "appliance-20x4"):
            self.cfa("init", name, "--template", name)
            manifest = Path(name, "cfa.ini").read_text()
            for panel in ("tfk", "tml"):
                Path(name, "cfa.ini").write_text(manifest + f"panel = {panel}\n")
                self.assertEqual(self.cfa("build", name, "-o", "out", "--strict").err, "")
            self.assertEqual(self.json("inspect", f"out/host/{name}.ui")["languages"], ["de"])

    def test_each_shows_its_bars_on_the_blue_panel_and_has_no_padded_text(self):
        for name, bar in (("dashboard", "cpu"), ("now-playing", "progress"), ("menu", "divider")):
            self.cfa("init", name, "--template", name)
            layout = Path(name, name + ".ini")
            self.assertNotIn('= "', layout.read_text())
            layout.write_text(layout.read_text().replace("[screen]", "[screen]\npanel = tml"))
            empty, full = (self.drawn(layout, f"{bar}={value}").astype(int) for value in (0, 100))
            self.assertGreater(abs(full - empty).max(), 24, name)

    def test_a_file_is_sorted_by_its_contents_and_named_in_plain_letters(self):
        frames = [Image.fromarray(noise(20, 20, seed)) for seed in (1, 2)]
        frames[0].save("still.gif")
        frames[0].save("Кот.jfif", "JPEG")
        frames[0].save("Türm.png")
        frames[0].save("猫.png")
        for name in ("moves.webp", "turns.png", "spins.gif"):
            frames[0].save(name, save_all=True, append_images=frames[1:], duration=100)
        self.tool("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc2=s=64x48:d=1", "old.flv")
        Path("body.ttf.gz").write_bytes(gzip.compress(Path(DEJAVU).read_bytes()))
        self.cfa("init")
        built = sorted(os.path.basename(asset["name"]) for asset in self.json("build", "-o", "out")["assets"])
        self.assertEqual(built, "body.cff image.bmp kot.bmp moves.clip old.clip spins.clip still.bmp turm.bmp turns.clip".split())

    def test_no_file_is_replaced(self):
        Path("menu.ini").write_text("mine")
        self.fails(["init", "--template", "menu"], "menu.ini exists already")
        self.assertEqual(Path("menu.ini").read_text(), "mine")

    def test_a_layouts_artwork_gets_no_section(self):
        os.mkdir("art")
        for name in ("art/back.png", "art/link-up.png", "art/link-down.png", "logo.png"):
            Image.fromarray(noise(20, 20)).save(name)
        self.layout("background = art/back.png\n[image link]\nbox = 0,0,20,20\nsource = art/link-*.png\n")
        self.cfa("init")
        self.assertEqual([asset["name"] for asset in self.json("build", "-o", "out")["assets"]], ["card/logo.bmp", "host/s.screen"])
