"""cfa test, snapshots in preview.html, and cfa build --strict."""

import os
import re
import subprocess
import xml.etree.ElementTree as xml
from pathlib import Path

import numpy as np
from PIL import Image

from support import CFA, ROOT, Case, noise

MANIFEST = """\
[screen home.screen]
source = home.ini
[screen menu.screen]
source = menu.ini
[image logo.bmp]
source = logo.png

[snapshot full]
source = home.screen
set = tank=100
set = {"note": "Full"}
[snapshot R&D 'menu']
source = home.screen
keys = right+down
[snapshot logo]
source = logo.bmp
"""


class Snapshots(Case):
    def setUp(self):
        super().setUp()
        os.mkdir("tmp")
        self.env["TMPDIR"] = os.path.abspath("tmp")
        self.layout("on-right = menu\n[bar tank]\nbox = 0,0,100,10\n[text note]\nbox = 0,20,60,16\n", "home.ini")
        self.layout("[list menu]\nbox = 0,0,200,60\nkeys = yes\nitem = One\nitem = Two\n", "menu.ini")
        Image.fromarray(noise(30, 20)).save("logo.png")
        Path("cfa.ini").write_text(MANIFEST)

    def edit(self, path, old, new):
        text = Path(path).read_text()
        self.assertIn(old, text)
        Path(path).write_text(text.replace(old, new))

    def outcomes(self, *words, status=0):
        return {each["name"]: each["outcome"] for each in self.json("test", *words, status=status)["snapshots"]}

    def test_a_snapshot_is_what_preview_draws(self):
        self.assertEqual(set(self.outcomes(status=1).values()), {"missing"})
        self.assertFalse(Path("snapshots").exists())
        self.assertEqual(set(self.outcomes("--update").values()), {"updated"})
        for name, source, values in (("full", "home.ini", ["tank=100", "note=Full"]), ("R&D 'menu'", "menu.ini", ["menu=1"])):
            self.cfa("preview", source, "--zoom", 1, "-o", "p.png", *[f"--set={value}" for value in values])
            self.assertEqual(Path("p.png").read_bytes(), Path(f"snapshots/{name}.png").read_bytes())

    def test_one_pixel_fails_and_only_its_picture_is_updated(self):
        self.cfa("test", "--update")
        self.assertEqual(os.listdir("tmp"), [])
        for name in os.listdir("snapshots"):  # as an optimiser would
            Image.open(f"snapshots/{name}").convert("RGB").save(f"snapshots/{name}")
        self.assertIn("3 passed", self.cfa("test").out)

        picture = np.array(Image.open("snapshots/full.png"))
        picture[40, 200, 1] -= 1
        Image.fromarray(picture).save("snapshots/full.png")
        said = self.cfa("test", "--junit", "j.xml", status=1).err
        self.assertIn("snapshot full: 1 pixel differs, at 200,40", said)
        page = Path(re.search(r"see (.*test.html)", said)[1]).read_text()
        self.assertLess(page.index("Difference"), page.index("R&#38;D"))
        cases = {case.get("name"): case.find("failure") is not None for case in xml.parse("j.xml").iter("testcase")}
        self.assertEqual(cases, {"full": True, "R&D 'menu'": False, "logo": False})

        untouched = Path("snapshots/logo.png").read_bytes()
        self.assertEqual(self.outcomes("--update"), {"full": "updated", "R&D 'menu'": "same", "logo": "same"})
        self.assertEqual(Path("snapshots/logo.png").read_bytes(), untouched)

    def test_a_notice_or_a_refused_value_fails_even_an_update(self):
        self.edit("cfa.ini", '"Full"', '"Far too long for its box"')
        full = self.json("test", "--update", status=1)["snapshots"][0]
        self.assertEqual((full["ok"], len(full["notices"])), (False, 1))
        self.edit("cfa.ini", "tank=100", "tnak=100")
        self.assertIn("did you mean tank", self.cfa("test", "--update", status=1).err)

    def test_mistakes_have_their_lines(self):
        for old, new, message in (
            ("source = logo.bmp", "source = lgoo.bmp", 'cfa.ini:16: this manifest makes no "lgoo.bmp"; did you mean logo.bmp'),
            ("right+down", "right+dwon", 'cfa.ini:14: there is no key "dwon"'),
            ("[snapshot logo]", "[snapshot FULL]", "cfa.ini:15: there is a snapshot FULL on line 8"),
            ("[snapshot logo]", "[snapshot ../logo]", "cannot name a picture's file"),
        ):
            Path("cfa.ini").write_text(MANIFEST.replace(old, new))
            self.assertIn(message, self.cfa("test", "--junit", "j.xml", status=1).err)
            self.assertEqual(xml.parse("j.xml").find("testsuite").get("failures"), "1")
        Path("cfa.ini").write_text(MANIFEST.split("[snapshot")[0])
        self.assertIn("has no snapshots", self.cfa("test", status=1).err)

    def test_nothing_of_the_users_is_overwritten(self):
        os.makedirs("out")
        os.mkdir("snapshots")
        Path("out/test.html").write_text("mine")
        os.rename("logo.png", "snapshots/logo.png")
        self.edit("cfa.ini", "logo.png", "snapshots/logo.png")
        source = Path("snapshots/logo.png").read_bytes()
        self.cfa("test", "--update", "-o", "out", "--junit", "home.ini", status=1)
        self.assertEqual(Path("snapshots/logo.png").read_bytes(), source)
        self.assertIn("[bar tank]", Path("home.ini").read_text())
        self.assertEqual(Path("out/kept/test.html").read_text(), "mine")

    def test_the_preview_page_has_them_and_unused_pictures_are_named(self):
        self.cfa("test", "--update", "-o", "out")
        self.assertIn('"snapshots":[{"name":"full","image":"data:', Path("out/preview.html").read_text().replace(" ", ""))
        self.edit("cfa.ini", "[snapshot logo]", "[snapshot mark]")
        self.assertIn("logo.png belongs to no [snapshot]", self.cfa("test", "--update", "-o", "out").err)

    def test_ctest_runs_them(self):
        helper = ROOT / "cmake/CfaAddAssets.cmake"
        Path("CMakeLists.txt").write_text(
            f"cmake_minimum_required(VERSION 3.21)\nproject(p NONE)\nenable_testing()\ninclude({helper})\ncfa_add_assets(art TEST)\n"
        )
        self.tool("cmake", "-B", "b", f"-DCFA_PROGRAM={CFA}")
        self.assertRaises(subprocess.CalledProcessError, self.tool, "ctest", "--test-dir", "b", "--quiet")
        self.cfa("test", "--update")
        self.assertIn(b"art_snapshots", self.tool("ctest", "--test-dir", "b"))

    def test_the_samples_pass(self):
        for sample in ("harbour", "panel"):
            self.cfa("test", ROOT / "samples" / sample)

    def test_a_strict_build_fails_on_advice_and_on_an_old_warning(self):
        self.cfa("build", "-o", "out", "--strict")
        self.edit("home.ini", "on-right = menu", "on-right = nowhere")
        self.cfa("build", "-o", "out")
        self.assertIn("1 warning, and --strict", self.cfa("build", "-o", "out", "--strict", status=1).err)
        self.edit("home.ini", "on-right = nowhere", "")
        self.edit("home.ini", "box = 0,20,60,16", "box = 0,20,60,16\nvalue = Far too long for its box")
        warning = self.cfa("build", "-o", "out").err
        self.assertIn("warning", warning)
        self.assertIn(warning, self.cfa("build", "-o", "out", "--strict", status=1).err)
