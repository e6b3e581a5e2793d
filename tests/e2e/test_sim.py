"""The virtual module, in literal packets, and driven by LCDproc."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path

from PIL import Image

from formats import clip_frames
from support import Case, Terminal, ink_of, noise, wait_for


class Protocol(Case):
    def test_files(self):
        with self.pty_sim("--card", "card"):
            ask = Terminal(self, "port").ask
            self.assertEqual(ask(39, b"\2\1"), (0xE7, b"\2\1\x11"))
            self.assertEqual(ask(39, b"\0\1\\none"), (0xE7, b"\0\1\x0a"))
            self.assertEqual(ask(39, b"\0\2..\\escape")[0], 0xE7)
            self.assertEqual(ask(39, b"\0\2\\Name.txt"), (0x67, bytes(5)))
            self.assertEqual(ask(39, b"\0\2other"), (0xE7, b"\0\1\x0f"))
            self.assertEqual(ask(39, b"\3hello"), (0x67, b"\3"))
            self.assertEqual(ask(39, b"\0\0"), (0x67, b"\0\5\0\0\0"))
            self.assertEqual(ask(39, b"\0\1NAME.TXT"), (0x67, b"\0\5\0\0\0"))
            self.assertEqual(ask(39, b"\1\3\0\0\0"), (0x67, b"\1"))
            self.assertEqual(ask(39, b"\2\x7c"), (0xE7, b"\2\1\3"))
            self.assertEqual(ask(39, b"\2\x7b"), (0x67, b"\2lo"))
            self.assertEqual(ask(15), (0xCF, b"\1\2"))
            self.assertEqual(ask(37, b"\0"), (0x65, b"\0\0"))

    def test_the_status_of_a_533(self):
        self.env["CFA_PORT"] = "sim:m,model=cfa533"
        self.cfa("send", 13, 0, 101)
        self.cfa("send", 14, 70, 30)
        self.assertEqual(self.json("send", 30)["data"][9:], [101, 30, 0, 0, 25, 70])

    def test_newer_character_modules_on_usb(self):
        with self.plug_in("ttyACM0", "--model", "cfa635", usb_id=("223b", "000b")):
            self.assertEqual([(module["model"], module["baud"]) for module in self.json("list")], [("CFA635", 0)])

    def test_graphics(self):
        with self.pty_sim() as sim:
            ask = Terminal(self, "port").ask
            pixel = lambda x, y: ask(40, bytes([5, x, y]))[1][1]
            self.assertEqual(ask(40, b"\2\4\0\0\3\2", b"\3\4\xff\x10\x20"), (0x68, b"\2"))
            self.assertEqual([pixel(x, 1) for x in range(3)], [0xF8, 0x10, 0x20])
            self.assertEqual(ask(40, b"\2\1\0\0\2\1", b"\0\4"), (0x68, b"\2"))
            self.assertEqual([pixel(0, 0), pixel(1, 0)], [0xF8, 0])
            self.assertEqual(ask(40, b"\2\0\xf0\0\5\1"), (0xE8, b"\2\1\x13"))
            self.assertEqual(ask(40, b"\2\0\0\0\5\1", b"\0"), (0xE8, b"\2\1\x15"))
            ask(40, bytes([7, 10, 10, 5, 5, 0x80, 0x40]))
            ask(40, bytes([6, 20, 20, 30, 30, 0x88]))
            ask(40, bytes([8, 50, 30, 9, 0x90, 0]))
            self.assertEqual([pixel(14, 14), pixel(12, 12), pixel(25, 25), pixel(59, 30), pixel(50, 30)], [0x80, 0x40, 0x88, 0x90, 0])
            self.assertEqual(ask(41, b"\1\0\1"), (0xE9, b"\1\1\x14"))
            sim.terminate()
            self.assertIn(b"1 to 7", sim.stderr.read())
        self.assertFalse(os.path.lexists("port"))

    def test_a_tiled_picture_reaches_the_glass_in_one_flush(self):
        Image.fromarray(noise(244, 14)).save("p.png")
        with self.pty_sim("--record", "seen.clip", "--link", 19200):
            self.assertGreater(self.cfa("show", "p.png", "--trace").err.count("> 28 06 02"), 1)
        self.same([frame[3][:14] for frame in clip_frames(Path("seen.clip").read_bytes())], [ink_of(noise(244, 14))])

    def test_a_terminal_shows_the_screen_live(self):
        master, slave = os.openpty()
        self.start("sim", "--pty", "port", "--model", "cfa533", stdout=slave)
        shown = b""
        while "▀".encode() not in shown:
            shown += os.read(master, 65536)
        self.assertNotIn(b"2;18;22;34m", shown)
        self.cfa("print", "Hi", "--port", "port")
        while b"2;18;22;34m" not in shown:
            shown += os.read(master, 65536)
        os.close(master)
        os.close(slave)

    def test_a_file_is_never_replaced_by_the_link(self):
        Path("port").write_text("precious")
        self.fails(["sim", "--pty", "port"], "exists")


class Lcdproc(Case):
    def drive(self, model, size, speed):
        daemon = shutil.which("LCDd", path=os.environ["PATH"] + ":/usr/sbin")
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        drivers = next(Path("/usr/lib").glob("*/lcdproc"))
        Path("LCDd.conf").write_text(
            f"[server]\nDriverPath={drivers}/\nDriver=CFontzPacket\nBind=127.0.0.1\nPort={port}\nReportToSyslog=no\n"
            f"User={pwd.getpwuid(os.getuid()).pw_name}\nServerScreen=blank\nHeartbeat=off\n"
            f"[CFontzPacket]\nModel={model}\nDevice={os.path.abspath('port')}\nSize={size}\nSpeed={speed}\n"
        )
        with self.pty_sim("--model", f"cfa{model}"):
            lcdd = subprocess.Popen([daemon, "-f", "-c", "LCDd.conf"], stderr=subprocess.DEVNULL)
            self.addCleanup(lcdd.wait)
            self.addCleanup(lcdd.kill)
            client = socket.socket()
            self.addCleanup(client.close)
            wait_for(lambda: client.connect_ex(("127.0.0.1", port)) == 0, "LCDd")
            client.sendall(b'hello\nscreen_add s\nscreen_set s -heartbeat off\nwidget_add s w string\nwidget_set s w 1 2 "Hi [LCD]"\n')
            wait_for(lambda: self.second_row(lcdd, model), "LCDd's text")
            lcdd.kill()

    def second_row(self, lcdd, model):
        """Stops LCDd for a moment, so that it does not take our reply."""
        lcdd.send_signal(signal.SIGSTOP)
        row = bytes(self.json("send", 10, 0xA0 if model == 635 else 0xC0, "--baud", 115200)["data"][1:])
        lcdd.send_signal(signal.SIGCONT)
        time.sleep(0.3)
        return row == (b"Hi [LCD]" if model in (533, 633) else b"Hi \xfaLCD\xfc")

    def test_633(self):
        self.drive(633, "16x2", 19200)

    def test_533(self):
        self.drive(533, "16x2", 19200)

    def test_631(self):
        self.drive(631, "20x2", 115200)

    def test_635(self):
        self.drive(635, "20x4", 115200)
