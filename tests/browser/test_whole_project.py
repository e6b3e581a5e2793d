"""The studio's controls act on the project as it is now, and leave one that works."""

import os
from pathlib import Path

from PIL import Image
from selenium.webdriver import ActionChains, Keys

from browser import BrowserCase
from support import noise

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="244" height="68"><rect id="tank" x="100" y="20" width="60" height="20"/></svg>'
TWO_SCREENS = {
    "cfa.ini": "[screen a.screen]\nsource = a.ini\n[screen b.screen]\nsource = b.ini\n",
    "a.ini": "[screen]\non-right = b\n[text title]\nbox = 0,0,99,20\nvalue = Hello\n[graph load]\nbox = 0,30,99,30\nmin = 0\nmax = 100\n",
    "b.ini": "[bar level]\nbox = 0,0,99,20\n[text number]\nbox = 0,30,99,20\nfollows = level\n",
}


class StaleBuilds(BrowserCase):
    def test_trimming_goes_by_the_source_while_the_video_converts(self):
        os.mkdir("p")
        self.tool("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc2=s=64x48:d=6:r=10", "p/v.mkv")
        self.open_files({"cfa.ini": "[video v.clip]\nsource = v.mkv\nexact = yes\n"})
        self.sees("of 6.0 s")
        self.browser.execute_script(
            """const send = window.fetch;
               const held = new Promise((resolve) => (window.releaseBuilds = resolve));
               window.fetch = (address, body) => (address === "api/build" ? held.then(() => send(address, body)) : send(address, body));"""
        )
        self.control("Frame").send_keys(Keys.HOME, *[Keys.RIGHT] * 10)
        ActionChains(self.browser).double_click(self.find("button", "Start here")).perform()
        self.control("Frame").send_keys(*[Keys.RIGHT] * 19)
        self.click("End here")
        self.status_is("Saved")
        self.assertIn("start = 1\nduration = 2\n", Path("p/cfa.ini").read_text())
        self.browser.execute_script("releaseBuilds()")
        self.sees("1.9 of 2.0 s")
        self.type("fps", "2")
        self.sees("1.5 of 2.0 s")

    def test_the_names_from_artwork_follow_the_file(self):
        self.open_files({**TWO_SCREENS, "a.ini": "[screen]\nbackground = back.svg\n[bar b]\nbox = 0,0,40,20\n", "back.svg": SVG})
        self.click("b")
        self.sees("tank", ".shapes")
        Path("p/back.svg").write_text(SVG.replace("tank", "silo"))
        self.sees("silo", ".shapes")

    def test_the_language_is_true_lasts_and_outlives_its_file(self):
        self.open_files({**TWO_SCREENS, "de.json": '{"Hello": "Hallo"}', "fr.json": '{"Hello": "Salut"}'})
        self.changes_picture(lambda: self.type("strings", "de.json"))
        self.until(lambda: self.css("[aria-label=Language] :checked").text == "As saved: de.json", "the saved language")
        self.changes_picture(lambda: self.choose("Language", "Original text"))
        self.changes_picture(lambda: self.choose("Language", "fr.json"))
        self.select("b.screen")
        self.holds("Language", "fr.json")
        os.remove("p/fr.json")
        self.sees("fr.json is no longer in")
        self.click("level")
        self.changes_picture(lambda: self.type("value", "80"))


class StaleBuildsWithDelays(StaleBuilds):
    random_delay_ms = BrowserCase.random_delay_ms or 300


