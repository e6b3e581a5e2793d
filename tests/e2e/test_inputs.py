"""[input] fields and on-item, as layouts. test_ui.py edits them."""

from support import Case


class Inputs(Case):
    def fields(self, text):
        return self.json("inspect", self.layout(text))["fields"]

    def test_it_shows_its_value_like_text(self):
        keys = "box = 4,4,120,20\nvalue = 21.5\ntemplate = {} °C\nalign = right\n"
        text = self.drawn(self.layout("[text t]\n" + keys), "t=3")
        focused = "[input first]\nbox = 0,40,40,16\n"
        self.same(self.drawn(self.layout(focused + "[input t]\nmin = -5\nstep = 0.5\n" + keys), "t=3")[:40], text[:40])

    def test_each_type_starts_with_a_valid_value(self):
        fields = self.fields(
            "[input a]\nbox = 0,0,99,16\nmin = 5\nstep = 0.25\n[input b]\nbox = 0,16,99,16\nitem = On\nitem = Off\n"
            "[input c]\nbox = 0,32,140,16\ntype = ipv4\n[input d]\nbox = 0,48,99,16\ntype = text\n"
        )
        found = {each["type"]: each["value"] for each in fields}
        self.assertEqual(found, {"number": "5.00", "choice": "On", "ipv4": "0.0.0.0", "text": ""})

    def test_mistakes(self):
        for keys, message in (
            ("min = 5\nmax = 5", "s.ini:7: max must be above min"),
            ("step = 0", "s.ini:6: step must be above 0"),
            ("decimals = 1\nstep = 0.25", "more decimal places"),
            ("max = 1e20", "14 digits"),
            ("type = choice", "needs 1 to 256 items"),
            ("type = ipv4\nlength = 3", "length is for type = text"),
            ("type = ipv4\nvalue = 1.2.3.256", "four numbers"),
            ("item = A\nvalue = B", 'no item "B"'),
            ("sets = @backlight\nmax = 101", "from 0 to 100"),
            ("sets = @contrast\nitem = A", "needs type = number"),
        ):
            self.layout(f"[input i]\nbox = 0,0,140,16\n{keys}\n")
            self.fails(["screen", "s.ini", "-o", "x.screen"], message)
        for keys, message in (("on-item = Netwrk -> net", "did you mean Network"), ("on-item = Network", "an arrow")):
            self.layout(f"[list l]\nbox = 0,0,140,16\nitem = Network\n{keys}\n")
            self.fails(["screen", "s.ini", "-o", "x.screen"], "s.ini:7", message)

    def test_the_longest_value_must_fit(self):
        self.layout("[input i]\nbox = 0,0,70,16\ntype = ipv4\n")
        self.assertIn('"255.255.255.255" does not fit', self.cfa("screen", "s.ini", "-o", "x.screen").err)
