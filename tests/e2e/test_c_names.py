"""Two assets never share a name in C without a word."""

import shutil
import subprocess
from pathlib import Path

from fontTools.ttLib import TTFont

from support import DEJAVU, V1, Case


class Names(Case):
    def setUp(self):
        super().setUp()
        for name in ("温度", "湿度", "arrow-up", "arrow_up"):
            shutil.copy(V1 / "project/mark.png", f"{name}.png")

    def compile(self, *headers):
        source = "".join(f'#include "{header}"\n' for header in headers)
        return subprocess.run(["cc", "-Werror", "-fsyntax-only", "-xc", "-"], input=source, text=True, capture_output=True).stderr

    def test_several_pictures_at_once(self):
        self.fails(["image", "温度.png", "湿度.png", "--format", "h", "-o", "h"], "温度.png", "湿度.png", "in C")
        self.cfa("image", "温度.png", "湿度.png", "--format", "rle", "-o", "h")

    def test_a_manifest(self):
        layout = self.layout("[text t]\nbox = 0,0,99,20\n")
        for section in (
            "[image {}.h]\nsource = arrow-up.png\n",
            f"[screen {{}}.h]\nsource = {layout}\n",
            f"[font {{}}.cff]\nsource = {DEJAVU}\nsize = 9\ncompact = yes\n",
        ):
            Path("cfa.ini").write_text(section.format("arrow-up") + section.format("arrow_up"))
            self.fails(["build", "-o", "out"], "called arrow_up in C", "line 1")

    def test_separate_commands_give_headers_that_a_compiler_refuses_together(self):
        for name in ("arrow-up", "arrow_up"):
            self.cfa("image", f"{name}.png", "-o", f"{name}.h")
        self.assertEqual(self.compile("arrow-up.h", "arrow-up.h"), "")
        self.assertIn("redefinition", self.compile("arrow-up.h", "arrow_up.h"))
        self.assertIn("redefinition", self.compile("arrow_up.h", "arrow-up.h"))

    def test_an_icon_whose_name_ends_in_code(self):
        font = TTFont(DEJAVU)
        names = {"A": "qr", "B": "qr-code"}
        font.setGlyphOrder([names.get(name, name) for name in font.getGlyphOrder()])
        font.save("icons.ttf")
        for icons in (["qr", "qr-code"], ["qr-code", "qr"]):
            self.cfa("font", "icons.ttf", "--size", 9, *(f"--icon={icon}" for icon in icons), "-o", "i.cff")
            self.assertEqual(self.compile("i.map.h"), "")
