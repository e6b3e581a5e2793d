"""The whole job with the mouse: from an empty folder to a loaded module."""

import os
import shutil
from pathlib import Path

from PIL import Image

from browser import BrowserCase, start_firefox
from support import DEJAVU, noise


class InChromium(BrowserCase):
    def test_from_an_empty_folder_to_a_loaded_module(self):
        folder = "my panel é"
        os.mkdir(folder)
        self.open_page(folder)
        self.click("Dashboard")
        self.drag_on_display(self.find("button", "disk"), -20, 0)
        self.saved(f"{folder}/dashboard.ini", "box = 102,54,118,8")
        self.click("Undo")
        self.saved(f"{folder}/dashboard.ini", "box = 122,54,118,8")
        shutil.copy(DEJAVU, "body.ttf")
        Image.fromarray(noise(60, 40)).save("logo.png")
        self.add_files("body.ttf", "logo.png")
        self.sees("logo.bmp", "aside h2")
        self.changes_picture(lambda: self.control("invert").click())
        self.click("dashboard.screen")
        self.find("button", "disk")
        self.css(".glass img")
        self.click("Deploy")
        self.sees("Done. 2 files written")
        self.click("Close")
        self.click("Quit")
        self.sees("You can close this tab")
        self.assertEqual(self.studio.wait(timeout=60), 0)

        self.assertIn("invert = yes", Path(folder, "cfa.ini").read_text())
        self.cfa("build", folder, "-o", "out")
        for name in ("body.cff", "logo.bmp"):
            self.cfa("get", name, "-o", "got")
            self.assertEqual(Path("got").read_bytes(), Path("out/card", name).read_bytes())
        self.same(self.screen() // 8, self.drawn("out/host/dashboard.screen"))


class InFirefox(InChromium):
    start_browser = staticmethod(start_firefox)
