"""Animations that other converters turn black, cut to one frame, or call damaged."""

import itertools
import struct
import zlib
from pathlib import Path

import numpy as np
from PIL import Image

from formats import clip_frames, screen_at
from support import DATA, Case, inked


class AnimationCase(Case):
    def clip(self, source, *words, **options):
        self.said = self.cfa("video", source, "--exact", *words, "-o", "a.clip", **options).err
        return list(clip_frames(Path("a.clip").read_bytes()))


class Transparency(AnimationCase):
    def test_an_avif_whose_transparency_is_a_track_of_its_own(self):
        self.need_data()
        bars = [inked(screen) for *_, screen in self.clip(DATA / "cases/anim-alpha.avif")]
        self.assertEqual(len(set(bars)), 4)
        self.assertLess(max(right - left for left, _, right, _ in bars), 12)


def make_apng(depth):
    """Its frames use each way of blending and of disposing."""

    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    file = b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", 16, 8, depth, 6, 0, 0, 0))
    file, sequence = file + chunk(b"acTL", struct.pack(">II", 5, 0)), itertools.count()
    for width, x, grey, alpha, disposal, blending in (
        (16, 0, 200, 255, 0, 0), (6, 1, 0, 128, 2, 1), (6, 5, 90, 200, 1, 1), (9, 3, 0, 128, 0, 1), (4, 9, 0, 0, 0, 0)
    ):  # fmt: skip
        file += chunk(b"fcTL", struct.pack(">IIIIIHHBB", next(sequence), width, 8, x, 0, 1, 5, disposal, blending))
        pixel = b"".join(bytes([sample] * (depth // 8)) for sample in (grey, grey, grey, alpha))
        data = zlib.compress((b"\0" + pixel * width) * 8)
        file += chunk(b"IDAT", data) if width == 16 else chunk(b"fdAT", struct.pack(">I", next(sequence)) + data)
    return file + chunk(b"IEND", b"")


class DeepPng(AnimationCase):
    def test_16_bits_give_what_ffmpeg_makes_of_8(self):
        Path("8.png").write_bytes(make_apng(8))
        expected = self.clip("8.png")
        Path("16.png").write_bytes(make_apng(16))
        for frames in (self.clip("16.png"), self.clip("-", input=make_apng(16))):
            for time in range(100, 1000, 200):
                self.same(screen_at(frames, time), screen_at(expected, time), within=8, what=time)
        self.assertEqual(sum(frame[0] for frame in frames), 1000)

    def test_a_cut_file_is_an_error(self):
        Path("cut.png").write_bytes(make_apng(16)[:-40])
        self.fails(["video", "cut.png", "-o", "a.clip"], "cut off")


class OneFrame(AnimationCase):
    def test_an_animated_svg_gets_a_warning(self):
        for inside, is_animated in (("", False), ('<animate attributeName="x" to="9" dur="1s"/>', True)):
            svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="32" height="16"><rect width="4" height="8">{inside}</rect></svg>'
            Path("a.svg").write_text(svg)
            self.clip("a.svg")
            self.assertEqual("animation is not played" in self.said, is_animated)

    def test_a_tiff_of_several_pages_gets_a_warning(self):
        pages = [Image.fromarray(np.full((8, 8), grey, np.uint8)) for grey in (0, 99)]
        for more in ([], pages[1:]):
            pages[0].save("a.tif", save_all=True, append_images=more)
            self.clip("a.tif")
            self.assertEqual("first of its pages" in self.said, bool(more))
