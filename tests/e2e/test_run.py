"""cfa run and cfa keys."""

import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

from formats import clip_frames
from support import V1, Case, Terminal, wait_for

STATUS = "[text t]\nbox = 0,0,120,20\n[bar b]\nbox = 0,30,100,8\n[graph g]\nbox = 130,0,100,40\n"
MENU = "[list m]\nbox = 0,0,99,48\nkeys = yes\nitem = One\nitem = Two\nitem = Three\n[text t]\nbox = 100,0,120,20\n"
PIPES = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)


class Run(Case):
    def setUp(self):
        super().setUp()
        for name, text in (("status", STATUS), ("menu", MENU)):
            self.cfa("screen", self.layout(text), "-o", f"{name}.screen")

    def shows(self, screen, *values):
        self.same(self.screen() // 8, self.drawn(screen, *values))

    def test_lines_and_json(self):
        self.cfa("run", "status.screen", "--set", "g=1", input=b'\xef\xbb\xbft=old\r\n\n{"t": "a=\\u00e9", "b": 40.5, "g": 3}\r\ng = 2')
        self.shows("status.screen", "t=a=é", "b=40.5", "g=1", "g=3", "g=2")

    def test_screens_share_values_and_lists_take_items(self):
        self.cfa("run", "status.screen", "menu.screen", input=b't=shared\nscreen=menu\n{"m": ["x", "y"]}\nm=1\n')
        self.shows("menu.screen", "t=shared", "m.items=x|y", "m=1")

    def test_a_fields_name_is_no_path(self):
        said = self.cfa("run", "menu.screen", input=b"m.items=x|y\nother/m.items=a|b\nm.ITEMS=a|b\n").err
        self.assertEqual(said.count("there is no field"), 2)
        self.shows("menu.screen", "m.items=x|y")
        self.layout("[list m.items]\nbox = 0,0,99,40\nitem = old\n", "odd.ini")
        self.assertEqual(self.cfa("run", "odd.ini", input=b'{"m.items": ["x", "y"]}\n').err, "")
        self.shows("odd.ini", "m.items.items=x|y")

    def test_bad_lines_are_warnings_and_not_without_end(self):
        lines = [b"tt=1", b"{broken", b"t=\xff", b"b=many", b"t=" + b"x" * 70000, b"t=" + b"x" * 2000, b"nonsense", b"screen=other", b"t=\0"]
        said = self.cfa("run", "status.screen", input=b"\n".join(lines * 50 + [b"b=%dx" % n for n in range(999)] + [b"b=10"])).err
        for text in ("did you mean t?", "broken JSON", "not UTF-8", "not a number", "65536", "1024", "NAME=VALUE", "no screen"):
            self.assertIn(text, said)
        self.assertLess(len(said.splitlines()), 30)
        self.shows("status.screen", "b=10")

    def test_a_flood_leaves_the_last_values_and_every_sample(self):
        lines = [f"{name}={n % 97}" for n in range(7000) for name in "tbg"]
        trace = self.cfa("run", "status.screen", "--trace", "--port", "sim:m,link=115200", input="\n".join(lines).encode()).err
        self.assertLess(trace.count("> 28 06 02"), 200)
        self.shows("status.screen", *lines[-300:])

    def test_a_menu_by_scripted_keys(self):
        self.env["CFA_PORT"] = "sim:m,keys=down+down+down+up+enter"
        process = self.start("run", "menu.screen", **PIPES)
        lines = [process.stdout.readline().decode().strip() for _ in range(11)]
        self.assertEqual(lines[:2] + lines[-3:], ["pressed down", "released down", "pressed enter", "chose m 1", "released enter"])
        process.communicate()
        self.shows("menu.screen", "m=1")

    def test_a_video_plays_and_pauses(self):
        screen = self.layout(f"[video v]\nbox = 0,0,32,16\nsource = {V1}/project/move.gif")
        with self.pty_sim("--record", "seen.clip"):
            process = self.start("run", screen, "--refresh", 0, "--trace", **PIPES)
            for _ in range(6):
                while b"> 28 06 02" not in process.stderr.readline():
                    pass
            process.communicate(b"v=pause\n")
        self.assertEqual(len({frame[3].tobytes() for frame in clip_frames(Path("seen.clip").read_bytes())}), 3)

    def test_it_waits_for_the_module_and_finds_it_under_another_name(self):
        with self.plug_in("ttyACM0", "--serial", "S1"):
            process = self.start("run", "status.screen", "--trace", **PIPES)
            while b"> 28 01 01" not in process.stderr.readline():
                pass
        while b"waiting for the module" not in process.stderr.readline():
            pass
        process.stdin.write(b"t=x\n" * 50000 + b"t=while away\n")
        with self.plug_in("ttyACM1", "--serial", "S1"):
            self.assertIn(b"is back", process.communicate()[1])
            self.assertEqual(process.returncode, 0)
            self.shows("status.screen", "t=while away")

    def test_it_leaves_its_neighbours_alone_while_it_waits(self):
        for usb_serials, most_pings in ((("A", "B"), 0), (("", ""), 1)):
            with self.plug_in("ttyACM1", "--serial", "S2"):
                with self.plug_in("ttyACM0", "--serial", "S1"):
                    for name, serial in zip(("ttyACM0", "ttyACM1"), usb_serials):
                        Path("sys/usb", name, "serial").write_text(serial)
                    process = self.start("run", "status.screen", "--trace", "--port", "dev/ttyACM0", **PIPES)
                    while b"> 28 01 01" not in process.stderr.readline():
                        pass
                time.sleep(1)
                with self.plug_in("ttyACM0", "--serial", "S1"):
                    said = process.communicate()[1]
            self.assertRegex(said, b"is back, at .*ttyACM0")
            self.assertEqual(said.count(b"ttyACM1 > 00 "), most_pings)

    def test_closed_standard_streams(self):
        with self.pty_sim():
            self.cfa("run", "status.screen", "--set", "t=closed", preexec_fn=lambda: os.close(0))
            self.cfa("info", "--trace", status=1, preexec_fn=lambda: os.closerange(0, 3))
            self.shows("status.screen", "t=closed")

    def test_an_exact_screen_name_wins(self):
        shutil.copy("status.screen", "menu.de.screen")
        self.cfa("run", "menu.screen", "menu.de.screen", input=b"t=x\nscreen=menu.de")
        self.shows("status.screen", "t=x")

    def test_signals_and_a_closed_pipe_leave_automatic_flush(self):
        for ending in (signal.SIGINT, signal.SIGTERM, None):
            self.env["CFA_PORT"] = "sim:m,link=115200,keys=" + "up+" * 40
            process = self.start("run", "status.screen", "--trace", **PIPES)
            self.assertEqual(process.stdout.readline(), b"pressed up\n")
            process.send_signal(ending) if ending else process.stdout.close()
            options = [line for line in process.stderr if b"> 28 02 00" in line]
            self.assertEqual(process.wait(), -ending if ending else 1)
            self.assertIn(b"> 28 02 00 00", options[-1])

    def test_a_character_module_is_told_plainly(self):
        for command in ("run", "show"):
            self.fails([command, "status.screen", "--port", "sim:m,model=cfa635"], "needs a CFA835", input=b"")


class Keys(Case):
    def test_on_every_model(self):
        for model in (533, 635, 735, 835):
            self.assertEqual(self.cfa("keys", "--count", 3, "--port", f"sim:{model},model=cfa{model},keys=left+exit").out, "pressed left\nreleased left\npressed exit\n")
        line = self.cfa("keys", "--count", 1, "--json", "--port", "sim:m,model=cfa631,keys=release lower-left").out
        self.assertEqual(json.loads(line), {"event": "released", "key": "lower-left"})
        self.fails(["keys", "--port", "sim:m,keys=up"], "upper-left")

    def test_the_simulator_sends_the_datasheets_report(self):
        with self.pty_sim("--keys", "-", stdin=subprocess.PIPE) as sim:
            terminal = Terminal(self, "port")
            os.write(sim.stdin.fileno(), b"press enter\n")
            self.assertEqual(terminal.read(5), bytes.fromhex("8001055584"))
            self.assertEqual(terminal.ask(24), (0x58, b"\2\2\0"))

    def test_a_person_types_them(self):
        master, slave = os.openpty()
        self.addCleanup(os.close, master)
        self.start("sim", "--pty", "port", stdin=slave, stdout=subprocess.DEVNULL, start_new_session=True, preexec_fn=lambda: os.close(os.open(os.ttyname(slave), os.O_RDWR)))
        wait_for(lambda: os.path.exists("port"), "the port")
        terminal = Terminal(self, "port")
        terminal.ask(0)
        os.write(master, b"\033[B\n")
        self.assertEqual(list(terminal.read(20)[2::5]), [2, 8, 5, 11])

    def test_reports_that_are_off_are_turned_on_and_put_back(self):
        with self.pty_sim("--keys", "3+" + "up+0.1+" * 200):
            self.cfa("send", 23, 2, 0)
            self.cfa("send", 33, 1, 0x0B, "--force")
            self.assertIn("released up", self.cfa("keys", "--count", 2).out)
            self.assertEqual((self.json("send", 23)["data"], self.json("send", 33, 1)["data"]), ([2, 0], [1, 0x0B]))
