"""A release as one web page."""

import json
import os
from pathlib import Path

import numpy as np
from PIL import Image

from browser import ROOT, BrowserCase, start_firefox
from serial_bridge import start_bridge
from support import noise

CFA835 = {"usbVendorId": 0x223B, "usbProductId": 0x0005}
READ_DISPLAY = """const canvas = document.querySelector("[aria-label=Display]");
return [canvas.width, [...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data]];"""


class PageCase(BrowserCase):
    def pack(self, project):
        self.cfa("build", project, "-o", "out")
        self.cfa("pack", "out", "-o", "r.zip", "--release", "1.4")
        self.cfa("pack", "out", "-o", "r.html", "--release", "1.4")

    def open_release(self, has_serial=False):
        self.browser = self.start_browser(os.path.abspath("profile"))
        self.addCleanup(self.browser.quit)
        if has_serial:
            self.addCleanup(start_bridge(self.browser).shutdown)
        self.browser.set_window_size(1280, 860)
        self.show("r.html")

    def show(self, name):
        self.browser.get(Path(name).resolve().as_uri())

    def display(self):
        width, channels = self.browser.execute_script(READ_DISPLAY)
        return np.array(channels).reshape(-1, width, 4)[:, :, :3]


class Trying(PageCase):
    def test_it_draws_each_snapshot_as_cfa_test_does(self):
        self.pack(ROOT / "samples/panel")
        self.open_release()
        for picture in (ROOT / "samples/panel/snapshots").glob("*.png"):
            self.choose("Snapshot", picture.stem)
            self.same(self.display(), np.array(Image.open(picture).convert("RGB")), within=1, what=picture.stem)

    def test_keys_values_and_languages(self):
        self.pack(ROOT / "samples/panel")
        self.open_release()
        self.choose("Asset", "front.ui")
        for action in (lambda: self.type("tank", "40"), lambda: self.choose("Language", "de"), lambda: self.click("Enter")):
            before = self.display()
            action()
            self.until(lambda: (self.display() != before).any(), "a new picture")
        for key in "Down Down Enter Enter Enter Down Enter".split():
            self.click(key)
        self.sees("changed mode Fixed")
        if self.browser.name != "firefox":
            self.check_view("release-page", widths=(1280, 380))
            self.assertEqual(self.browser.execute_script("return performance.getEntriesByType('resource').length"), 0)


class TryingInFirefox(Trying):
    start_browser = staticmethod(start_firefox)


class Loading(PageCase):
    def setUp(self):
        super().setUp()
        Path("p").mkdir()
        Path("p/big.bin").write_bytes(noise(200, 100).tobytes())
        manifest = "[project]\nname = <b>Pump</b>\nboot-splash = b.splash\n[splash b.splash]\nmodel = cfa835\nline = Hi\n"
        Path("p/cfa.ini").write_text(manifest + "[file big.bin]\nsource = big.bin\n")
        self.pack("p")

    def connect(self, name, info=CFA835, script=""):
        adding = f"standIn.chosen = standIn.add(arguments[0], arguments[1]); const port = standIn.ports.{name};"
        self.browser.execute_script(adding + script, name, info)
        self.click("Connect a module")

    def card(self, folder):
        return {path.name: path.read_bytes() for path in Path(folder).iterdir()}

    def test_it_loads_what_the_command_loads_and_logs_it_alike(self):
        self.open_release(has_serial=True)
        self.browser.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": os.getcwd()})
        self.browser.execute_script("standIn.largestPiece = 9; window.setTimeout = () => Math.random();")
        for serial in ("A1", "B2"):
            Path("units", serial).mkdir(parents=True)
            Path("units", serial, "own.txt").write_text(serial)
        self.control("Each unit's own files").send_keys(os.path.abspath("units"))
        second = ("--card", "b", "--serial", "B2", "--link", 115200)
        with self.pty_sim("--card", "a", "--serial", "A1", link="one"), self.pty_sim(*second, link="two"):
            self.connect("two", {})
            self.until(lambda: self.browser.execute_script("return standIn.wakeLocks") == 1, "a wake lock")
            self.connect("one", script="port.errorsToCome = ['BufferOverrunError', 'FramingError'];")
            self.sees("Passed: 2")
            self.sees("It has <b>Pump</b> 1.4")
            self.assertTrue(self.json("info")["release"]["complete"])
        with self.pty_sim("--card", "c", "--serial", "B2", "--link", 115200):
            self.cfa("deploy", "r.zip", "--overlay", "units/{serial}", "--log", "own.log")
        self.assertEqual(self.card("b"), self.card("c"))
        self.assertEqual(self.card("a")["own.txt"], b"A1")
        self.click("Save the log")
        lines = self.until(lambda: [*Path().glob("*.jsonl")], "the log")[0].read_text().splitlines()
        ours, theirs = next(each for each in map(json.loads, lines) if each["serial"] == "B2"), json.loads(Path("own.log").read_text())
        self.assertEqual(ours.keys(), theirs.keys())
        varying = dict.fromkeys(("time", "port", "seconds", "estimated_seconds"))
        self.assertEqual({**ours, **varying}, {**theirs, **varying})
        self.assertEqual(self.browser.execute_script("return standIn.wakeLocks"), 0)

    def test_a_module_that_is_unplugged_fails_and_resumes_when_it_is_back(self):
        self.open_release(has_serial=True)
        with self.pty_sim("--card", "a", "--link", 115200):
            self.connect("port", {})
            self.sees("big.bin", ".unit")
        self.sees("unplugged", ".unit.fail")
        with self.pty_sim("--card", "a"):
            self.browser.execute_script("standIn.ports.port.plugIn()")
            self.sees("PASS", ".unit.pass")
        self.assertEqual(self.card("a")["big.bin"], Path("p/big.bin").read_bytes())
        self.check_view("release-loading", widths=(1280, 380))

    def test_a_busy_port_the_wrong_model_and_a_slow_cable(self):
        self.open_release(has_serial=True)
        self.connect("port", script="port.isBusy = true;")
        self.sees("close any program", ".unit.fail")
        with self.pty_sim("--model", "cfa633", "--link", 19200):
            self.connect("port", {})
            self.sees("Failed: 2")
        self.sees("CFA633", ".unit.fail h3")

    def test_a_damaged_page_says_so_and_loads_nothing(self):
        self.open_release(has_serial=False)
        page = Path("r.html").read_text()
        for old, new in (('"title":', '"titel":'), ("OPEN_TRIES = 10", "OPEN_TRIES = 11"), ('">eJ', '">eK'), (page[-3000:], "")):
            self.assertIn(old, page)
            Path("bad.html").write_text(page.replace(old, new, 1))
            self.show("bad.html")
            self.until(lambda: "damaged" in self.css("#trouble").text, "the message")
            self.assertFalse(self.browser.find_element("id", "connect").is_displayed())
