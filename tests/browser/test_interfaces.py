"""Designing a whole interface: several fields at once, links, shared parts, languages and a release."""

import os
import shutil
from pathlib import Path

from PIL import Image
from selenium.webdriver import ActionChains, Keys

from browser import ROOT, BrowserCase, start_firefox
from support import noise

FIELDS = """[rect back]
box = 0,0,244,68
fill = 230
[text a]
box = 10,4,40,16
value = A
[text b]
box = 70,24,50,16
value = B
[bar c]
box = 180,44,30,10
follows = b
[rect rule]
box = 10,62,200,1
"""
PO = """# Kept as it is.\r
msgid ""\r
msgstr "Content-Type: text/plain; charset=ISO-8859-1\\n"\r
\r
#, fuzzy, no-wrap\r
msgid "A"\r
msgstr ""\r
"Alt"\r
\r
msgid "Größe"\r
msgstr "Grö"\r
"ße"\r
\r
#~ msgid "B"\r
#~ msgstr "Weg"\r
"""


class Fields(BrowserCase):
    def open_fields(self, **more):
        manifest = "[screen s.screen]\nsource = s.ini\n[screen t.screen]\nsource = sub/t.ini\n"
        self.open_files({"cfa.ini": manifest, "s.ini": FIELDS, "sub/t.ini": "[screen]\n", **more})

    def hold(self, modifier, key):
        ActionChains(self.browser).key_down(modifier).send_keys(key).key_up(modifier).perform()

    def test_several_fields_are_moved_aligned_and_restyled_in_one_step_each(self):
        self.open_fields()
        size = self.css(".layer").rect
        self.drag(self.css(".layer"), int(size["width"] * 0.9), int(size["height"] * 0.7), (-size["width"] * 0.48, -size["height"] * 0.48))
        self.sees("3 fields", "aside h2")
        self.check_view("selection")
        self.click("Align top")
        self.saved("p/s.ini", "box = 180,4,30,10")
        self.click("Distribute across")
        self.saved("p/s.ini", "box = 90,4,50,16")
        self.drag_on_display(self.find("button", "a"), 0, 30)
        self.saved("p/s.ini", "box = 180,34,30,10")
        self.type("colour", "90")
        self.until(lambda: Path("p/s.ini").read_text().count("colour = 90") == 3, "three colours")
        for _ in range(4):
            self.click("Undo")
        self.until(lambda: Path("p/s.ini").read_text() == FIELDS, "the first layout")

    def test_fields_are_copied_to_another_screen(self):
        self.open_fields()
        self.click("b")
        ActionChains(self.browser).key_down(Keys.SHIFT).click(self.find("button", "c")).key_up(Keys.SHIFT).perform()
        self.hold(Keys.CONTROL, "c")
        self.hold(Keys.CONTROL, "d")
        self.saved("p/s.ini", "[bar c-2]\nbox = 184,48,30,10\nfollows = b-2\n")
        self.select("t.screen")
        self.click("Paste")
        self.saved("p/sub/t.ini", "[bar c]\nbox = 180,44,30,10\nfollows = b\n")
        self.sees("2 fields", "aside h2")
        self.hold(Keys.CONTROL, "a")
        self.press(Keys.DELETE)
        self.until(lambda: Path("p/sub/t.ini").read_text().strip() == "[screen]", "an empty layout")

    def test_thin_covered_and_locked_fields_and_text_in_place(self):
        self.open_fields()
        self.click("Layer rule")
        self.drag_on_display(self.find("button", "rule"), 0, -4)
        self.saved("p/s.ini", "box = 10,58,200,1")
        self.type("Box width", "100")
        self.saved("p/s.ini", "box = 10,58,100,1")
        self.click("Lower rule")
        self.until(lambda: Path("p/s.ini").read_text().endswith("follows = b\n"), "another order")
        self.click("Lock b")
        self.drag_on_display(self.find("button", "b"), 20, 0)
        self.click("Zoom in")
        self.css(".magnified")
        self.click("Zoom out")
        ActionChains(self.browser).double_click(self.find("button", "a")).perform()
        self.type("Text of a", "Hi" + Keys.ENTER)
        self.saved("p/s.ini", "value = Hi\n[text b]\nbox = 70,24,50,16")
        self.click_on(".nine [title=right]")
        self.saved("p/s.ini", "align = right")

    def test_a_translation_changes_only_its_own_lines(self):
        os.mkdir("p")
        Path("p/de.po").write_bytes(PO.encode("latin-1"))
        self.open_fields()
        self.click("Translations")
        self.sees("Missing: 2")
        self.click_on("[aria-description='A in de']")
        self.press("Ä", Keys.ENTER)
        self.press("Ein viel zu langer Text", Keys.ENTER)
        self.sees("does not fit", "table")
        expected = PO.replace("fuzzy, ", "").replace('""\r\n"Alt"', '"Ä"').partition("#~")[0]
        self.assertEqual(Path("p/de.po").read_bytes().decode("latin-1"), expected + '\r\nmsgid "B"\r\nmsgstr "Ein viel zu langer Text"\r\n')
        self.tool("msgfmt", "--check", "-o", "de.mo", "p/de.po")

    def test_a_picture_is_cut_replaced_and_put_on_a_screen(self):
        os.mkdir("p")
        Image.fromarray(noise(60, 40)).save("p/logo.png")
        Image.fromarray(noise(60, 40, 2)).save("new.png")
        manifest = "[image a.bmp]\nsource = logo.png\ngamma = 2\n[screen t.screen]\nsource = sub/t.ini\n"
        self.open_files({"cfa.ini": manifest, "sub/t.ini": FIELDS})
        self.select("a.bmp")
        self.changes_picture(lambda: self.control("Replace the file of source").send_keys(os.path.abspath("new.png")))
        self.assertEqual((Path("p/logo.png").read_bytes(), os.path.exists("p/new.png")), (Path("new.png").read_bytes(), False))
        self.click("Put it on a screen…")
        self.click("t.screen")
        self.saved("p/sub/t.ini", "source = ../logo.png\ngamma = 2\n")
        self.sees("t.screen", "aside h2")
        self.select("a.bmp")
        self.css(".source")
        self.type("Columns", "3" + Keys.TAB)
        self.saved("p/cfa.ini", "tiles = 20x40")


