"""Layouts, manifests and string files, as people type and paste them."""

import re
from pathlib import Path

from support import V1, Case


class Typing(Case):
    def value_of(self, written):
        done = self.cfa("inspect", self.layout(f"[text t]\nbox = 0,0,240,20\nvalue = {written}\n"))
        return re.search(r'box \S+ +"(.*)"$', done.out, re.M)[1], done.err

    def test_inner_quotes_get_a_warning_that_shows_each_meaning(self):
        for written, meant in (
            ('"Start" or "Stop"', '"Start" or "Stop"'),
            ('"say "hi""', 'say "hi"'),
            ("“On” or “Off” ; note", "“On” or “Off”"),
        ):
            value, warning = self.value_of(written)
            self.assertEqual(value, meant)
            kept, dropped = re.search("s.ini:6: .* to keep them write (.*), and to drop them write (.*)", warning).groups()
            whole = written.split(" ;")[0]
            self.assertEqual([self.value_of(kept), self.value_of(dropped)], [(whole, ""), (whole[1:-1], "")])
        self.assertEqual([self.value_of("'it's'"), self.value_of('"Start" here')], [("it's", ""), ('"Start" here', "")])
        Path("cfa.ini").write_text('[splash s.splash]\nmodel = cfa635\nline = "A" or "B"\n')
        self.assertIn("cfa.ini:3: warning", self.cfa("build", "-o", "out").err)

    def test_no_break_spaces_are_blanks_outside_text(self):
        text = "background = white_\n[text t]\nbox = 0,_0,_99,20_\nsize = 12_; note\nalign = right_\ncolour = #333_\nvalue = A\n"
        text += "[bar b]\nbox = 0,30,99,9\nmax = 50_\nvalue = 20_\n"
        for blank in "\u00a0\u202f":
            self.same(self.drawn(self.layout(text.replace("_", blank))), self.drawn(self.layout(text.replace("_", " "))))
        self.assertEqual(self.value_of("Oui\u00a0; non")[0], "Oui\u00a0; non")
        self.cfa("image", V1 / "mark.rle", "--at", "1,\u00a02\u00a0", "-o", "a.rle")

    def test_a_comment_in_json_is_named(self):
        for comment in ("// German", "/* German */", "# German"):
            for name in ("de.json", "de.txt"):
                Path(name).write_text(comment + '\n{"A": "B"}')
                self.fails(["screen", self.layout(""), "--strings", name, "-o", "-"], f"{name}:1: JSON cannot have comments")

    def test_other_words_for_source(self):
        self.fails(["screen", self.layout("[image i]\nbox = 0,0,9,9\nfile = a.png\n"), "-o", "-"], "did you mean source?")
        Path("cfa.ini").write_text("[image a.bmp]\npath = a.png\n")
        self.fails(["build", "-o", "out"], "did you mean source?")
