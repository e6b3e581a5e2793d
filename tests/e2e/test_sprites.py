"""Artwork as game artists deliver it: key colours, enlarged pixel art and sprite sheets."""

import json
import os
from pathlib import Path

import numpy as np
from PIL import Image, ImageSequence

from support import Case, ink_of, noise

MAGENTA = (255, 0, 255)


class SpriteCase(Case):
    def converted(self, source, width, *words):
        self.said = self.cfa("image", source, *words, "-o", "out.raw").err
        return np.frombuffer(Path("out.raw").read_bytes(), np.uint8).reshape(-1, width)


class KeyColour(SpriteCase):
    def test_only_that_colour_goes_in_each_format_and_leaves_no_fringe(self):
        picture = Image.new("RGB", (32, 16), MAGENTA)
        picture.paste((255, 255, 255), (8, 0, 16, 16))
        picture.paste((73, 73, 73), (24, 0, 32, 16))  # the grey that magenta would become
        for name in ("a.png", "a.bmp", "a.gif", "a.webp"):
            picture.save(name, lossless=True)
            self.same(self.converted(name, 32, "--key-colour", "#ff00ff")[0], [0] * 24 + [ink_of(73)] * 8, what=name)
            self.assertEqual(self.converted(name, 13, "--key-colour", "#f0f", "--size", "13x6")[:, :7].max(), 0, name)

    def test_a_colour_that_is_not_there_gets_a_warning(self):
        Image.new("RGB", (8, 8), MAGENTA).save("a.png")
        self.converted("a.png", 8, "--key-colour", "#00ff00")
        self.assertIn("no pixel of a.png", self.said)
        self.fails(["image", "a.png", "--key-colour", "pink", "-o", "b.raw"], "--key-colour is black", status=2)


class EnlargedArt(SpriteCase):
    def test_it_is_shrunk_by_its_own_multiple_and_not_by_one_that_happens_to_fit(self):
        art = noise(16, 16)
        Image.fromarray(art.repeat(6, 0).repeat(6, 1)).save("a.png")
        self.same(self.converted("a.png", 16, "--pixel-art", "--size", "16x16"), ink_of(art))
        self.same(self.converted("a.png", 24, "--pixel-art", "--size", "24x24")[4:20, 4:20], ink_of(art))
        self.same(self.converted("a.png", 8, "--pixel-art", "--size", "8x8", "--crop", "48,0,48,48"), ink_of(art[:8, 8:]))
        self.fails(["image", "a.png", "--pixel-art", "--size", "8x8", "-o", "b.raw"], "it is 16x16, which does not fit 8x8")


