"""cfa ui and cfa strings, and what keys do to an interface."""

import json
import re
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image
from support import DEJAVU, Case

PAGES = {
    "header": "[text title]\nbox = 0,0,20,1\n",
    "home": "include = header.ini\non-enter = menu\n[text title]\nvalue = Pump\n[text state]\nbox = 0,1,20,1\nphrase = Fan {} failed\n",
    "menu": "include = header.ini\non-exit = @back\n[text title]\nvalue = Menu\n"
    "[list menu]\nbox = 0,1,20,3\nitem = Network\nitem = Contrast\nitem = Restart\nitem = Deutsch\n"
    "on-item = Network -> network\non-item = Contrast -> contrast\non-item = Restart -> @popup=confirm\n"
    "on-item = Deutsch -> @language=de\n",
    "network": "on-exit = @back\n[input mode]\nbox = 0,0,20,1\nitem = Fixed\nitem = DHCP\n"
    "[input ip]\nbox = 0,1,20,1\ntype = ipv4\nvalue = 10.0.0.1\n[input name]\nbox = 0,2,20,1\ntype = text\nchars = A-C\nlength = 2\n",
    "contrast": "on-enter = @back\non-exit = @back\n[input level]\nbox = 0,0,20,1\nsets = @contrast\n",
    "confirm": "popup = yes\non-exit = @back\n[list sure]\nbox = 0,2,20,2\nfill = 255\nitem = No\nitem = Yes\n"
    "on-item = No -> @back\non-item = Yes -> home\n",
}
GERMAN = {"Pump": "Pumpe", "Menu": "Menü", "Fan {} failed": "Lüfter {} defekt", "Network": "Netzwerk", "Fixed": "Fest"}
SCREENS = [f"{name}.ini" for name in PAGES if name != "header"]


def in_pixels(text):
    lines = [line.split(" = ") for line in text.splitlines()]
    scaled = lambda box: ",".join(str(int(number) * scale) for number, scale in zip(box.split(","), (12, 17, 12, 17)))  # noqa: E731
    return "\n".join(" = ".join([line[0], scaled(line[1])] if line[0] == "box" else line) for line in lines) + "\n"


