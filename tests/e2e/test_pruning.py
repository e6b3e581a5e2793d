"""A deploy deletes only what is shown to be its own, and passes only what is whole."""

import os
import shutil
from pathlib import Path

from support import FOOTAGE, V1, Case, wait_for


def card():
    return sorted(name for name in os.listdir("m/card") if not name.startswith("CFA"))


class Pruning(Case):
    def setUp(self):
        super().setUp()
        os.mkdir("f")
        Path("f/a.txt").write_bytes(b"a" * 5000)
        Path("f/z.cfg").write_text("ours")

    def test_a_file_that_an_interrupted_deploy_never_reached(self):
        self.cfa("deploy", "f", "--port", "sim:m,unplug-after=30", status=1)
        self.assertEqual({file["name"]: file["state"] for file in self.json("ls")["files"]}, {"a.txt": "unsure", "z.cfg": "unsure"})
        Path("m/card/Z.CFG").write_text("mine")
        os.remove("f/z.cfg")
        self.assertRegex(self.cfa("deploy", "f", "--prune").err, "z.cfg .* stays")
        self.assertEqual(Path("m/card/Z.CFG").read_text(), "mine")

    def test_a_file_that_changed_but_kept_its_size(self):
        for number, words in enumerate((["--check"], [], ["--port", "reader:m/card"])):
            Path("f/z.cfg").write_text("ours")
            self.cfa("deploy", "f")
            Path("m/card/z.cfg").write_text(f"its{number}")
            os.remove("f/z.cfg")
            self.assertRegex(self.cfa("deploy", "f", "--prune", *words).err, "z.cfg .* stays")
            self.assertEqual(card(), ["a.txt", "z.cfg"])

    def test_verifying_nothing_still_needs_a_card(self):
        os.mkdir("empty")
        self.fails(["verify", "empty", "--port", "sim:m,card-state=absent"], "no microSD")

    def test_an_empty_folder_gets_a_warning(self):
        os.mkdir("empty")
        self.assertIn("nothing to verify", self.cfa("verify", "empty").err)
        self.assertIn("deletes all", self.cfa("deploy", "empty", "--prune").err)

    def test_one_overlay_for_several_modules_gets_a_warning(self):
        self.assertNotIn("warning", self.cfa("deploy", "--overlay", "f").err)
        self.assertIn("{serial}", self.cfa("deploy", "--overlay", "f", "--port", "sim:m", "--port", "sim:n").err)


class FailedBuilds(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(V1 / "project", "p")
        Path("p/cfa.ini").write_text(
            "[image mark.bmp]\nsource = mark.png\n[video book]\nsource = move.gif\nflipbook = yes\n[file notes.txt]\nsource = notes.txt\n"
        )
        self.cfa("build", "p", "-o", "good")
        self.cfa("deploy", "good")
        self.loaded = card()

    def test_an_asset_without_a_file_fails_and_is_not_pruned(self):
        for source in ("p/mark.png", "p/move.gif"):
            Path(source).write_bytes(Path(source).read_bytes()[:30])
        self.cfa("build", "p", "-o", "out", status=1)
        for words in (["deploy", "out", "--prune"], ["deploy", "out/card", "--prune"], ["verify", "out"]):
            self.assertIn("mark.bmp, book.flp", self.json(*words, status=1)["modules"][0]["error"])
            self.assertEqual(card(), self.loaded)

    def test_a_build_that_was_killed(self):
        Path("p/cfa.ini").write_text(f"[video a.clip]\nsource = {FOOTAGE}/cockatoo.mp4\n" + Path("p/cfa.ini").read_text())
        build = self.start("build", "p", "-o", "out", "--jobs", 1)
        wait_for(Path("out/.cfa-build").exists, "the records")
        build.kill()
        build.wait()
        self.fails(["deploy", "out", "--prune"], "mark.bmp")
        self.assertEqual(card(), self.loaded)

    def test_a_damaged_copy_touches_no_module(self):
        def cut(path):
            path.write_bytes(path.read_bytes()[:-1])

        frame = next(Path("good/card").glob("*0001.bmp")).name
        for name, damage, words in (
            ("card/mark.bmp", cut, "card/mark.bmp differs"),
            ("card/notes.txt", lambda path: path.write_text("other"), "card/notes.txt differs"),
            (f"card/{frame}", os.remove, f"card/{frame} is missing"),
            ("card", shutil.rmtree, "card/mark.bmp is missing"),
            (".cfa-build", lambda path: path.write_text('{"version":2,"tar'), ".cfa-build is damaged"),
            (".cfa-build", lambda path: path.write_text('{"version":99}'), "upgrade cfa"),
        ):
            shutil.copytree("good", "copy")
            damage(Path("copy", name))
            for command in ("deploy", "verify"):
                self.fails([command, "copy", "--port", "sim:untouched"], words, "name the folder copy/card")
            self.fails(["deploy", "--overlay", "copy"], words)
            self.assertIn(words, self.cfa("ls", "copy").err)
            shutil.rmtree("copy")

    def test_edited_and_added_files_on_purpose(self):
        Path("good/card/added.txt").write_text("added")
        self.assertEqual(self.cfa("deploy", "good").err.count("warning"), 0)
        Path("good/card/notes.txt").write_text("edited")
        self.cfa("deploy", "good/card")
        self.assertEqual([Path("m/card", name).read_text() for name in ("added.txt", "notes.txt")], ["added", "edited"])

    def test_a_copy_without_its_records_gets_a_warning(self):
        os.remove("good/.cfa-build")
        self.assertIn("cannot be checked", self.cfa("deploy", "good").err)

    def test_a_failed_assets_older_file_is_checked_too(self):
        Path("p/mark.png").write_text("broken")
        self.cfa("build", "p", "-o", "good", status=1)
        Path("good/card/mark.bmp").write_text("cut")
        self.fails(["deploy", "good"], "card/mark.bmp differs")

    def test_older_files_and_the_budget_get_warnings(self):
        self.cfa("build", "p", "-o", "good", "--budget", "1k", status=1)
        self.assertIn("over the budget", self.cfa("deploy", "good").err)
        self.cfa("build", "p", "-o", "good")
        self.assertNotIn("warning", self.cfa("deploy", "good").err)
        Path("p/mark.png").write_text("broken")
        self.cfa("build", "p", "-o", "good", status=1)
        self.assertRegex(self.cfa("verify", "good").err, "mark.bmp failed.*older")
        os.remove("p/notes.txt")
        self.cfa("build", "p", "-o", "good", status=1)
        self.assertIn("1 mistake", self.cfa("deploy", "good").err)
