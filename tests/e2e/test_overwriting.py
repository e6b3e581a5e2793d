"""No command writes over a file that it reads, under any name, and it refuses before it does any work."""

import os
import shutil
from pathlib import Path

from support import DEJAVU, V1, Case


def snapshot():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


class OverwritingCase(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(V1 / "project", ".", dirs_exist_ok=True)
        shutil.copy(V1 / "mark.bmp", "linked.bmp")
        Path("art.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" width="12" height="8"><image href="linked.bmp" width="12" height="8"/></svg>'
        )
        Path("de.json").write_text('{"Tide": "Flut"}')
        for name in ("back.png", "icon-up.png"):
            shutil.copy("mark.png", name)
        self.layout(
            """
            background = back.png
            [text title]
            box = 0,0,100,20
            fallback = tiny.bdf
            size = 5
            text = notes.txt
            value = Tide
            [image icon]
            box = 0,30,12,8
            source = icon-*.png
            source = art.svg
            """
        )

    def refuses(self, *words, saying="both an input and", **options):
        before = snapshot()
        self.assertIn(saying, self.cfa(*words, status=1, **options).err)
        self.assertEqual(snapshot(), before, words)

    def aliases(self, path, extension):
        """Names with this extension that all lead to `path`."""
        for link in (os.link, os.symlink):
            link(path, "alias" + extension)
            yield "alias" + extension
            os.remove("alias" + extension)
        if path.endswith(extension):
            yield f"../{Path.cwd().name}/{path}"


class Converters(OverwritingCase):
    def test_every_input_of_every_converter(self):
        layout_inputs = ["s.ini", "de.json", "back.png", "tiny.bdf", "notes.txt", "icon-up.png", "art.svg", "linked.bmp"]
        for number in range(3):
            shutil.copy("mark.png", f"frame{number}.png")
        self.cfa("video", "move.gif", "--flipbook", "-o", "book")
        for words, extension, inputs in (
            (["image", "art.svg"], ".bmp", ["art.svg", "linked.bmp"]),
            (["font", DEJAVU, "--size", 9, "--fallback", "tiny.bdf", "--text", "notes.txt"], ".cff", ["tiny.bdf", "notes.txt"]),
            (["video", "frame%d.png"], ".clip", ["frame1.png"]),
            (["video", "move.gif", "--flipbook"], ".flp", ["move.gif"]),
            (["splash", "--model", "cfa635", "--font", "tiny.bdf", "--image", "art.svg"], ".splash", ["tiny.bdf", "linked.bmp"]),
            (["screen", "s.ini", "--strings", "de.json"], ".screen", layout_inputs),
            (["preview", "s.ini", "--strings", "de.json"], ".png", layout_inputs),
            (["preview", "book"], ".png", ["book/book.flp", str(min(Path("book").glob("*.bmp")))]),
        ):
            for path in inputs:
                for output in self.aliases(path, extension):
                    self.refuses(*words, "-o", output)

    def test_standard_input(self):
        with open("linked.bmp") as source:
            self.refuses("image", "-", "-o", "linked.bmp", stdin=source)

    def test_a_fonts_maps(self):
        Path("f.map.json").write_text('["AB"]')
        self.refuses("font", "tiny.bdf", "--text", "f.map.json", "--compact", "-o", "f.cff")

    def test_several_pictures(self):
        shutil.copy("mark.png", "linked.png")
        self.refuses("image", "art.svg", "linked.png", "-o", ".")

    def test_a_flipbook_keeps_the_frames_that_it_is_made_from(self):
        self.cfa("video", "move.gif", "--flipbook", "-o", "book")
        frames = sorted(Path("book").glob("*.bmp"))
        self.cfa("video", f"book/{frames[0].name[:4]}%04d.bmp", "--invert", "--flipbook", "-o", "book")
        self.assertTrue(all(frame.exists() for frame in frames))


class Building(OverwritingCase):
    def setUp(self):
        super().setUp()
        self.add("[screen s.screen]\nsource = s.ini\nstrings = de.json\n")

    def add(self, text):
        Path("cfa.ini").write_text(Path("cfa.ini").read_text() + "\n" + text)

    def test_reports_replace_no_input(self):
        for is_built in (False, True):
            if is_built:
                self.cfa("build", "-o", "out")
            for option in ("--report", "--depfile", "--header"):
                for path in ("cfa.ini", "mark.png", "./s.ini", "de.json", "back.png", "icon-up.png", "linked.bmp"):
                    self.refuses("build", "-o", "out", option, path)

    def test_reports_replace_no_other_output(self):
        for words in (["--report", "out/card/mark.bmp"], ["--depfile", "out/./preview.html"], ["--report", "x", "--header", "./x"]):
            self.refuses("build", "-o", "out", *words, saying="a name of its own")
        self.cfa("build", "-o", "out", "--report", os.devnull, "--depfile", os.devnull)

    def test_assets_replace_no_source(self):
        os.mkdir("card")
        shutil.copy("linked.bmp", "card/mark.bmp")
        self.add("[image other.rle]\nsource = card/mark.bmp\n")
        self.refuses("build", "-o", ".")

    def test_one_asset_may_use_another(self):
        self.cfa("build", "-o", "out")
        self.add("[image other.rle]\nsource = out/card/mark.bmp\n")
        self.cfa("build", "-o", "out")
        self.cfa("build", "-o", "out", "--force")

    def test_an_old_output_stays_if_it_was_edited_or_is_now_a_source(self):
        self.cfa("build", "-o", "out")
        Path("out/card/notes.txt").write_text("edited")
        Path("cfa.ini").write_text("[image other.rle]\nsource = out/card/mark.bmp\n")
        self.assertRegex(self.cfa("build", "-o", "out").err, "mark.bmp .* stays(.|\n)*notes.txt .* stays")
        self.assertEqual(sorted(os.listdir("out/card")), ["mark.bmp", "notes.txt"])

    def test_an_old_name_of_a_new_output_is_not_removed(self):
        """The link stands in for a disk that ignores case."""
        Path("cfa.ini").write_text("[image Pump.bmp]\nsource = mark.png\n")
        self.cfa("build", "-o", "out")
        os.remove("out/card/Pump.bmp")
        os.symlink("pump.bmp", "out/card/Pump.bmp")
        Path("cfa.ini").write_text("[image pump.bmp]\nsource = mark.png\n")
        self.assertEqual(self.json("build", "-o", "out")["removed"], [])


class Cards(OverwritingCase):
    def setUp(self):
        super().setUp()
        for folder in ("f", "units/sn-7-a"):
            os.makedirs(folder)
            Path(folder, "a.txt").write_text("alpha")
        shutil.copy(V1 / "boot.splash", ".")
        self.cfa("build", "-o", "out")
        self.cfa("deploy", "f")

    def test_the_log(self):
        for command in ("deploy", "verify"):
            for log in ("f/a.txt", "units/sn-7-a/a.txt", "m/card/CFAINDEX.DAT", "m/state"):
                self.refuses(command, "f", "--overlay", "units/sn-{serial}-a", "--log", log, saying="both")
            for folder, log in (("f", "f/new.jsonl"), ("out", "out/card/new.jsonl")):
                self.refuses(command, folder, "--log", log, saying="whose files are the input")
        self.refuses("deploy", "--splash", "boot.splash", "--log", "boot.splash")
        self.cfa("deploy", "out", "--log", "out/log.jsonl")

    def test_a_card_that_is_the_source(self):
        for folder, port in (
            ("f", "reader:f"),
            ("f", "reader:./f/"),
            ("f", "sim:f"),
            ("m/card", "sim:m"),
            ("out", "reader:out"),
            ("out", "reader:out/card"),
        ):
            self.refuses("deploy", folder, "--port", port)
        self.refuses("deploy", "f", "--port", "sim:f/new", saying="whose files are the input")
        self.refuses("deploy", "--overlay", "f", "--port", "reader:f")
        self.refuses("put", "f/a.txt", "--port", "reader:f")
        self.cfa("verify", "m/card")

    def test_a_build_that_deploys_over_its_source(self):
        os.symlink("../../tiny.bdf", "m/card/mark.bmp")
        before = Path("tiny.bdf").read_bytes()
        self.fails(["build", "-o", "out", "--port", "sim:m"], "both an input and")
        self.assertEqual(Path("tiny.bdf").read_bytes(), before)

    def test_what_comes_from_a_module(self):
        self.refuses("get", "A.TXT", "-o", "m/card/a.txt")
        self.refuses("get", "a.txt", "-o", "f/a.txt", "--port", "reader:f")
        self.refuses("screenshot", "-o", "m/state", saying="both")
        self.refuses("sim", "--card", "f", "--record", "f/a.txt")
