"""The LEDs and the backlight, in literal packets."""

import subprocess
import unittest
from pathlib import Path

from formats import packet
from support import Case, Mock, wait_for


class Leds(Case):
    def test_each_led_has_its_two_pins(self):
        module = Mock(self, b"CFA635:h1.1,v1.6")
        self.cfa("set", "--led", "1=red", "--led", "2=green", "--led", "3=amber", "--led", "4=off")
        pins = [(11, 0), (12, 100), (9, 100), (10, 0), (7, 100), (8, 100), (5, 0), (6, 0)]
        self.assertEqual(module.heard, [packet(34, bytes(pin)) for pin in pins])

    def test_no_value_reaches_another_pin(self):
        module = Mock(self, b"CFA635:h1.1,v1.6")
        for bad in ("0=red", "5=red", "-1=red", "11=red", "1=blue", "1", "", "1=red blink"):
            self.fails(["set", f"--led={bad}"], "LED", status=2)
        self.assertEqual(module.heard, [])

    def test_a_model_without_leds(self):
        self.fails(["set", "--led", "1=red", "--port", "sim:m,model=cfa533"], "the CFA533 has no LEDs")

    def test_show_takes_the_commands(self):
        self.cfa("show", self.layout("[text t]\nbox = 0,0,9,9"), "--set", "@led4=red blink", "--set", "@backlight=30")
        self.assertEqual((self.json("send", 34, 6)["data"][2], self.json("send", 14)["data"][0]), (100, 30))


class SimulatedPins(Case):
    def test_command_35_reads_what_34_set(self):
        self.env["CFA_PORT"] = "sim:m,model=cfa635"
        for data in ([0, 40, 0x09], [0, 60], [11, 100]):
            self.cfa("send", 34, *data, "--force")
        self.assertEqual([self.json("send", 35, pin)["data"] for pin in (0, 11)], [[0, 1, 60, 0x09], [11, 0, 100, 0]])
        self.cfa("send", 5, 8, 18, 99)
        self.assertEqual(self.json("send", 35, 0)["data"], [0, 0, 0, 0])

    def test_what_the_datasheets_refuse(self):
        for model, data in (
            *(("cfa635", data) for data in ([35, 200], [35, 13], [34, 13, 0], [34, 0, 0, 6], [34, 0, 0, 14], [34, 0, 0, 16])),
            *((model, data) for model in ("cfa533", "cfa631", "cfa633") for data in ([34, 5, 0], [35, 5])),
        ):
            self.cfa("send", *data, "--force", "--port", f"sim:{model},model={model}", status=1)


class Dimming(Case):
    def levels_sent(self, version, replies, dim_after):
        module = Mock(self, version, lambda kind, data: b"" if data else replies.get(kind, b""))
        Path("s.ini").write_text(f"[screen]\nmodel = {version[:6].decode()}\n")
        process = self.start("run", "s.ini", "--dim-after", dim_after, "--dim-to", 10, "--refresh", 0, stdin=subprocess.PIPE)

        def levels():
            return [list(wire[2:-2]) for wire in module.heard if wire[0] == 14 and wire[1] > 0]

        if dim_after < 1:
            wait_for(levels, "dimming")
        process.communicate()
        return levels()

    def test_the_keypads_light_is_kept_apart(self):
        status = bytes(10) + bytes([5, 0, 0, 0, 80])
        for version, replies in ((b"CFA835:h1.0,f0.6", {14: bytes([80, 5])}), (b"CFA533:1h1,1u1", {30: status})):
            self.assertEqual(self.levels_sent(version, replies, 0.5), [[10, 5], [80, 5]])
        self.assertEqual(self.levels_sent(b"CFA635:h1.1,v1.6", {30: status}, 0.5), [[10], [80]])

    def test_nothing_is_set_before_it_dims(self):
        self.assertEqual(self.levels_sent(b"CFA735:h1v0,f1v0", {30: bytes(14) + bytes([80])}, 600), [])


if __name__ == "__main__":
    unittest.main()