class UiCase(Case):
    def write(self, model=None):
        for name, text in PAGES.items():
            start = f"[screen]\nmodel = {model}\n" if model else f"[screen]\nfont = {DEJAVU}\n"
            Path(f"{name}.ini").write_text(start + (text if model else in_pixels(text)))
        Path("de.json").write_text(json.dumps(GERMAN))

    def build(self, model=None, output="f.ui"):
        self.write(model)
        self.cfa("ui", *SCREENS, "--strings", "de.json", "-o", output)

    def events(self, keys, *values, model="cfa835", log=None):
        """All but presses and releases, up to a last press of Right, which no screen uses."""
        words = ["run", "f.ui", "--port", f"sim:m,model={model},keys={keys}+right", *[f"--set={value}" for value in values]]
        tracing = ["--trace", "--refresh=0"] if log else []
        process = self.start(*words, *tracing, stderr=log, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        lines = []
        while lines.count("pressed right") <= keys.count("right"):
            lines.append(process.stdout.readline().strip())
            self.assertTrue(lines[-1])
        process.communicate()
        return [line for line in lines if not line.startswith(("pressed", "released"))]


class Building(UiCase):
    def test_each_screen_looks_as_it_does_alone_in_each_language(self):
        for model in (None, "cfa635"):
            self.build(model)
            for name in ("home", "menu", "network"):
                self.same(self.drawn("f.ui", f"@screen={name}"), self.drawn(f"{name}.ini"))
                self.cfa("screen", f"{name}.ini", "--strings", "de.json", "-o", "de.screen")
                self.same(self.drawn("f.ui", f"@screen={name}", "@language=de"), self.drawn("de.screen"))

    def test_a_phrase_keeps_what_stands_for_its_braces(self):
        for model in (None, "cfa635"):
            self.build(model)
            expected = self.drawn("home.ini", "title=Pumpe", "state=Lüfter 12 defekt")
            self.same(self.drawn("f.ui", "state=Fan 12 failed", "@language=de")[17:], expected[17:])
            self.cfa("screen", "home.ini", "--strings", "de.json", "-o", "de.screen")
            self.same(self.drawn("de.screen", "state=Fan 12 failed")[17:], self.drawn("home.ini", "state=Fan 12 failed")[17:])

    def test_a_font_and_a_picture_are_stored_once(self):
        Image.fromarray(np.random.default_rng(1).integers(0, 256, (68, 244), np.uint8)).save("noise.png")
        Path("pages").mkdir()
        self.layout("background = noise.png\n[text t]\nbox = 0,0,99,20\nvalue = Hello\n", "first.ini")
        for number in range(255):
            Path(f"pages/{number}.ini").write_text("[screen]\ninclude = ../first.ini\n")
        languages = []
        for number in range(32):
            Path(f"l{number}.json").write_text(json.dumps({"Hello": f"Hello {number}"}))
            languages += ["--strings", f"l{number}.json"]
        self.cfa("ui", "first.ini", "-o", "one.ui")
        self.cfa("ui", "first.ini", "pages/*.ini", *languages, "-o", "all.ui")
        self.assertLess(Path("all.ui").stat().st_size, 2 * Path("one.ui").stat().st_size)
        self.same(self.drawn("all.ui", "@screen=254", "@language=l31"), self.drawn("first.ini", "t=Hello 31"))

    def test_mistakes_have_their_lines(self):
        for old, new, message in (
            ("-> network", "-> netwrk", 'menu.ini:13: on-item leads nowhere: there is no screen "netwrk"; did you mean network?'),
            ("=de", "=fr", 'menu.ini:16: on-item leads nowhere: there is no language "fr"'),
            ("=confirm", "=home", "home is no popup"),
            ("@back", "@bak", "menu.ini:4: on-exit leads nowhere: there is no action @bak"),
            ("include = header.ini", "model = cfa635", "menu.ini:3: this screen is for the CFA635's 20x4 characters"),
        ):
            self.write()
            Path("menu.ini").write_text(Path("menu.ini").read_text().replace(old, new))
            self.fails(["ui", *SCREENS, "--strings", "de.json", "-o", "f.ui"], message)
        self.fails(["ui", "confirm.ini", "home.ini", "-o", "f.ui"], "cannot be a popup")
        self.fails(["ui", "home.ini", "-o", "home.ini"], "both an input")

    def test_a_string_is_quoted_once_in_the_language_in_which_it_does_not_fit(self):
        self.write("cfa635")
        Path("de.json").write_text(json.dumps({"Pump": "Druckerhöhungspumpenanlage"}))
        said = self.cfa("ui", *SCREENS, "--strings", "de.json", "-o", "f.ui").err
        self.assertEqual(said.count("does not fit"), 1)
        self.assertRegex(said, 'home.ini:6: in de: .*"Druckerhöhungspumpenanlage" does not fit')

    def test_a_manifest_follows_its_patterns(self):
        self.write()
        Path("cfa.ini").write_text("[project]\nheader = a.h\n[ui f.ui]\nsource = home.ini\nsource = *.ini\nstrings = *.json\n")
        self.cfa("build", "-o", "out")
        Path("fr.json").write_text("{}")
        self.layout("[text t]\nbox = 0,0,20,20\n", "more.ini")
        self.cfa("build", "-o", "out")
        facts = self.json("inspect", "out/host/f.ui")
        self.assertEqual(facts["languages"], ["de", "fr"])
        self.assertEqual([each["name"] for each in facts["screens"]], "home confirm contrast header menu more network".split())
        self.assertIn('#define ASSET_F_UI_SCREEN_MORE "more"', Path("out/a.h").read_text())
        self.assertIn("0 built", self.cfa("build", "-o", "out").out)

    def test_a_header_holds_the_same(self):
        self.build()
        self.build(output="f.h")
        self.same(self.drawn("f.h", "@screen=menu", "@language=de"), self.drawn("f.ui", "@screen=menu", "@language=de"))

    def test_diff_names_the_screen_and_the_language(self):
        self.build(output="old.ui")
        Path("de.json").write_text(json.dumps({**GERMAN, "Network": "Netz"}))
        Path("menu.ini").write_text(Path("menu.ini").read_text().replace("-> contrast", "-> home"))
        self.cfa("ui", *SCREENS, "--strings", "de.json", "-o", "new.ui")
        said = self.cfa("diff", "old.ui", "new.ui", status=3).out
        self.assertEqual(said.count("pixels differ"), 1)
        self.assertIn("menu in de: with its first values", said)
        self.assertIn("menu: the links of menu", said)


class Running(UiCase):
    def test_menus_edits_and_the_way_back(self):
        for model in ("cfa835", "cfa635"):
            self.build(None if model == "cfa835" else model)
            keys = "enter+enter+enter+down+enter+down+enter+right+up+up+enter+enter+up+exit+exit+exit"
            expected = "showing menu|chose menu 0|showing network|changed mode DHCP|changed ip 10.2.0.1|showing menu|showing home"
            self.assertEqual(self.events(keys, model=model), expected.split("|"))
            self.tool("rm", "-r", "m")

    def test_a_popup_takes_every_key_and_a_language_is_announced(self):
        self.build()
        events = self.events("down+down+enter+down+exit+down+enter", "@screen=menu")
        self.assertEqual(events, ["chose menu 2", "showing confirm", "showing menu", "chose menu 3", "language de"])

    def test_a_lone_input_sets_the_contrast_from_the_present_one(self):
        self.build()
        self.cfa("set", "--contrast", 100)
        self.assertEqual(self.events("down+enter+up+up+enter", "@screen=menu")[2:], ["changed level 102", "showing menu"])
        self.assertEqual(self.events("down+enter+up+exit+enter+enter", "@screen=menu")[5:], ["changed level 102", "showing menu"])

    def test_turning_a_page_leaves_the_header_alone(self):
        self.write()
        Path("a.ini").write_text("[screen]\ninclude = home.ini\non-enter = b\n")
        Path("b.ini").write_text("[screen]\ninclude = a.ini\n[text state]\nvalue = Second\n")
        self.cfa("ui", "a.ini", "b.ini", "-o", "f.ui")
        self.events("1+enter+0.5", log=self.enterContext(open("trace", "w")))
        after_key = Path("trace").read_text().split("< 80 01")[1:]
        tops = [int(top, 16) for top in re.findall(r"> 28 06 02 .. .. (..)", "".join(after_key))]
        self.assertGreaterEqual(min(tops), 17)

    def test_a_held_key_repeats(self):
        self.build()
        self.assertIn("chose menu 3", self.events("press+down+1.5+release+down+enter", "@screen=menu"))


class Strings(UiCase):
    def test_gettext_takes_the_template(self):
        self.write("cfa635")
        more = '[text a]\nbox = 0,2,9,1\nvalue = Say "hi"\\\ncontext = greeting\n[text b]\nbox = 0,3,9,1\nvalue = Name\ntranslate = no\n'
        Path("home.ini").write_text(Path("home.ini").read_text() + more)
        Path("cfa.ini").write_text("[ui f.ui]\nsource = home.ini\nsource = *.ini\n")
        self.cfa("strings", "cfa.ini", "-o", "f.pot")
        template = Path("f.pot").read_text()
        self.assertIn('#. The field title of home has room for 20 characters.\n#: home.ini:6\nmsgid "Pump"\nmsgstr ""\n', template)
        self.assertIn('msgctxt "greeting"\nmsgid "Say \\"hi\\"\\\\"\n', template)
        self.assertIn('msgid "DHCP"', template)
        self.assertNotIn('"Name"', template)
        self.assertNotIn("10.0.0.1", template)
        self.tool("msgfmt", "--check", "-o", "f.mo", "f.pot")
        self.tool("msgen", "-o", "old.po", "f.pot")
        self.tool("msgmerge", "-q", "-o", "de.po", "old.po", "f.pot")
        self.cfa("ui", *SCREENS, "--strings", "de.po", "--strict", "-o", "f.ui")
        self.fails(["strings", "home.ini", "-o", "de.po"], "may hold translations", status=2)
