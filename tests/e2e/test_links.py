"""Links between screens, and between fields: cfa build's warnings, and renaming in the studio."""

import os
from pathlib import Path

from studio_support import StudioCase

BAR = "[bar level]\nbox = 0,0,9,1\n"
FILES = {
    "cfa.ini": "[screen]\nstrict = yes\n[screen home.screen]\nsource = one.ini\n[screen menu.screen]\nsource = pages/two.ini\n"
    "[font body.cff]\nsource = sans\nsize = 9\n[font other.cff]\nsource = sans\nsize = 9\n",
    "one.ini": f"[screen]\non-right = menu ; next page\nnext = menu.screen\nnext-after = 5\n"
    f"{BAR}[bar twin]\nbox = 0,2,9,1\nfollows = level\n",
    "pages/two.ini": f"[screen]\non-left = home\non-enter = menu\n{BAR}",
}


class Links(StudioCase):
    def setUp(self):
        super().setUp()
        os.mkdir("pages")
        for name, text in FILES.items():
            Path(name).write_text(text)

    def files(self):
        return {name: Path(name).read_text() for name in FILES}

    def edit(self, action, kind, name, file="", status=200, **more):
        return self.ask("edit", status, file=file, edits=[{"action": action, "kind": kind, "name": name, **more}])

    def test_a_link_that_cfa_run_would_refuse_gets_a_warning_and_fails_nothing(self):
        self.assertEqual(self.cfa("build", "-o", "out").err, "")
        Path("pages/two.ini").write_text(f"[screen]\nmodel = cfa633\non-left = hom\n{BAR}")
        for _ in ("built", "up to date"):
            warnings = self.cfa("build", "-o", "out").err
            self.assertRegex(warnings, r'one.ini:2: warning: on-right leads to "menu", which is for another display: it has 16x2')
            self.assertIn('two.ini:3: warning: on-left leads to "hom", which is no screen of cfa.ini', warnings)

    def test_references_follow_a_rename_in_one_step(self):
        self.open_studio(".")
        self.edit("rename", "screen", "menu.screen", newName="setup.screen")
        self.assertIn("on-right = setup ; next page\nnext = setup\n", self.files()["one.ini"])
        self.assertIn("on-left = home\non-enter = setup\n", self.files()["pages/two.ini"])
        self.edit("rename", "bar", "level", "one.ini", newName="tank")
        self.assertIn("follows = tank\n", self.files()["one.ini"])
        self.assertEqual(self.cfa("build", "-o", "out").err, "")
        self.ask("undo")
        self.ask("undo")
        self.assertEqual(self.files(), FILES)

    def test_a_removal_names_its_references_and_takes_them_along(self):
        self.open_studio(".")
        self.assertEqual(self.edit("remove", "screen", "menu.screen")["referrers"], ["on-right of home.screen", "next of home.screen"])
        self.assertEqual(self.edit("remove", "bar", "level", "one.ini")["referrers"], ["follows of twin"])
        self.assertEqual(self.cfa("build", "-o", "out").err, "")

    def test_a_name_that_would_be_a_mistake_is_refused(self):
        self.open_studio(".")
        for name in ("screen", "a=b", "TWIN"):
            self.edit("rename", "bar", "level", "one.ini", 400, newName=name)
        for name in ("Türm.cff", "BODY.cff", "a/b.cff", "other.png"):
            self.edit("rename", "font", "other.cff", "", 400, newName=name)
        self.assertEqual(self.files(), FILES)
