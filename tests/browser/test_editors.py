"""What a designer can do with each kind of asset."""

import os
import shutil
from pathlib import Path

from PIL import Image
from selenium.webdriver import ActionChains, Keys

from browser import ROOT, BrowserCase
from support import noise

ICONS = "/usr/share/fonts/truetype/font-awesome/fontawesome-webfont.ttf"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="244" height="68"><rect id="tank" x="100" y="20" width="60" height="20"/></svg>'


class Editors(BrowserCase):
    def test_the_welcome_page_and_any_asset(self):
        os.mkdir("p")
        Image.fromarray(noise(60, 40)).save("p/logo.png")
        self.open_page("p")
        self.css(".template:last-child img[src]")
        self.check_view("welcome")
        self.assertEqual(os.listdir("p"), ["logo.png"])
        self.click("Use the file in this folder")
        self.sees("115200 baud")
        first = Path("p/cfa.ini").read_bytes()
        self.click("Duplicate")
        self.sees("logo-2.bmp", "aside h2")
        self.click("Rename")
        self.type("New name", "mark" + Keys.ENTER)
        self.sees("mark.bmp", "aside h2")
        self.click("logo.bmp")
        self.click("Remove")
        self.sees("artwork is still in the folder")
        self.assertRegex(Path("p/cfa.ini").read_text(), r"tml\n\n\[image mark.bmp\]\nsource = logo.png\n$")
        for _ in range(3):
            self.click("Undo")
        self.until(lambda: Path("p/cfa.ini").read_bytes() == first, "the first manifest")
        self.click("Redo")
        self.saved("p/cfa.ini", "logo-2.bmp")
        self.browser.execute_script(
            """const dataTransfer = new DataTransfer();
               dataTransfer.items.add(new File([arguments[0]], "dropped.svg"));
               dataTransfer.items.add(new File(["no picture"], "broken.png"));
               document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));""",
            SVG,
        )
        self.find("button", "dropped.bmp")
        self.sees("broken.png", ".notice.error")
        self.click("Project settings")
        self.type("name", "My panel")
        self.sees("My panel", "h1")
        self.check_view("project")

    def test_quick_and_clumsy_clicks_lose_nothing(self):
        self.open_sample("harbour", "tower.bmp")
        self.type("gamma", "2")
        row = self.find("button", "body.cff")
        ActionChains(self.browser).click_and_hold(row).pause(0.3).release().perform()
        self.sees("body.cff", "aside h2")
        self.saved("p/cfa.ini", "gamma = 2")
        self.click("New screen")
        self.click("Empty screen")
        self.sees("page.screen", "aside h2")
        ActionChains(self.browser).double_click(self.find("button", "Add text")).perform()
        self.sees("text-2", "aside h2")
        self.click("Add bar")
        self.sees("bar field", "aside")
        self.click("Rename")
        self.type("New name", "Text" + Keys.ENTER)
        self.sees("field Text already", "dialog")
        self.click("Cancel")
        self.click("Duplicate")
        self.saved("p/page.ini", "[bar bar-2]\nbox = 150,6,72,8")
        self.click("New screen")
        self.click("Menu")
        self.sees("menu.screen", "aside h2")
        self.click("Rename")
        self.type("New name", "menu v1.2" + Keys.ENTER)
        self.sees("menu v1.2.screen", "aside h2")

    def test_a_picture(self):
        self.open_sample("harbour", "tower.bmp")
        before = Path("p/cfa.ini").read_text()
        self.changes_picture(lambda: self.drag(self.css(".source"), 60, 70, start=(-30, -35)))
        self.saved("p/cfa.ini", "lighthouse.svg\ncrop = ")
        slider = self.browser.execute_script("return arguments[0].previousSibling", self.control("gamma"))
        self.changes_picture(lambda: self.drag(slider, 30, 0))
        self.choose("dither", "ordered")
        self.saved("p/cfa.ini", "dither = ordered")
        for name, text in (("Grey levels", "16 shades"), ("Glass", "White on blue (TML)")):
            self.changes_picture(lambda: self.choose(name, text))
        self.check_view("picture")
        self.control("Actual size").click()
        self.assertAlmostEqual(self.css(".layer").rect["width"], 244 * 0.325 / 25.4 * 96, delta=1)
        for _ in range(3):
            self.click("Undo")
        self.until(lambda: Path("p/cfa.ini").read_text() == before, "one undo for the whole drag")

    def test_a_font(self):
        self.open_sample("harbour", "title.cff")
        self.changes_picture(lambda: self.type("Sample text", "A ±"))
        self.css(".card .warning")
        self.changes_picture(lambda: self.click_on("[title='±']"))
        self.saved("p/cfa.ini", "chars = ±\nrange = ascii")
        self.check_view("font")
        self.click("Choose…")
        self.type("Search", "dejavu s")
        self.check_view("picker")
        self.changes_picture(lambda: self.click("DejaVu Serif"))
        self.type("Glyph", "A")
        self.click("Retouch")
        self.click("Column 1, row 1")
        self.type("Advance", "17")
        self.check_view("retouch")
        self.changes_picture(lambda: self.click("Save"))
        self.saved("p/cfa.ini", "retouch = title-retouched.png")
        self.add_files(ICONS)
        self.sees("fontawesome", "aside h2")
        self.type("Find a character", "anchor")
        self.click_on("[title=anchor]")
        self.saved("p/cfa.ini", "icon = anchor")
        self.css("[title=anchor][aria-pressed=true]")
        self.cfa("build", "p", "-o", "out")

    def test_a_video(self):
        self.open_sample("harbour", "tide.clip")
        self.changes_picture(lambda: self.click("Play"))
        self.click("Pause")
        self.control("Frame").send_keys(Keys.HOME, *[Keys.RIGHT] * 5)
        self.click("Start here")
        self.saved("p/cfa.ini", "start = 0.5")
        self.sees("0.0 of")
        self.control("Frame").send_keys(Keys.HOME, *[Keys.RIGHT] * 9)
        self.click("End here")
        self.sees("of 1.0 s")
        self.choose("link", "9600")
        self.sees("at 9600 baud")
        self.check_view("video")
        self.click("Export as AVI")
        self.sees("tide.avi is now in")
        self.cfa("video", "p/art/tide.mp4", "--start", 0.5, "--duration", 1, "--link", 9600, "-o", "same.avi")
        self.assertEqual(Path("p/tide.avi").read_bytes(), Path("same.avi").read_bytes())

    def test_a_splash_screen(self):
        self.open_sample("harbour", "boot.splash")
        self.changes_picture(lambda: self.type("line", "\n     Hello"))
        self.saved("p/cfa.ini", 'line = ""\nline = "     Hello"\nimage')
        self.drag_on_display(self.find("button", "art/boat.svg"), 160, 17)
        self.saved("p/cfa.ini", "at = 14,2")
        self.check_view("splash")
        self.click("Store it in the module")
        self.sees("The boot screen is stored")

    def test_a_screens_boxes(self):
        os.mkdir("p")
        Path("p/back.svg").write_text(SVG)
        Image.fromarray(noise(20, 20)).save("p/dot.png")
        self.layout("background = back.svg\n\n[bar tank]\nbox = #tank\n\n[bar b]\nbox = 10,10,40,20 ; mine\nvalue = 50\n", "p/s.ini")
        Path("p/cfa.ini").write_text("[screen s.screen]\nsource = s.ini\n")
        self.open_page("p")
        self.drag_on_display(self.find("button", "b"), 49, -9)
        self.saved("p/s.ini", "box = 60,0,40,20 ; mine")
        self.drag_on_display(self.css(".selected [data-handle=se]"), -10, 10)
        self.saved("p/s.ini", "box = 60,0,30,30")
        self.find("button", "b").send_keys(Keys.RIGHT, Keys.RIGHT, Keys.SHIFT, Keys.DOWN)
        self.saved("p/s.ini", "box = 62,10,30,30")
        self.click("Send backward")
        self.saved("p/s.ini", "value = 50\n\n[bar tank]")
        for answer, box in (("Cancel", "#tank"), ("Move it", "130,20,60,20")):
            self.drag_on_display(self.find("button", "tank"), 30, 0)
            self.click(answer)
            self.saved("p/s.ini", "box = " + box)
        shutil.copy(ROOT / "samples/harbour/art/tide.mp4", "p")
        for kind, source in (("text", None), ("bar", None), ("graph", None), ("list", None), ("image", "dot.png"), ("video", "tide.mp4")):
            self.click("Add " + kind)
            if source:
                self.click(source)
            self.sees(kind + " field", "aside")
        self.cfa("screen", "p/s.ini", "--strict", "-o", "s.screen")
        self.find("button", "video").send_keys(Keys.DELETE)
        self.until(lambda: "video" not in Path("p/s.ini").read_text(), "the field to go")

    def test_trial_values_keys_and_languages_are_not_saved(self):
        self.cfa("init", "p", "--template", "menu")
        Path("p/de.json").write_text('{"Setup": "Optionen"}')
        before = Path("p/menu.ini").read_bytes(), Path("p/cfa.ini").read_bytes()
        self.open_page("p")
        self.check_view("screen")
        self.changes_picture(lambda: self.choose("Language", "de.json"))
        self.changes_picture(lambda: self.type("Try title", "Hi"))
        self.changes_picture(lambda: self.click("Down key"))
        self.sees("menu is at row 2")
        self.changes_picture(lambda: self.drag(self.css(".trial [type=range]"), -10, 0))
        self.type("Try divider", "much")
        self.css(".trial .mistake")
        self.click("title")
        self.check_view("field")
        self.assertEqual((Path("p/menu.ini").read_bytes(), Path("p/cfa.ini").read_bytes()), before)

    def test_page_keys_and_boxes_from_artwork(self):
        shutil.copytree(ROOT / "samples/monitor", "p")
        self.open_page("p")
        self.click("Right key")
        self.control("Try programs")
        self.click("Left key")
        self.click("clock")
        self.choose("Element of the background", "memory")
        self.until(lambda: Path("p/status.ini").read_text().count("box = #memory") == 2, "the box to be saved")

    def test_a_screen_of_characters(self):
        self.cfa("init", "p", "--template", "characters-20x4")
        self.open_page("p")
        self.sees("2 of 8 are in use")
        self.click("clock")
        self.check_view("characters")
        cell = self.css(".box.selected").size["width"] / 5
        self.drag(self.css(".box.selected"), round(-2.2 * cell), 3)
        self.until(lambda: "box = 13,0,5,1" in Path("p/characters-20x4.ini").read_text(), "the box to snap to a cell")
        self.changes_picture(lambda: self.type("Try title", "5 €"))
        self.sees("3 of 8 are in use")

    def test_the_module(self):
        self.open_sample("harbour", "tower.bmp")
        self.choose("Module", "Virtual module")
        self.control("Mirror").click()
        first = self.css(".mirror img").get_attribute("src")
        self.control("invert").click()
        self.until(lambda: self.css(".mirror img").get_attribute("src") != first, "the module to follow")
        self.click("Deploy")
        self.sees("3 files written")
        self.check_view("deploy")
        self.click("Close")
        self.click("Doctor")
        self.click("Copy the report")
        self.assertIn("CFA835", self.control("Report").get_attribute("value"))
        self.check_view("doctor")
