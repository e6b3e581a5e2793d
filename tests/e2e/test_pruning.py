"""A deploy deletes only what is shown to be its own, and passes only what is whole."""

import os
from pathlib import Path

from support import Case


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
