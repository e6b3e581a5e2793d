"""What a real module needs of the command."""

import os
import shutil
import subprocess
from pathlib import Path

from formats import packet
from support import DEJAVU, V1, Case, Terminal, wait_for

MONO = DEJAVU.with_name("DejaVuSansMono.ttf")


def sent(trace, kind):
    """The data of each such packet."""
    wires = [bytes.fromhex(line.split(" > ")[1]) for line in trace.splitlines() if " > " in line and "..." not in line]
    return [wire[2:-2] for wire in wires if wire[0] == kind and wire == packet(kind, wire[2:-2])]


class Text(Case):
    def test_it_is_utf8_and_no_character_is_split(self):
        self.cfa("font", DEJAVU, "--size", 4, "--range", "latin1", "-o", "f.cff")
        self.cfa("put", "f.cff")
        load, text = sent(self.cfa("print", "5 °C", "--font", "f.cff", "--trace").err, 38)
        self.assertEqual((load[2], text[5:]), (0, b"5 \xc2\xb0C\0"))
        pieces = sent(self.cfa("print", "i" + "í" * 80, "--font", "f.cff", "--trace").err, 38)[1:]
        self.assertEqual([piece[5:-1].decode() for piece in pieces], ["i" + "í" * 58, "í" * 22])

    def test_a_font_in_place_of_the_rom_takes_utf8(self):
        self.cfa("font", MONO, "--preset", "text", "--range", "latin1", "-o", "t.cff")
        self.cfa("put", "t.cff")
        trace = self.cfa("print", "_@[$" + "é" * 16, "--text-font", "t.cff", "--trace").err
        self.assertEqual(sent(trace, 31), [b"\0\0_@[$" + b"\xc3\xa9" * 8, b"\x0c\0" + b"\xc3\xa9" * 8])
        in_cells = self.screen()
        self.cfa("print", "_@[$" + "é" * 16, "--font", "t.cff", "--at", "2,0", "--clear")
        self.same(in_cells, self.screen())

    def test_the_simulator_refuses_latin1(self):
        shutil.copytree(V1 / "module/card", "card")
        with self.pty_sim("--card", "card"):
            terminal = Terminal(self, "port")
            terminal.ask(38, b"\0\0\0tiny.cff")
            self.assertEqual(terminal.ask(38, b"\1\0\1\0\0\xb0C\0")[0], 0xE6)


class Ports(Case):
    def test_a_ttyacm_is_the_modules_own_only_by_its_id(self):
        with self.plug_in("ttyACM0"):
            self.assertEqual([self.json("info")["baud"], self.json("info", "--baud", 115200)["baud"]], [0, 115200])
        with self.plug_in("ttyACM1", "--link", 19200, usb_id=("2341", "0043")):
            self.assertEqual(self.json("info")["baud"], 19200)

    def test_a_bridges_latency_is_lowered_and_put_back(self):
        with self.plug_in("ttyUSB0", usb_id=("0403", "6001")):
            timer = Path("sys/class/tty/ttyUSB0/device/latency_timer")
            timer.write_text("16\n")
            process = self.start("keys")
            wait_for(lambda: timer.read_text() == "1\n", "a lower latency")
            process.terminate()
            process.wait()
            self.assertEqual(timer.read_text(), "16\n")

    def test_a_serial_number_behind_a_busy_port(self):
        with self.plug_in("ttyACM0", "--serial", "S1"):
            holder = self.start("keys", "--trace", stderr=subprocess.PIPE)
            holder.stderr.readline()
            self.assertIn("busy", self.cfa("info", "--serial", "S1", status=1).err)

    def test_the_gamma_correction_can_be_left_on(self):
        self.cfa("put", V1 / "tiny.cff")
        for words in (["show", V1 / "mark.rle"], ["print", "A", "--font", "tiny.cff"], ["play", V1 / "move.clip"], ["run", V1.with_name("v1.1") / "panel.screen"]):
            options = [data[1] for data in sent(self.cfa(*words, "--module-gamma", "--trace", input=b"").err, 40) if data[0] == 0]
            self.assertEqual(set(options), {2, 3})

    def test_a_full_root_folder_is_named(self):
        os.mkdir("files")
        for number in range(20):
            Path(f"files/{number}.txt").touch()
        self.fails(["deploy", "files", "--port", "sim:m,root-entries=16"], "512 entries", "FAT32")
        for number in range(10):
            os.remove(f"files/{number}.txt")
        self.cfa("deploy", "files", "--prune", "--port", "sim:m,root-entries=16")


class Doctor(Case):
    def statuses(self, settings, status=0):
        return {check["name"]: check["status"] for check in self.json("doctor", "--port", f"sim:m,{settings}", status=status)["checks"]}

    def test_each_new_habit_is_found(self):
        for setting, names in (("quirk=text-is-latin1", ["text_utf8", "text_font_utf8"]), ("quirk=utf16-big-endian", ["utf16_order"]), ("quirk=holds-full-replies", ["full_replies"]),
                               ("quirk=always-appends", ["write_after_seek"]), ("latency=3", ["latency"])):
            self.assertEqual([name for name, status in self.statuses(setting).items() if status == "differs"], names)
        self.assertEqual(os.listdir("m/card"), [])

    def test_it_always_reports(self):
        whole = self.statuses("ignore=6")
        self.assertEqual((whole["clear"], whole["shades"], whole["slowest_write"]), ("failed", "ok", "measured"))
        cut = self.statuses("unplug-after=70", status=1)
        self.assertEqual((cut["shades"], cut["slowest_write"]), ("ok", "skipped"))
        self.assertEqual(self.statuses("unplug-after=0", status=1), {"connection": "failed"})
