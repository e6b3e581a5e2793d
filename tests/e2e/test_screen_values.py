"""Values as programs really print them."""

import unittest

import numpy as np

from support import Case

METERS = """
    [bar tank]
    box = 0,0,200,4
    max = 2000
    [graph flow]
    box = 0,10,6,11
    [text note]
    box = 0,30,200,16
"""


class Readings(Case):
    def feed(self, data, layout=METERS):
        """What the module shows after this input. The warnings are kept in self.said."""
        self.said = self.cfa("run", self.layout(layout), input=data if isinstance(data, bytes) else data.encode()).err
        return self.screen()

    def bar_after(self, data):
        return np.count_nonzero(self.feed(data)[0])

    def graph_after(self, *values):
        """The height of each column's top pixel, from 0; None for a gap."""
        columns = self.feed("".join(f'{{"flow": {value}}}\n' for value in values))[10:21, 6 - len(values) : 6].T
        return [10 - np.flatnonzero(column)[0] if column.any() else None for column in columns]

    def test_units_commas_and_groups(self):
        for text, pixels in {
            "450%": 45,
            "215.0 °C": 22,
            "125,0": 13,
            "0,500e3": 50,
            "1000,000": 100,
            "1,234.5": 123,
            "1.234,5 kWh": 123,
            "1,000,000": 200,
            "300 m3/h": 30,
            "+1e3V": 100,
            "20 eV": 2,
            "−50": 0,
        }.items():
            self.assertEqual((self.bar_after(f"tank={text}\n"), self.said), (pixels, ""), text)

    def test_text_that_is_no_number_empties_a_bar_with_a_warning(self):
        for text in ("n/a", "12:30", "1h30", "0x1F", "0xF", "192.168.100.100", "1 234", "3 of 4", "12,", "1e999", "inf"):
            self.assertEqual(self.bar_after(f"tank=900\ntank={text}\n"), 0, text)
            self.assertIn("is not a number", self.said)
        self.assertEqual(self.bar_after("tank=900\ntank=1,234\n"), 0)
        self.assertIn("ambiguous", self.said)
        self.fails(["preview", "s.ini", "--set", "tank=n/a", "-o", "x.png"], "is not a number")

    def test_a_missing_sample_leaves_a_gap(self):
        self.assertEqual(self.graph_after(0, 10, "null", 5, '"nan"', 5), [0, 10, None, 5, None, 5])
        self.assertEqual(self.said, "")
        self.assertEqual(self.graph_after(0, '"off"', "{}", 10), [0, None, None, 10])
        self.assertEqual(self.graph_after("null", "null"), [None, None])
        self.assertEqual(self.graph_after(3, 4, '""'), [None] * 3)

    def test_zeros_lie_along_the_bottom(self):
        self.assertEqual(self.graph_after(0, 0, 0), [0, 0, 0])
        self.assertEqual(self.graph_after(7, 7), [5, 5])

    def test_colour_codes_are_removed(self):
        plain = self.feed("note=OK here\ntank=500\n")
        for lines in (
            "note=\x1b[1;32mOK\x1b(B\x1b[m \x1b]8;;http://a\x1b\\here\x1b]8;;\a\n\x1b[1mtank\x1b[0m=\x1b[38;5;9m500\x1b[0m\n",
            '{"note": "\\u001b[31mOK\\u001b[0m here", "tank": "\\u001b[1m500"}',
        ):
            self.same(self.feed(lines), plain)
            self.assertEqual(self.said, "")

    def test_one_bad_member_does_not_lose_the_others(self):
        for bad, warns in (("NaN", False), ("9" * 30, False), ("-Infinity", True), ("None", True), ('"\\x"', True), ("[NaN]", True)):
            self.assertEqual(self.bar_after(f'{{"note": "a, }}\\"", "flow": {bad}, "tank": 300}}'), 30, bad)
            self.assertEqual("flow" in self.said, warns, bad)
        self.assertEqual(self.bar_after(b'{"note": "\xff", oops: 1, "tank": 300}'), 30)
        self.assertEqual(self.said.count("broken JSON"), 2)
        self.same(self.feed('{"note": 123456789012345678901}'), self.feed("note=123456789012345678901"))
        self.assertEqual(self.bar_after('tank=900\n{"tank": None}'), 0)
        self.assertEqual(self.bar_after('tank=900\n{"note": "cut off", "tank": 3'), 90)

    def test_utf16_and_lines_that_end_in_cr(self):
        lines = "note=é 😀\ntank=500\n"
        expected = self.feed(lines)
        for encoding in ("utf-8", "utf-16-le", "utf-16-be"):
            for ending in ("\r", "\r\n"):
                self.same(self.feed(("\ufeff" + lines.replace("\n", ending)).encode(encoding)), expected, what=encoding)
        self.assertEqual(self.bar_after("\ufeffnote=\ud800\ntank=500\n".encode("utf-16-le", "surrogatepass")), 50)
        self.assertIn("is ignored", self.said)


if __name__ == "__main__":
    unittest.main()


class Strict(Case):
    def test_show_refuses_a_value_that_is_not_shown_as_given(self):
        self.cfa("screen", self.layout("[text t]\nbox = 0,0,40,20\n"), "-o", "s.screen")
        for screen in ("s.ini", "s.screen"):
            for value in ("t=far too long for this box", "t=温"):
                self.fails(["show", screen, "--set", value, "--strict", "--port", "sim:untouched"], "warning", "--strict")
                self.cfa("show", screen, "--set", value)
            self.cfa("show", screen, "--set", "t=ok", "--strict")


class Digits(Case):
    def test_points_between_thousands(self):
        layout = self.layout("[text t]\nbox = 0,0,200,20\ndecimals = 1\n[bar b]\nbox = 0,30,200,9\nmax = 2000000")
        self.same(self.drawn(layout, "t=1.234.567", "b=1.234.567"), self.drawn(layout, "t=1.234.567,0", "b=1234567"))

    def test_a_json_number_keeps_its_digits(self):
        layout = self.layout("[text t]\nbox = 0,0,244,20")
        for number in ("1700000000.123456", "0.1", "0.30000000000000004"):
            self.cfa("run", layout, input=b'{"t": %s}' % number.encode())
            self.same(self.screen() // 8, self.drawn(layout, f"t={number}"), what=number)

    def test_a_format_is_not_rounded(self):
        for version in ("1.9", "1x"):
            self.fails(["inspect", self.layout(f"format = {version}")], f"not {version}")
            with open("cfa.ini", "w") as manifest:
                manifest.write(f"[project]\nformat = {version}\n")
            self.fails(["build", "-o", "out"], f"not {version}")
