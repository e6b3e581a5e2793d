"""A Git LFS pointer is named as one, wherever a file is read."""

import os
from pathlib import Path

from support import DEJAVU, Case

POINTER = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'4d7a' * 16}\nsize 12345\n"


class Pointers(Case):
    def setUp(self):
        super().setUp()
        os.mkdir("d")
        for name in "p.png p.ttf p.mp4 p.svg p.cff p.screen p.clip p.splash p.raw p.po p.txt p.ini f1.png f2.png d/p.bin".split():
            Path(name).write_text(POINTER)

    def test_commands(self):
        Path("link.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="p.png" width="9"/></svg>')
        picture = self.layout("[image i]\nbox = 0,0,9,9\nsource = p.png\n", "picture.ini")
        text = self.layout("[text t]\nbox = 0,0,99,20\n", "text.ini")
        for words in (
            *(f"image {name} -o o.bmp" for name in ("p.png", "p.svg", "p.raw", "link.svg --strict")),
            *(f"video {name} -o o.clip" for name in ("p.mp4", "f%d.png")),
            *(f"font {name} --size 9 -o o.cff" for name in ("p.ttf", f"{DEJAVU} --text p.txt", f"{DEJAVU} --fallback p.ttf --chars 温")),
            *(f"screen {name} -o o.screen" for name in ("p.ini", picture, f"{text} --strings p.po")),
            *(f"{command} p.screen" for command in ("inspect", "preview", "show", "run", "put")),
            *("inspect p.cff", "play p.clip", "play p.mp4", "show p.splash", "deploy d", "deploy --splash p.splash", "build p.ini -o out"),
            "splash --model cfa635 --image p.png -o o.splash",
        ):
            with self.subTest(words):
                self.fails(words.split(), "Git LFS", "git lfs pull")

    def test_standard_input(self):
        for words in ("image - -o o.bmp", "video - -o o.clip", "font - --size 9 -o o.cff", "put - --name a"):
            with self.subTest(words):
                self.fails(words.split(), "standard input is only a Git LFS pointer", input=POINTER.replace("\n", "\r\n").encode())

    def test_in_a_build_it_fails_its_asset_alone(self):
        Path("notes.txt").write_text("See " + POINTER)
        Path("cfa.ini").write_text("[file p.txt]\nsource = p.txt\n[file notes.txt]\nsource = notes.txt\n")
        self.assertIn("git lfs pull", self.cfa("build", "-o", "out", status=1).err)
        self.assertEqual(os.listdir("out/card"), ["notes.txt"])
