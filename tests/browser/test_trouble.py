"""Mistakes, other programs' changes, and names that look like markup."""

import os
from pathlib import Path

from PIL import Image

from browser import BrowserCase
from support import noise

MARKUP = "<img src=x onerror=document.title='hit'>"


class Trouble(BrowserCase):
    def setUp(self):
        super().setUp()
        os.mkdir("p")
        Image.fromarray(noise(60, 40)).save("p/a.png")
        self.manifest = Path("p/cfa.ini")
        self.manifest.write_text("[image a.bmp]\nsource = a.png\n")

    def test_a_mistake_keeps_the_last_good_picture(self):
        self.open_page("p", "--port", "unplugged")
        self.changes_picture(lambda: Image.fromarray(noise(60, 40, 2)).save("p/a.png"))
        self.manifest.write_text("[image a.bmp]\nsource = gone.png\ngama = 2\n")
        self.sees("cfa.ini:3")
        self.sees("Out of date")
        self.sees("no file gone.png", ".setting .messages")
        self.picture()
        self.check_view("mistake")
        self.click("Remove gama")
        self.changes_picture(lambda: self.type("source", "a.png") or self.control("invert").click())
        self.until(lambda: "Out of date" not in self.css("main.stage").text, "the mark to go")
        self.click("Deploy")
        self.sees("Failed. ")
        self.click("Close")
        self.studio.kill()
        self.studio.wait()
        self.sees("The studio has stopped")

    def test_a_second_tab_follows(self):
        self.open_page("p")
        first = self.open_tab()
        self.type("gamma", "2")
        self.saved("p/cfa.ini", "gamma = 2")
        self.browser.switch_to.window(first)
        self.until(lambda: self.control("gamma").get_attribute("value") == "2", "the other tab's change")

    def test_markup_is_text(self):
        Image.fromarray(noise(9, 9)).save(MARKUP + ".png")
        self.layout(f"[text t]\nbox = 0,0,40,20\nvalue = {MARKUP}\n[bar {MARKUP}]\n", "p/s.ini")
        self.manifest.write_text(f"[project]\nname = {MARKUP}\n[screen s.screen]\nsource = s.ini\n[image {MARKUP}]\nsource = {MARKUP}\n")
        self.open_page("p")
        self.sees(MARKUP, ".trials")
        self.sees(MARKUP, ".problems")
        self.add_files(MARKUP + ".png")
        self.until(lambda: self.control("source").get_attribute("value") == MARKUP + ".png", "the new picture")
        self.assertEqual(self.browser.execute_script("return document.querySelectorAll('[onerror]').length"), 0)
        self.assertEqual(self.browser.title, MARKUP + " – cfa studio")
