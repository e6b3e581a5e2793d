"""Text that does not fit its box, or its font."""

import unittest

import numpy as np
from PIL import Image, ImageSequence

from support import Case, inked


class Cutting(Case):
    def test_a_number_is_never_cut(self):
        for keys, value, shown in (
            ("box = 0,0,26,16", "-12.5", "#"),
            ("box = 0,0,26,16\nphrase = -12.5", "-12.5", "#"),
            ("box = 0,0,32,16", "-112.5 °C", "# °C"),
            ("box = 0,0,62,16", "Time 14:32:07", "Time #"),
            ("box = 0,0,40,16", "1.5e-10", "#"),
            ("box = 0,0,40,60\nwrap = yes", "is 1234567 kg", "is\n# kg"),
            ("box = 0,0,40,60\nwrap = yes", "ab=1234", "ab=\n1234"),
            ("box = 0,0,34,16", "12 horses", "12…"),
            ("box = 0,0,32,16", "12 345", "#"),
            ("box = 0,0,44,60\nwrap = yes", "is 12 345", "is\n12 345"),
            ("box = 0,0,50,16", "100-2000", "100-#"),
            ("box = 0,0,90,16", "fe80::1234:5678:9abc", "#"),
            ("box = 0,0,90,16", "mac:00:1b:44:11:3a:b7", "mac:#"),
            ("box = 0,0,60,16", "at 0x1F2E3D4C.", "at #."),
            ("box = 0,0,60,16", "is 3fa9c2d41b", "is #"),
            ("box = 0,0,110,60\nwrap = yes", "fe80::1234:5678:9abc", "fe80::\n1234:5678:9abc"),
        ):
            layout = self.layout(f"[text t]\n{keys}")
            expected = self.drawn(layout, f"t={shown}")
            self.same(self.drawn(layout, f"t={value}"), expected, what=value)
            self.assertEqual(" # " in self.said, "#" in shown, value)

    def test_a_cut_gets_one_notice_for_each_field(self):
        layout = self.layout("[text a]\nbox = 0,0,30,16\n[text b]\nbox = 0,20,90,10")
        self.drawn(layout, "a=too long", "a=longer still", "b=HOT", "b=gypsy", "b=jugs")
        self.assertRegex(self.said, '^.*a: "too long" .*ellipsis.*\n.*b: "gypsy" .*too tall.*\n$')

    def test_a_missing_accent_leaves_its_letter(self):
        layout = self.layout("[text t]\nbox = 0,0,200,16")
        expected = self.drawn(layout, "t=Viet Nam, Timisoara")
        self.same(self.drawn(layout, "t=Việt Nam, Timișoara"), expected)
        self.assertIn("range = 0x1e00-0x1eff", self.said)