class Sheets(SpriteCase):
    def setUp(self):
        super().setUp()
        self.tiles = [noise(8, 6, seed) for seed in range(5)]
        sheet = Image.new("LA", (2 * 2 + 3 * 8 + 2, 2 * 2 + 2 * 6 + 1))
        for i, tile in enumerate(self.tiles):
            sheet.paste(Image.fromarray(tile), (2 + i % 3 * 9, 2 + i // 3 * 7))
        sheet.save("sheet.png")
        self.grid = ["--tiles", "8x6", "--tile-gap", 1, "--tile-margin", 2]

    def raw(self, path, width=8):
        return np.frombuffer(Path(path).read_bytes(), np.uint8).reshape(-1, width)

    def frames(self, *words):
        """Each frame's shades, and its milliseconds."""
        self.cfa("video", *words, "--exact", "-o", "a.clip")
        self.cfa("preview", "a.clip", "--zoom", 1, "-o", "a.png")
        movie = ImageSequence.Iterator(Image.open("a.png"))
        return [(np.rint(np.array(each)[:6, :8] * (31 / 255)) * 8, each.info["duration"]) for each in movie]

    def test_tiles_are_numbered_or_named_pictures_without_the_empty_last_one(self):
        os.mkdir("out")
        self.cfa("image", "sheet.png", *self.grid, "-o", "out/walk.raw")
        self.assertEqual(sorted(os.listdir("out")), [f"walk-{i}.raw" for i in range(5)])
        for i, tile in enumerate(self.tiles):
            self.same(self.raw(f"out/walk-{i}.raw"), ink_of(tile))
        self.same(self.converted("sheet.png", 8, *self.grid, "--tile-names", "a, b,c,d,e", "--tile", "d"), ink_of(self.tiles[3]))
        self.fails(["image", "sheet.png", *self.grid, "--tile-names", "a,b", "-o", "x.raw"], "it has 5 tiles, but --tile-names has 2")
        self.fails(["image", "sheet.png", "--tiles", "8x17", "-o", "x.raw"], "widths that do are 6, 10, 5, and heights 17")

    def test_tiles_are_frames(self):
        frames = self.frames("sheet.png", *self.grid, "--fps", 4)
        self.assertEqual([duration for _, duration in frames], [250] * 5)
        self.same([shades for shades, _ in frames], ink_of(self.tiles))

    def test_a_manifest_and_a_layout_cut_it_too(self):
        keys = "source = sheet.png\ntiles = 8x6\ntile-gap = 1\ntile-margin = 2\ntile-names = a,b,c,d,e\n"
        layout = self.layout(f"[image hero]\nbox = 0,0,8,6\n{keys}")
        self.same(self.drawn(layout, "hero=e")[:6, :8] * 8, ink_of(self.tiles[4]))
        Path("cfa.ini").write_text(f"[image hero.bmp]\n{keys}")
        self.assertEqual([asset["name"] for asset in self.json("build", "-o", "out")["assets"]], [f"card/hero-{n}.bmp" for n in "abcde"])
        self.same(self.drawn("out/card/hero-c.bmp")[:6, :8] * 8, ink_of(self.tiles[2]))
        self.assertIn("0 built, 5 up to date", self.cfa("build", "-o", "out").out)

    def test_the_json_gives_trimming_rotation_durations_and_tags(self):
        sheet = Image.new("L", (24, 8))
        sheet.paste(Image.fromarray(self.tiles[0]), (0, 0))
        sheet.paste(Image.fromarray(self.tiles[1]).transpose(Image.ROTATE_270), (8, 0))
        sheet.paste(Image.fromarray(self.tiles[2][1:5, 2:7]), (14, 0))
        sheet.save("sheet.png")
        trimmed = np.full((6, 8), 255)
        trimmed[1:5, 2:7] = self.tiles[2][1:5, 2:7]
        frames = {
            "run 0.png": {"frame": dict(x=0, y=0, w=8, h=6), "duration": 100},
            "run 1.png": {"frame": dict(x=8, y=0, w=8, h=6), "duration": 100, "rotated": True},
            "run 2.png": {"frame": dict(x=14, y=0, w=5, h=4), "duration": 100, "spriteSourceSize": dict(x=2, y=1),
                          "sourceSize": dict(w=8, h=6)},
        }
        meta = {"image": "C:\\art\\sheet.png", "frameTags": [{"name": "walk", "from": 0, "to": 2, "direction": "pingpong"}]}
        Path("sheet.json").write_text(json.dumps({"frames": frames, "meta": meta, "animations": {"hop": ["run 2.png", "run 0.png"]}}))
        pictures = ink_of([self.tiles[0], self.tiles[1], trimmed])
        for words, order in (("sheet.png", [0, 1, 2]), ("sheet.json --tag walk", [0, 1, 2, 1]), ("sheet.png --tag hop", [2, 0])):
            self.same([shades for shades, _ in self.frames(*words.split())], pictures[order])
        self.cfa("image", "sheet.json", "-o", "a.raw")
        self.same(self.raw("a-run-1.raw"), pictures[1])
        self.fails(["video", "sheet.png", "--tag", "fly", "-o", "b.clip"], '"walk" "hop"')


class Interlacing(SpriteCase):
    def test_motion_leaves_no_ghost(self):
        fields = np.full((4, 64, 96), 235, np.uint8)
        fields[:, 0::2, 16:32] = fields[:, 1::2, 64:80] = 16
        Path("fields.raw").write_bytes(fields.tobytes())
        self.tool("ffmpeg", "-v", "error", "-f", "rawvideo", "-pix_fmt", "gray", "-s", "96x64", "-i", "fields.raw", "-vf", "setfield=tff",
                  "-flags", "+ildct+ilme", "-c:v", "mpeg2video", "-q:v", 1, "-pix_fmt", "yuv420p", "a.mpg")
        ink = self.converted("a.mpg", 96)
        self.assertGreater(ink[:, 18:30].min(), 200)
        self.assertLess(ink[:, 66:78].max(), 40)
