"""Runs the real command in a folder of each test's own."""

import contextlib
import json
import os
import select
import subprocess
import tempfile
import textwrap
import threading
import time
import tty
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

from footage import find_footage
from formats import packet, read_rle

ROOT = Path(__file__).resolve().parents[2]
CFA = os.environ.get("CFA") or str(ROOT / "build-test/cfa")
DATA = Path(os.environ.get("CFA_TEST_DATA") or "/nonexistent")
FOOTAGE = find_footage(Path(CFA).parent / "footage")
FONTS = Path("/usr/share/fonts")
DEJAVU = FONTS / "truetype/dejavu/DejaVuSans.ttf"
V1 = ROOT / "tests/data/v1"


def ink_of(grey):
    return (np.rint((255 - np.asarray(grey, float)) * 31 / 255) * 8).astype(np.uint8)


def noise(width, height, seed=1):
    return np.random.RandomState(seed).randint(0, 256, (height, width), np.uint8)


def inked(pixels):
    """Left, top, right and bottom of what is not blank."""
    rows, columns = np.nonzero(pixels)
    return columns.min(), rows.min(), columns.max() + 1, rows.max() + 1


def trimmed(pixels):
    left, top, right, bottom = inked(pixels)
    return pixels[top:bottom, left:right]


def wait_for(condition, what):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        # An empty sysfs keeps the tests away from any real module.
        self.env = dict(os.environ, CFA_PORT="sim:m", CFA_SYSFS=folder.name + "/sys", CFA_DEV=folder.name + "/dev")

    def cfa(self, *words, status=0, **options):
        done = subprocess.run([CFA, *map(str, words)], capture_output=True, env=self.env, timeout=120, **options)
        done.out, done.err = done.stdout.decode(errors="replace"), done.stderr.decode()
        self.assertEqual(done.returncode, status, f"cfa {words}: {done.err}")
        return done

    def json(self, *words, status=0):
        return json.loads(self.cfa(*words, "--json", status=status).out)

    def fails(self, words, *expected, status=1, **options):
        """Checks the message, and that the folder has gained no file."""
        before = set(os.listdir())
        message = self.cfa(*words, status=status, **options).err
        for text in expected:
            self.assertIn(text, message)
        self.assertLessEqual(set(os.listdir()) - before, {"m"})
        return message

    def start(self, *words, **options):
        process = subprocess.Popen([CFA, *map(str, words)], env=self.env, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    @contextlib.contextmanager
    def pty_sim(self, *words, link="port", stdin=subprocess.DEVNULL):
        process = self.start("sim", "--pty", link, *words, stdin=stdin, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        process.stdout.readline()
        self.env["CFA_PORT"] = link
        yield process
        process.terminate()
        self.assertEqual(process.wait(), 0, process.stderr.read())

    def plug_in(self, name, *words, usb_id=("223b", "0005")):
        """A virtual module that the test's own sysfs shows on USB."""
        device = Path("sys/usb", name)
        if not device.exists():
            (device / "port").mkdir(parents=True)
            (device / "idVendor").write_text(usb_id[0] + "\n")
            (device / "idProduct").write_text(usb_id[1] + "\n")
            os.makedirs(f"sys/class/tty/{name}")
            os.symlink((device / "port").resolve(), f"sys/class/tty/{name}/device")
        os.makedirs("dev", exist_ok=True)
        return self.pty_sim(*words, link=f"dev/{name}")

    def screen(self, *words):
        self.cfa("screenshot", "-o", "screen.raw", *words)
        return np.fromfile("screen.raw", np.uint8).reshape(68, 244)

    def convert(self, source, *words):
        """A picture's ink. The source may be an array."""
        if isinstance(source, np.ndarray):
            Image.fromarray(source).save("source.png")
            source = "source.png"
        return read_rle(self.cfa("image", source, "-o", "-", *words).stdout)

    def layout(self, text, name="s.ini"):
        Path(name).write_text(f"[screen]\nfont = {DEJAVU}\nsize = 12\n" + textwrap.dedent(text))
        return name

    def drawn(self, screen, *values):
        """A screen's shades, by way of its preview. What cfa said is kept in self.said."""
        self.said = self.cfa("preview", screen, "--panel", "tfk", "--zoom", 1, "-o", "drawn.png", *[f"--set={value}" for value in values]).err
        return np.rint(np.array(Image.open("drawn.png"), float) * 31 / 255).astype(int)

    def same(self, found, expected, within=0, what=""):
        self.assertEqual(np.shape(found), np.shape(expected), what)
        self.assertLessEqual(np.abs(np.asarray(found, int) - np.asarray(expected, int)).max(), within, what)

    def tool(self, *words):
        return subprocess.run(list(map(str, words)), check=True, stdout=subprocess.PIPE).stdout

    def need_data(self):
        if not DATA.is_dir():
            self.skipTest("CFA_TEST_DATA is not set")


class Mock:
    """A scripted module on a pty, which keeps every packet that it hears but pings."""

    def __init__(self, case, version, answer=lambda kind, data: b""):
        self.master, self.slave = os.openpty()
        self.version, self.answer, self.heard, self.running = version, answer, [], True
        self.bytes_heard = 0
        case.env["CFA_PORT"] = os.ttyname(self.slave)
        self.thread = threading.Thread(target=self.serve)
        self.thread.start()
        case.addCleanup(self.close)

    def close(self):
        self.running = False
        self.thread.join()
        os.close(self.master)
        os.close(self.slave)

    def serve(self):
        pending = b""
        while self.running:
            if select.select([self.master], [], [], 0.05)[0]:
                chunk = os.read(self.master, 4096)
                pending, self.bytes_heard = pending + chunk, self.bytes_heard + len(chunk)
            while len(pending) >= 4 and len(pending) >= pending[1] + 4:
                wire, pending = pending[: pending[1] + 4], pending[pending[1] + 4 :]
                kind, data = wire[0], wire[2:-2]
                if kind > 1:
                    self.heard.append(wire)
                reply = data if kind == 0 else self.version if kind == 1 else self.answer(kind, data)
                if self.version and wire == packet(kind, data):
                    os.write(self.master, packet(0x80, b"\x05") + packet(0x40 | kind, reply))


class Terminal:
    """Talks to a pty in literal packets."""

    def __init__(self, case, path):
        self.fd = os.open(path, os.O_RDWR | os.O_NOCTTY)
        case.addCleanup(os.close, self.fd)
        tty.setraw(self.fd)

    def read(self, count):
        data = b""
        while len(data) < count:
            assert select.select([self.fd], [], [], 20)[0], "no reply"
            data += os.read(self.fd, count - len(data))
        return data

    def ask(self, kind, data=b"", pixels=b""):
        os.write(self.fd, packet(kind, data) + pixels)
        head = self.read(2)
        wire = head + self.read(head[1] + 2)
        assert wire == packet(head[0], wire[2:-2])
        return head[0], wire[2:-2]