class WholeProject(BrowserCase):
    def test_references_follow_a_rename_and_a_removal_names_them(self):
        self.open_files(TWO_SCREENS)
        self.select("b.screen")
        self.click("level")
        self.click("Rename")
        for name, mistake in (("screen", "switches screens"), ("a=b", "letters, digits")):
            self.type("New name", name + Keys.ENTER)
            self.sees(mistake, "dialog")
        self.type("New name", "tank" + Keys.ENTER)
        self.saved("p/b.ini", "follows = tank")
        self.click("‹ Whole screen")
        self.click("Rename")
        self.type("New name", "setup" + Keys.ENTER)
        self.saved("p/a.ini", "on-right = setup")
        self.sees("setup.screen", "aside h2")
        self.click("Remove")
        self.sees("on-right of a.screen", ".notice")

    def test_a_broken_asset_is_marked_while_another_is_selected(self):
        self.open_files(TWO_SCREENS)
        Path("p/b.ini").write_text("[bar level]\nbox = wrong\n")
        self.sees("b.screen", ".assets .wrong")
        Path("p/b.ini").write_text(TWO_SCREENS["b.ini"])
        self.until(lambda: "wrong" not in self.find("button", "b.screen").get_attribute("class"), "the mark to go")

    def test_what_the_studio_writes_works(self):
        self.open_files(TWO_SCREENS)
        for name in ("menu.screen", "menu-2.screen"):
            self.click("New screen")
            self.click("Menu")
            self.sees(name, "aside h2")
        self.click("New screen")
        self.click("Empty screen")
        self.sees("page.screen", "aside h2")
        self.choose("model", "cfa633")
        self.sees("0 of 8 are in use")
        self.click("Add bar")
        self.sees("bar field", "aside")
        self.click("Add text")
        self.sees("text field", "aside")
        self.press(Keys.DOWN)
        self.saved("p/page.ini", "box = 8,1,8,1")
        self.click("More settings")
        self.choose("follows", "bar")
        self.status_is("Saved")
        self.assertNotIn("Text", Path("p/page.ini").read_text())
        self.choose("Module", "Virtual module")
        self.control("Mirror").click()
        self.assertGreater(self.css(".mirror img").rect["y"], self.css(".list").rect["y"] + self.css(".list").rect["height"] - 1)
        self.choose("Glass", "White on blue (TML)")
        self.click("Use it for the project")
        self.saved("p/cfa.ini", "panel = tml")
        self.assertEqual(self.cfa("build", "p", "-o", "out").err, "")

    def test_added_files(self):
        self.open_files(TWO_SCREENS)
        Path("logo.gif").write_text("GIF89a broken")
        self.add_files("logo.gif")
        self.sees("logo.gif", ".notice.error")
        Image.fromarray(noise(20, 20)).save("logo.gif")
        self.add_files("logo.gif")
        self.sees("logo.bmp", "aside h2")
        self.holds("source", "logo.gif")
        self.click("Choose…")
        self.sees("is copied into the project's folder", "dialog")

    def test_choosing_characters_removes_none_by_surprise(self):
        self.open_files({"cfa.ini": "[font f.cff]\nsource = sans\nsize = 12\n"})
        self.click("More settings")
        self.type("chars", "äöü")
        self.saved("p/cfa.ini", "chars = äöü\nrange = ascii")
        self.type("Find a character", "ö")
        self.click_on("[title=ö][aria-pressed=true]")
        self.holds("Glyph", "ö")
        self.status_is("Saved")
        self.assertIn("äöü", Path("p/cfa.ini").read_text())
        self.click("Leave out")
        self.saved("p/cfa.ini", "chars = äü\n")

    def test_deploy_does_not_show_a_splash_screen_and_the_mirror_outlasts_the_doctor(self):
        self.open_sample("harbour", "boot.splash")
        Path("p/cfa.ini").write_text(Path("p/cfa.ini").read_text().replace("boot-splash", "; boot-splash"))
        self.click("Deploy")
        self.sees("No splash screen was stored")
        self.assertEqual(self.browser.execute_script("return document.querySelectorAll('dialog img').length"), 0)
        self.click("Close")
        self.select("tower.bmp")
        self.picture()
        self.control("Mirror").click()
        self.css(".mirror img")
        self.click("Doctor")
        self.find("button", "Copy the report")
        self.click("Close")
        self.cfa("build", "p", "-o", "out")
        self.click("Quit")
        self.studio.wait(timeout=60)
        self.same(self.screen() // 8, self.drawn("out/card/tower.bmp"))


class Reach(BrowserCase):
    def test_the_keyboard_reaches_any_fields_settings(self):
        self.open_files(TWO_SCREENS)
        self.find("button", "title").send_keys(Keys.SPACE, Keys.TAB)
        self.sees("title", "aside h2")
        self.press(Keys.SHIFT, Keys.TAB)
        self.press(Keys.ENTER)
        self.assertEqual(self.browser.switch_to.active_element, self.control("value"))
        self.press(Keys.ESCAPE)
        self.assertEqual(self.browser.switch_to.active_element, self.find("button", "title"))
        self.click("Add bar")
        self.sees("bar field", "aside")
        self.press(Keys.DELETE)
        self.until(lambda: Path("p/a.ini").read_text() == TWO_SCREENS["a.ini"], "the new field to go")

    def test_a_graph_plots_each_typed_value(self):
        self.open_files(TWO_SCREENS)
        self.control("Try load").send_keys("10", Keys.ENTER, "90", Keys.ENTER, "45")
        tried = self.browser.execute_async_script('import("./state.js").then(({state}) => arguments[0](state.trial.values))')
        self.assertEqual([value for _, value in tried], ["10", "90", "45"])

    def test_a_warning_is_shown_whole_and_moves_no_slider(self):
        texts = "".join(f"[text t{i}]\nbox = 0,{15 * i},30,14\nvalue = Far too long for this box\n" for i in range(4))
        self.open_files({**TWO_SCREENS, "a.ini": "[text title]\nbox = 50,0,60,20\nvalue = Hello\n" + texts})
        self.click("title")
        slider = self.browser.execute_script("return arguments[0].previousSibling", self.control("size"))
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", slider)
        before = slider.rect
        ActionChains(self.browser).click_and_hold(slider).move_by_offset(10, 0).perform()
        self.sees("title", ".problems")
        self.assertEqual(slider.rect, before)
        ActionChains(self.browser).release().move_to_element(self.css("h1")).perform()
        self.css(".inspector .messages p")
        cut = "return [...document.querySelectorAll('.problems > *')].filter((each) => each.scrollHeight > each.clientHeight).length"
        self.assertEqual(self.browser.execute_script(cut), 0)

    def test_a_splash_screens_picture_is_dragged_by_any_part(self):
        os.mkdir("p")
        Image.new("L", (18, 16)).save("p/block.png")
        self.open_files({"cfa.ini": "[splash s.splash]\nmodel = cfa635\nimage = block.png\n"})
        layer, marker = self.css(".layer").rect, self.find("button", "block.png").rect
        self.assertEqual((round(20 * marker["width"] / layer["width"]), round(4 * marker["height"] / layer["height"])), (3, 2))

    def test_a_quick_stroke_has_no_gaps_and_can_be_undone(self):
        self.open_files({"cfa.ini": "[font f.cff]\nsource = sans\nsize = 12\n"})
        self.click("Retouch")
        first, last = self.find("button", "Column 1, row 1"), self.find("button", "Column 8, row 1")
        row = "return [...document.querySelectorAll('.pixels button')].slice(0, 8).map((each) => each.ariaPressed === 'true')"
        before = self.browser.execute_script(row)
        ActionChains(self.browser, duration=0).click_and_hold(first).move_to_element(last).release().perform()
        self.assertEqual(self.browser.execute_script(row), [True] * 8)
        self.press(Keys.CONTROL, "z")
        self.assertEqual(self.browser.execute_script(row), before)
