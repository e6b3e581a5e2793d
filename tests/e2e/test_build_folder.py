"""A build's folder stays true through other builds, kills, and files that it did not write."""

import fcntl
import os
import subprocess
from pathlib import Path

from support import V1, Case, wait_for


def names(folder):
    return sorted(str(path.relative_to(folder)) for path in Path(folder).rglob("*") if path.is_file())


class FolderCase(Case):
    def setUp(self):
        super().setUp()
        for name in "ab":
            Path(f"{name}.txt").write_text(name * 9)
        Path("cfa.ini").write_text("[file *]\nsource = *.txt\n")


class Locking(FolderCase):
    def test_a_build_waits_for_another(self):
        os.mkdir("out")
        other = os.open("out", os.O_RDONLY)
        fcntl.flock(other, fcntl.LOCK_EX)
        build = self.start("build", "-o", "out", stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        self.assertIn(b"waiting", build.stderr.readline())
        self.assertEqual(names("out"), [])
        os.close(other)
        self.assertEqual(build.wait(), 0)

    def test_a_refused_build_leaves_no_folder(self):
        Path("cfa.ini").write_text("[mistake]\n")
        self.fails(["build", "-o", "new/deep/"], "mistake")

    def test_only_a_dead_programs_temporary_files_are_removed(self):
        self.cfa("build", "-o", "out")
        dead = subprocess.Popen("true")
        dead.wait()
        kept = [f"card/.cfa-{os.getpid()}-0.tmp", "card/.cfa-notes.tmp"]
        for name in [*kept, *(f"{folder}/.cfa-{dead.pid}-12.tmp" for folder in (".", "card", "host"))]:
            Path("out", name).touch()
        self.cfa("build", "-o", "out")
        self.assertEqual([name for name in names("out") if name.endswith(".tmp")], kept)


class Killing(FolderCase):
    def kill_after_writing(self, expected):
        """The build gets as far as a source that is a pipe, which nobody writes to."""
        os.mkfifo("stall")
        Path("cfa.ini").write_text("[file *]\nsource = *.txt\n[file z]\nsource = stall\n")
        build = self.start("build", "-o", "out", "--jobs", 1)
        wait_for(lambda: Path("out/card/b.txt").exists() and Path("out/card/b.txt").read_text() == expected, "b.txt")
        build.kill()
        build.wait()
        os.remove("stall")

    def test_a_first_builds_outputs_are_known_as_its_own(self):
        self.kill_after_writing("b" * 9)
        Path("cfa.ini").write_text("[file a.txt]\nsource = a.txt\n")
        self.assertEqual(self.json("build", "-o", "out")["removed"], ["card/b.txt"])
        self.assertEqual(names("out"), [".cfa-build", "card/a.txt", "preview.html"])

    def test_outputs_are_known_through_two_kills_and_a_mistake(self):
        self.cfa("build", "-o", "out")
        for text in ("second", "third"):
            Path("b.txt").write_text(text)
            self.kill_after_writing(text)
        Path("cfa.ini").write_text("[mistake]\n")
        self.cfa("build", "-o", "out", status=1)
        Path("cfa.ini").write_text("[file a.txt]\nsource = a.txt\n")
        self.assertEqual(self.json("build", "-o", "out")["removed"], ["card/b.txt"])


class OtherFiles(FolderCase):
    def test_files_in_the_way_are_kept(self):
        Path("cfa.ini").write_text("[project]\nheader = assets.h\n[file *]\nsource = *.txt\n")
        theirs = ("card/a.txt", "preview.html", "assets.h")
        os.makedirs("out/card")
        os.makedirs("out/kept")
        for name in (*theirs, "kept/a.txt"):
            Path("out", name).write_text(f"their {name}")
        warnings = self.cfa("build", "-o", "out").err
        for name, kept in zip(theirs, ("a-2.txt", "preview.html", "assets.h")):
            self.assertRegex(warnings, f"out/{name}.* moved to out/kept/{kept}")
            self.assertEqual(Path("out/kept", kept).read_text(), f"their {name}")
        self.assertEqual(Path("out/card/a.txt").read_text(), "a" * 9)
        self.assertEqual(self.cfa("build", "-o", "out", "--force").err, "")

    def test_lost_records_keep_nothing(self):
        self.cfa("build", "-o", "out")
        os.remove("out/.cfa-build")
        self.assertEqual(self.cfa("build", "-o", "out").err, "")

    def test_a_file_with_the_name_of_a_flipbooks_frame(self):
        Path("cfa.ini").write_text(f"[video book]\nsource = {V1}/project/move.gif\nflipbook = yes\n")
        self.cfa("build", "-o", "out")
        frame = next(Path("out/card").glob("*.bmp"))
        Path("cfa.ini").write_text(Path("cfa.ini").read_text() + f"[file {frame.name}]\nsource = a.txt\n")
        self.fails(["build", "-o", "out"], f"another asset makes a different card/{frame.name}")
        self.assertEqual(frame.read_bytes()[:2], b"BM")


class Wildcards(FolderCase):
    def test_a_match_that_depends_on_the_system_gets_a_warning(self):
        self.assertEqual(self.cfa("build", "-o", "out").err, "")
        Path("C.TXT").touch()
        self.assertRegex(self.cfa("build", "-o", "out").err, r"cfa.ini:2: warning: \*.txt matches C.TXT on Windows but not")

    def test_in_a_layout_too(self):
        for name in ("a.png", "B.PNG"):
            Path(name).write_bytes((V1 / "project/mark.png").read_bytes())
        layout = self.layout("[image icon]\nbox = 0,0,20,20\nsource = *.png\n")
        self.assertIn("matches B.PNG on Windows", self.cfa("screen", layout, "--strict", "-o", "s.screen").err)