class Appliance(BrowserCase):
    def keys(self, names):
        for name in names.split():
            self.click(f"{name} key")

    def name(self, text):
        self.type("New name", text + Keys.ENTER)

    def look(self, name):
        if self.browser.name != "firefox":
            self.check_view(name)

    def test_from_the_template_to_a_release(self):
        self.open_page("p")
        self.click("Appliance")
        self.sees("home", "aside h2")
        self.click("settings")
        self.sees("settings", "aside h2")
        self.click("New screen")
        self.name("contrast")
        self.sees("contrast", "aside h2")
        self.click("title")
        self.click("Give this screen its own value")
        self.sees("marked “shared”")
        self.type("value", "Contrast")
        self.click("Add input")
        self.sees("input field", "aside")
        self.choose("sets", "@contrast")
        self.click("settings")
        self.sees("settings", "aside h2")
        self.click("Layer settings")
        self.control("item").send_keys("\nContrast")
        self.choose("Contrast leads to", "contrast")
        self.saved("p/appliance/settings.ini", "on-item = Contrast -> contrast")
        self.look("interface")
        self.drag_on_display(self.find("button", "clock"), -20, 0)
        self.saved("p/appliance/header.ini", "box = 170,0,50,16")
        self.keys("Down Down Down Enter")
        self.sees("contrast", "aside h2")
        self.keys("Up")
        self.sees("input is 1")
        self.click("Keep as a snapshot")
        self.name("editing")
        self.saved("p/cfa.ini", "set = @screen=settings\nkeys = down+down+down+enter+up")
        self.click("Rename the screen")
        self.name("display")
        self.saved("p/appliance/settings.ini", "Contrast -> display")
        self.click("Map")
        self.find("button", "Screen display")
        self.look("map")
        self.click("Translations")
        self.click("Add a language")
        self.name("fr")
        self.click_on("[aria-description='Contrast in fr']")
        self.press("Contraste")
        self.saved("p/appliance/fr.po", 'msgid "Contrast"\nmsgstr "Contraste"')
        self.look("strings")
        self.click("Release")
        self.click("Make the zip")
        self.sees("-1.0.zip is now in")
        self.assertEqual(self.json("inspect", next(Path("p").glob("*.zip")))["version"], "1.0")


class ApplianceInFirefox(Appliance):
    start_browser = staticmethod(start_firefox)


class Running(BrowserCase):
    def test_timers_languages_and_changes_since_a_release(self):
        shutil.copytree(ROOT / "samples/panel", "p")
        self.cfa("build", "p", "-o", "out")
        self.cfa("pack", "out", "-o", "p/old.zip")
        menu = Path("p/pixels/menu.ini")
        menu.write_text(menu.read_text().replace("next-after = 60", "next-after = 1").replace("0,18,244", "4,18,240"))
        self.open_page("p")
        self.changes_picture(lambda: self.choose("Language", "de"))
        self.click("Enter key")
        self.sees("menu", "aside h2")
        self.control("Run timers").click()
        self.sees("Showing home.")
        self.click("Release")
        self.sees("menu in de: with its first values", "dialog")
        self.check_view("release")
        self.click("Close")
        self.changes_picture(lambda: self.select("alarm-in-german"))
