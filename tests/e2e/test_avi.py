"""cfa video -o X.avi, read back by MPlayer, as the vendor's encoder would."""

import os
from pathlib import Path

import numpy as np
from PIL import Image

from support import Case, noise


class Avi(Case):
    def played(self, name):
        """The frames, and the frame rate."""
        os.mkdir(name + ".frames")
        options = [
            "-noconfig",
            "all",
            "-nosound",
            "-nolirc",
            "-nojoystick",
            "-vf",
            "scale",
            "-noconsolecontrols",
            "-benchmark",
            "-identify",
        ]
        said = self.tool("mplayer", *options, "-vo", f"png:outdir={name}.frames", name).decode()
        frames = [np.array(Image.open(path).convert("L")) for path in sorted(Path(name + ".frames").iterdir())]
        return frames, float(said.split("ID_VIDEO_FPS=")[1].split()[0])

    def test_every_frame_comes_back_within_half_a_shade(self):
        for width, height, panel in ((244, 68, "tfk"), (41, 23, "tml"), (30, 20, "yyk")):
            frames = [noise(width, height, seed) for seed in range(6)]
            for number, frame in enumerate(frames):
                Image.fromarray(frame).save(f"f{number}.png")
            self.cfa("video", "f%d.png", "--fps", 7, "--exact", "--panel", panel, "-o", f"{panel}.avi")
            found, rate = self.played(f"{panel}.avi")
            self.assertEqual(rate, 7)
            self.same(found, frames, within=5)

    def test_an_animation_keeps_its_timing(self):
        frames = [Image.new("L", (32, 16), grey) for grey in (0, 255, 132, 66)]
        for name, durations, expected in (
            ("even", [125] * 4, (8, [0, 1, 2, 3])),
            ("uneven", [160, 100, 140, 200], (10, [0, 0, 1, 2, 3, 3])),
        ):
            frames[0].save("in.png", save_all=True, append_images=frames[1:], duration=durations)
            self.cfa("video", "in.png", "-o", name + ".avi")
            found, rate = self.played(name + ".avi")
            self.assertEqual(rate, expected[0])
            self.same(found, [np.array(frames[number]) for number in expected[1]], within=5)
