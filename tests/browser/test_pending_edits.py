"""An edit is owned from the keystroke to the file, and the page says truly whether it is saved."""

import signal
from pathlib import Path

from selenium.webdriver import ActionChains, Keys

from browser import BrowserCase

LAYOUT = "[list menu]\nbox = 10,10,100,40\nitem = One\nitem = Two\n"
FILES = {"cfa.ini": "[screen s.screen]\nsource = pages/s.ini\n[font f.cff]\nsource = sans\nsize = 12\n", "pages/s.ini": LAYOUT}


class ListCase(BrowserCase):
    def setUp(self):
        super().setUp()
        self.open_files(FILES)
        self.path = Path("p/pages/s.ini")
        self.click("menu")


class Races(ListCase):
    def test_an_item_that_is_saved_elsewhere_during_typing_stays(self):
        self.delay_requests("api/edit")
        self.control("item").send_keys(Keys.CONTROL, Keys.END, Keys.NULL, "\nMine")
        self.path.write_text(LAYOUT + "item = Theirs\n")
        self.status_is("Not saved")
        self.assertEqual(self.path.read_text(), LAYOUT + "item = Theirs\n")
        self.press("!")
        self.sees("Mine!", ".question")
        self.check_view("conflict")
        self.click("Keep both")
        self.status_is("Saved")
        self.assertEqual(self.path.read_text(), LAYOUT + "item = Theirs\nitem = Mine!\n")

    def test_a_box_that_is_moved_elsewhere_during_a_drag_is_asked_about(self):
        for choice, box, expected in (("Keep theirs", "50,20,100,40", "box = 50,20,"), ("Keep mine", "0,0,100,40", ",20,100,40")):
            ActionChains(self.browser, duration=20).click_and_hold(self.find("button", "menu")).move_by_offset(60, 0).perform()
            self.path.write_text(LAYOUT.replace("10,10,100,40", box))
            self.holds("box", box)
            ActionChains(self.browser).release().perform()
            self.click(choice)
            self.status_is("Saved")
            self.assertIn(expected, self.path.read_text())

    def test_a_reload_or_a_closed_tab_loses_no_typing(self):
        self.type("value", "1")
        self.browser.refresh()
        self.saved(self.path, "value = 1")
        self.status_is("Saved")
        first = self.open_tab()
        self.click("menu")
        self.type("item", "Last words")
        self.browser.close()
        self.browser.switch_to.window(first)
        self.saved(self.path, "item = Last words")

    def test_two_tabs_retouch_one_font(self):
        def draw(character):
            self.select("f.cff")
            self.type("Glyph", character)
            self.click("Retouch")
            self.click("Column 1, row 1")

        draw("A")
        first = self.open_tab()
        draw("B")
        self.click("Save")
        self.saved("p/cfa.ini", "retouch = ")
        self.browser.switch_to.window(first)
        self.click("Save")
        self.find("button", "Retouch")
        build = self.ask("build", target="card/f.cff")["id"]
        self.assertEqual([self.ask("glyph", build=build, character=each)["pixels"][0] for each in "ABC"], [7, 7, 0])

    def test_undo_in_a_second_tab_names_what_it_undoes(self):
        self.type("value", "1" + Keys.TAB)
        self.status_is("Saved")
        first = self.open_tab()
        second = self.browser.current_window_handle
        self.select("f.cff")
        self.browser.switch_to.window(first)
        self.control("keys").click()
        self.saved(self.path, "keys = yes")
        self.browser.switch_to.window(second)
        self.until(lambda: self.find("button", "Undo").get_attribute("title") == "Undo: Change keys of menu", "the other tab's step")
        self.click("Undo")
        self.sees("Undone: Change keys of menu")
        self.assertEqual(self.path.read_text(), LAYOUT + "value = 1\n")

    def test_a_pause_in_typing_a_source_loses_nothing(self):
        Path("p/other.ini").write_text(LAYOUT)
        self.click("‹ Whole screen")
        self.type("source", "oth")
        self.sees("no file oth")
        self.press("er.ini")
        self.saved("p/cfa.ini", "source = other.ini")

    def test_a_double_click_on_duplicate_makes_one_copy(self):
        for name in ("menu-2", "s-2.screen"):
            ActionChains(self.browser).double_click(self.find("button", "Duplicate")).perform()
            self.sees(name, "aside h2")
            self.status_is("Saved")
            self.select("s.screen")
        self.assertEqual((self.path.read_text().count("[list"), Path("p/cfa.ini").read_text().count("[screen")), (2, 2))
        self.assertNotIn("already", self.css("body").text)


class RacesWithDelays(Races):
    random_delay_ms = ListCase.random_delay_ms or 300


class Refusals(ListCase):
    def test_typing_stays_on_the_page_while_the_server_is_suspended_or_stopped(self):
        self.studio.send_signal(signal.SIGSTOP)
        self.addCleanup(self.studio.send_signal, signal.SIGCONT)
        self.type("value", "1")
        self.sees("not answering")
        self.status_is("Not saved")
        self.studio.send_signal(signal.SIGCONT)
        self.status_is("Saved")
        self.assertIn("value = 1", self.path.read_text())
        self.studio.kill()
        self.studio.wait()
        self.type("item", "Unsaved")
        self.sees("Your last change is not saved")
        self.status_is("Not saved")
        self.holds("item", "Unsaved")
        self.check_view("stopped")

    def test_a_read_only_layout_keeps_the_edit_waiting(self):
        self.path.chmod(0o444)
        self.type("value", "1")
        self.sees("read-only", ".question")
        self.click("Quit")
        self.click("Cancel")
        self.assertEqual(self.path.read_text(), LAYOUT)
        self.path.chmod(0o644)
        self.click("Try again")
        self.saved(self.path, "value = 1")

    def test_an_outside_edit_does_not_block_earlier_undos(self):
        self.type("value", "1" + Keys.TAB)
        self.select("f.cff")
        self.type("size", "14" + Keys.TAB)
        self.status_is("Saved")
        Path("p/cfa.ini").write_text(FILES["cfa.ini"].replace("12", "16"))
        self.click("Undo")
        self.sees("outside the studio")
        self.click("Undo")
        self.sees("Undone: Change value of menu")
        self.assertEqual((self.path.read_text(), "size = 16" in Path("p/cfa.ini").read_text()), (LAYOUT, True))

    def test_a_drawing_outlasts_a_refusal_and_escape(self):
        self.select("f.cff")
        self.click("Retouch")
        self.click("Column 1, row 1")
        for wrong in ("999", Keys.BACKSPACE):
            self.type("Advance", wrong)
            self.click("Save")
            self.sees("whole number from 0", "dialog")
        self.type("Advance", "5")
        Path("p/cfa.ini").chmod(0o444)
        self.click("Save")
        self.sees("read-only", "dialog")
        self.find("button", "Column 1, row 1").send_keys(Keys.ESCAPE)
        self.find("button", "Discard")
        self.press(Keys.ESCAPE)
        Path("p/cfa.ini").chmod(0o644)
        self.click("Save")
        self.saved("p/cfa.ini", "retouch = f-retouched.png")
        glyph = self.ask("glyph", build=self.ask("build", target="card/f.cff")["id"], character="A")
        self.assertEqual((glyph["pixels"][0], glyph["advance"]), (7, 5))
