"""Two pages and a text editor change one project at random, and no saved edit is lost."""

import fcntl
import os
import random
import time
from pathlib import Path

from selenium.webdriver import Keys

from browser import BrowserCase

SEED = int(os.environ.get("CFA_SEED", 1))
LISTS = {"a.ini": ("one", "two"), "pages/b.ini": ("three",)}
SETTLE = """
const keep = [...document.querySelectorAll(".question button")].find((each) => each.textContent === "Keep both");
keep?.click();
return !keep && document.querySelector(".save-status").textContent === "Saved";
"""
# One input event, as a paste gives. Between separate keys, the text could change under the cursor.
ADD_LINE = """
const [input, line] = arguments;
input.focus();
input.value += `\\n${line}`;
input.dispatchEvent(new Event("input"));
"""


def layout(names):
    return "".join(f"[list {name}]\nbox = {80 * i},0,70,40\nitem = first\nitem = second\n" for i, name in enumerate(names))


class ManyEditors(BrowserCase):
    random_delay_ms = BrowserCase.random_delay_ms or 300

    def add_from_outside(self, file, name, item):
        """It holds the folder's lock, so that it cannot itself overwrite an edit that it has not seen."""
        folder = os.open("p", os.O_RDONLY)
        fcntl.flock(folder, fcntl.LOCK_EX)
        Path("new").write_text(Path("p", file).read_text().replace(f"[list {name}]\n", f"[list {name}]\nitem = {item}\n"))
        os.replace("new", Path("p", file))
        os.close(folder)

    def add_on_page(self, file, name, item):
        screen = Path(file).stem + ".screen"
        if self.css(".assets [aria-current=true]").text != screen:
            self.select(screen)
        self.find("button", name).send_keys(Keys.ENTER)
        self.sees(name, "aside h2")
        self.browser.execute_script(ADD_LINE, self.control("item"), item)

    def test_every_item_that_anyone_added_is_in_its_list(self):
        manifest = "".join(f"[screen {Path(file).stem}.screen]\nsource = {file}\n" for file in LISTS)
        self.open_files({"cfa.ini": manifest, **{file: layout(names) for file, names in LISTS.items()}})
        tabs = [self.open_tab(), self.browser.current_window_handle]
        chance = random.Random(SEED)
        added = {name: ["first", "second"] for names in LISTS.values() for name in names}
        for number in range(45):
            file = chance.choice(list(LISTS))
            name, editor = chance.choice(LISTS[file]), chance.choice([*tabs, None])
            added[name].append(f"n{number}")
            if editor:
                self.browser.switch_to.window(editor)
                self.add_on_page(file, name, f"n{number}")
                if chance.random() < 0.5:
                    self.browser.execute_script(SETTLE)
            else:
                self.add_from_outside(file, name, f"n{number}")
            time.sleep(chance.random() ** 3 / 2)
        for tab in tabs:
            self.browser.switch_to.window(tab)
            self.until(lambda: self.browser.execute_script(SETTLE), "everything to be saved")

        sections = "".join(Path("p", file).read_text() for file in LISTS).split("[list ")[1:]
        found = {each.split("]")[0]: [line[7:] for line in each.splitlines() if line.startswith("item = ")] for each in sections}
        self.assertEqual({name: sorted(items) for name, items in found.items()}, {name: sorted(items) for name, items in added.items()})
