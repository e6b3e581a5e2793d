"""What earlier releases wrote still opens."""

import os
import shutil
from pathlib import Path

import numpy as np
from PIL import Image, ImageSequence

from formats import read_index_as_release_1_2
from support import V1, Case

V1_1 = V1.with_name("v1.1")
V1_2 = V1.with_name("v1.2")


class Version1(Case):
    """tests/data/v1 was written by release 1.0, and must never be made again."""

    def test_assets(self):
        self.assertEqual(self.json("inspect", V1 / "move.clip")["frames"], 3)
        self.assertEqual(self.json("inspect", V1 / "book")["pictures"], 3)
        self.assertEqual(self.json("inspect", V1 / "boot.splash")["lines"][0], "   v1   ▒▒      ")
        self.same(self.convert(V1 / "mark.bmp"), self.convert(V1 / "project/mark.png"))
        self.cfa("font", V1 / "tiny-sheet.png", "-o", "f.cff")
        self.assertEqual(Path("f.cff").read_bytes(), (V1 / "tiny.cff").read_bytes())

    def test_every_asset_is_what_its_source_gives(self):
        assets = [path for path in V1.rglob("*") if path.suffix in (".bmp", ".rle", ".cff", ".clip", ".flp", ".splash")]
        self.assertEqual(len(assets), 10)
        for asset in assets:
            self.assertEqual(self.cfa("preview", asset, "-o", "p.png").err, "")
        for asset in ("move.clip", "book"):
            self.cfa("preview", V1 / asset, "--zoom", 1, "-o", f"{asset}.png")
        frames = [[np.array(frame) for frame in ImageSequence.Iterator(Image.open(f"{name}.png"))] for name in ("move.clip", "book")]
        self.same(*frames)
        self.assertEqual(len({frame.tobytes() for frame in frames[0]}), 3)

    def test_a_loaded_card_is_read_back_once_and_not_written(self):
        shutil.copytree(V1 / "module", "m")
        for outcome in ("checked", "unchanged"):
            files = self.json("deploy", V1 / "module/card")["modules"][0]["files"]
            self.assertEqual([file["outcome"] for file in files], [outcome, outcome])
        indexes = [read_index_as_release_1_2(Path(folder, "card/CFAINDEX.DAT").read_bytes()) for folder in ("m", V1 / "module")]
        self.assertEqual(*indexes)

    def test_the_manifest(self):
        self.cfa("build", V1 / "project/cfa.ini", "-o", "out")
        self.assertEqual(Path("out/host/mark.rle").read_bytes(), (V1 / "mark.rle").read_bytes())

    def test_a_builds_records_still_name_its_own_outputs(self):
        os.makedirs("out/card")
        shutil.copy(V1 / "cfa-build.json", "out/.cfa-build")
        Path("out/card/old.txt").touch()
        self.assertEqual(self.json("build", V1 / "project/cfa.ini", "-o", "out")["removed"], ["card/old.txt"])

    def test_the_simulators_folder_and_its_index(self):
        shutil.copytree(V1 / "module", "m")
        self.same(self.screen()[1:9, 2:14], self.convert(V1 / "mark.rle"))
        self.assertEqual(self.json("send", 13)["data"], [99])
        os.mkdir("files")
        shutil.copy(V1 / "tiny.cff", "files")
        files = self.json("deploy", "files", "--prune")["modules"][0]["files"]
        self.assertEqual([(file["name"], file["outcome"]) for file in files], [("tiny.cff", "checked"), ("notes.txt", "pruned")])

    def test_later_versions_ask_for_an_upgrade(self):
        for name in ("move.clip", "boot.splash"):
            data = (V1 / name).read_bytes()
            Path(name).write_bytes(data[:8] + b"\x63" + data[9:])
            self.fails(["inspect", name], "upgrade")

class Version1Point1(Case):
    """tests/data/v1.1 likewise, by release 1.1."""

    def test_a_compact_font_and_its_sheet(self):
        self.cfa("font", V1_1 / "compact-sheet.png", "-o", "again.cff")
        self.assertEqual(Path("again.cff").read_bytes(), (V1_1 / "compact.cff").read_bytes())
        self.cfa("put", "again.cff")
        self.assertIn("7e c2 a0 00", self.cfa("print", "~€", "--font", "again.cff", "--trace").err)

    def test_the_screen_and_its_layout(self):
        for name in ("panel.screen", "panel.ini"):
            self.same(self.drawn(V1_1 / name, "trend=8") * 8, np.fromfile(V1_1 / "panel.raw", np.uint8).reshape(68, 244))
        data = (V1_1 / "panel.screen").read_bytes()
        Path("later.screen").write_bytes(data[:8] + b"\x63" + data[9:])
        self.fails(["inspect", "later.screen"], "upgrade")


class Version1Point2(Case):
    """tests/data/v1.2 likewise, by release 1.2. gauge-array.screen is the array of a C header."""

    def test_the_screens_and_their_layouts(self):
        for name, picture in [
            ("gauge.screen", "gauge.png"),
            ("gauge-array.screen", "gauge.png"),
            ("gauge.ini", "gauge.png"),
            ("cells.screen", "cells.png"),
            ("cells.ini", "cells.png"),
        ]:
            with self.subTest(name):
                self.cfa("preview", V1_2 / name, "--set", "trend=8", "--zoom", 1, "-o", "drawn.png")
                self.same(*[np.array(Image.open(path).convert("RGB")) for path in ("drawn.png", V1_2 / picture)])

    def test_the_page_keys(self):
        self.fails(["run", V1_2 / "gauge.screen"], "gauge leads to another screen")


class Version1Point3(Case):
    """tests/data/v1.3 likewise, by release 1.3."""

    def test_the_interfaces(self):
        for name in ("front", "front-20x4"):
            path = V1.with_name("v1.3") / name
            values = ["--set", "@language=de", "--set", "@screen=network", "--keys", "down+enter+right+up"]
            self.cfa("preview", f"{path}.ui", *values, "--zoom", 1, "-o", "drawn.png")
            self.same(*[np.array(Image.open(each).convert("RGB")) for each in ("drawn.png", f"{path}.png")])
        data = Path(f"{path}.ui").read_bytes()
        Path("later.ui").write_bytes(data[:8] + b"\x63" + data[9:])
        self.fails(["inspect", "later.ui"], "upgrade")
