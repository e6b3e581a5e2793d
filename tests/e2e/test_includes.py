"""The key include."""

from pathlib import Path

from PIL import Image
from support import Case

TITLE = "[text title]\nbox = 0,0,120,16\nvalue = Pump\n"
BODY = "[text body]\nbox = 60,8,120,40\nvalue = Hello\nfill = 90\n"


class Includes(Case):
    def page(self, screen, fields="", name="page.ini"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(f"[screen]\n{screen}\n{fields}")
        return name

    def test_included_fields_lie_beneath_and_give_their_defaults(self):
        whole = self.drawn(self.layout(TITLE + BODY))
        self.layout(TITLE, "header.ini")
        self.same(self.drawn(self.page("include = header.ini", BODY)), whole)

    def test_a_field_of_the_same_name_changes_only_its_keys(self):
        whole = self.drawn(self.layout(TITLE.replace("Pump", "Menu") + "align = right\n" + BODY))
        self.layout(TITLE + "align = right\n", "header.ini")
        self.same(self.drawn(self.page("include = header.ini", BODY + "[text title]\nvalue = Menu\n")), whole)

    def test_an_included_field_keeps_its_own_files_defaults(self):
        whole = self.drawn(self.layout(TITLE + BODY + "size = 20\n"))
        self.layout(TITLE, "header.ini")
        self.same(self.drawn(self.page("size = 20\ninclude = header.ini", BODY)), whole)

    def test_paths_start_from_the_file_that_has_them(self):
        self.page("background = back.png", "[image logo]\nbox = 0,0,8,8\nsource = l*.png\n", "parts/art.ini")
        self.page("include = art.ini", name="parts/header.ini")
        Image.new("L", (244, 68), 0).save("parts/back.png")
        Image.new("L", (8, 8), 255).save("parts/logo.png")
        self.assertEqual((self.drawn(self.page("include = ../parts/header.ini", name="pages/home.ini")) == 0).sum(), 64)

    def test_a_file_that_is_reached_twice_counts_once(self):
        self.layout(TITLE, "base.ini")
        self.page("include = base.ini", "[text title]\nvalue = Changed\n", "a.ini")
        self.page("include = base.ini", BODY, "b.ini")
        fields = self.json("inspect", self.page("include = a.ini\ninclude = b.ini"))["fields"]
        self.assertEqual([(each["name"], each["value"]) for each in fields], [("title", "Changed"), ("body", "Hello")])

    def test_mistakes_name_their_own_file_and_line(self):
        build = ["screen", "page.ini", "-o", "x.screen"]
        self.page("", "[text title]\nbox = 0,0,9,9\ncolor = mauve\n", "header.ini")
        self.page("include = header.ini", "[bar title]\n")
        self.fails(build, "header.ini:5: colour is", "page.ini:3: title is a field of the kind text, on line 3 of header.ini")
        self.page("include = page.ini", name="header.ini")
        self.fails(build, "header.ini:2: page.ini would include itself")
        self.page("include = none.ini")
        self.fails(build, "page.ini:2: there is no file none.ini")
        for depth in range(10):
            self.page(f"include = {depth + 1}.ini", name=f"{depth}.ini")
        self.fails(["screen", "0.ini", "-o", "x.screen"], "8.ini:2", "8 deep")

    def test_a_build_follows_the_included_file(self):
        self.layout(TITLE, "header.ini")
        Path("cfa.ini").write_text(f"[screen a.screen]\nsource = {self.page('include = header.ini')}\n")
        self.cfa("build", "cfa.ini", "-o", "out")
        self.layout(TITLE.replace("Pump", "Fan"), "header.ini")
        self.cfa("build", "cfa.ini", "-o", "out")
        self.assertEqual(self.json("inspect", "out/host/a.screen")["fields"][0]["value"], "Fan")