class Overflow(Case):
    TITLE = "A title that is a good deal too long"

    def frames(self, keys, *values, kind="text", output="moving.png"):
        """Each frame of the preview, as its shades and how long it lasts."""
        layout = self.layout(f"[{kind} t]\n{keys}")
        self.said = self.cfa("preview", layout, "--zoom", 1, "-o", output, *[f"--set={value}" for value in values]).err
        frames = ImageSequence.Iterator(Image.open(output))
        return [(np.rint(np.array(frame) / 255 * 31).astype(int), frame.info.get("duration")) for frame in frames]

    def test_text_scrolls_with_a_pause_at_each_end(self):
        whole = self.drawn(self.layout("[text t]\nbox = 0,0,244,16"), f"t={self.TITLE}")
        distance = inked(whole)[2] - 100
        for keys, values in (("", [f"t={self.TITLE}"]), (f"value = {self.TITLE}", [])):
            frames = self.frames(f"box = 0,0,100,16\noverflow = scroll\nspeed = 50\n{keys}", *values)
            self.assertEqual(self.said, "")
            for step, (frame, _) in enumerate(frames[:-1]):
                self.same(frame[:, :100], whole[:, 10 * step : 10 * step + 100])
            self.assertAlmostEqual(len(frames), distance / 10 + 1, delta=1)
            self.assertGreaterEqual(inked(frames[-1][0])[2], 98)
            self.assertEqual({duration for _, duration in frames[1:-1]}, {200})
            self.assertGreater(min(frames[0][1], frames[-1][1]), 1500)
        self.assertEqual(len(self.frames("box = 0,0,100,16\noverflow = scroll", "t=It fits")), 1)
        self.assertGreater(len(self.frames("box = 0,0,100,16\noverflow = scroll", f"t={self.TITLE}", output="a.gif")), 9)

    def test_it_does_not_pause_on_a_part_of_a_number(self):
        keys = "box = 0,0,50,16\noverflow = scroll"
        self.same(self.frames(keys, "t=Temp 1250 K")[0][0], self.frames(keys, "t=Temp #### K")[0][0])
        self.same(self.frames(keys, "t=Temp 1250 K")[-1][0][:, 16:], self.frames(keys, "t=Heat 1250 K")[-1][0][:, 16:])

    def test_wrapped_text_scrolls_by_lines(self):
        keys = "box = 0,0,100,30\nwrap = yes\noverflow = scroll"
        frames = self.frames(keys, "t=a\nb\nc\nd")
        self.assertEqual(len(frames), 3)
        for (frame, _), lines in zip(frames, ("a\nb", "b\nc", "c\nd")):
            self.same(frame, self.drawn("s.ini", f"t={lines}"))

    def test_right_to_left_text_starts_at_its_right_end(self):
        value = "value = שלום עולם זהו משפט ארוך"
        whole = self.drawn(self.layout(f"[text t]\nbox = 0,0,244,16\nalign = right\n{value}"))
        self.same(self.frames(f"box = 184,0,60,16\noverflow = scroll\n{value}")[0][0][:, 184:], whole[:, 184:])

    def test_only_the_selected_row_of_a_list_scrolls(self):
        keys = f"box = 0,0,100,30\nitem = {self.TITLE}\nitem = {self.TITLE}!\n"
        frames = self.frames(keys + "overflow = scroll", "t=1", kind="list")
        self.assertGreater(len(frames), 9)
        self.same(frames[5][0][:15], self.frames(keys, "t=1", kind="list")[0][0][:15])

    def test_text_shrinks_to_the_largest_size_that_fits(self):
        for text, size in (("12.5", 20), ("-12.5 °C", 17), ("-1234.5 °C", 12), ("Temperatures", 10)):
            expected = self.frames(f"box = 0,0,72,26\nsize = {size}", f"t={text}")[0][0]
            self.assertEqual(self.said, "")
            for keys in ("", f"phrase = {text}"):
                self.same(self.frames(f"box = 0,0,72,26\nsize = 20\noverflow = shrink\n{keys}", f"t={text}")[0][0], expected, what=text)
                self.assertEqual(self.said, "")
        self.frames("box = 0,0,72,26\nsize = 20\noverflow = shrink", f"t={self.TITLE}")
        self.assertIn("ellipsis", self.said)


class Lists(Case):
    def test_a_list_shows_that_it_has_more_rows(self):
        layout = self.layout("[list a]\nbox = 0,0,60,30\nitem = jog\nitem = b")
        self.assertEqual(self.drawn(layout)[:30, 58].sum(), 15 * 31)
        first, last = (self.drawn(layout, "a.items=a|b|c|d", f"a={row}")[:30, 58:60] // 31 for row in (0, 3))
        self.assertEqual(first[:, 0].sum(), 0)
        self.assertEqual([first[:15, 1].sum(), first[15:, 1].sum(), last[:15, 1].sum(), last[15:, 1].sum()], [15, 5, 5, 15])

    def test_the_selection_leaves_room_for_descenders(self):
        selected = 31 - self.drawn(self.layout("[list a]\nbox = 0,0,60,30\nitem = Hjgy"))[:15, :60]
        _, top, _, bottom = inked(selected)
        self.assertTrue(top > 0 and bottom < 15, (top, bottom))
        for height in range(28, 33):
            self.cfa("screen", self.layout(f"[list a]\nbox = 0,0,60,{height}\nitem = Ärger"), "--strict", "-o", "a.screen")


if __name__ == "__main__":
    unittest.main()
