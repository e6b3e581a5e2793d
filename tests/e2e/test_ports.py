"""Finding and opening modules. The USB IDs are those of Crystalfontz's own list."""

import os
import re
import socket
import subprocess
from pathlib import Path

from support import ROOT, Case, Mock, wait_for

MODELS = {
    "0403:fc0b": "CFA633", "0403:fc0c": "CFA631", "0403:fc0d": "CFA635", "0403:fc0e": "CFA533",
    "223b:0004": "CFA735", "223b:0005": "CFA835", "223b:0006": "CFA533", "223b:0007": "CFA631",
    "223b:0009": "CFA633", "223b:000b": "CFA635",
}  # fmt: skip


class Ids(Case):
    def setUp(self):
        super().setUp()
        del self.env["CFA_PORT"]
        os.makedirs("dev")

    def add_device(self, usb_id, has_port=True):
        name = usb_id.replace(":", "-")
        device = Path("sys/bus/usb/devices", name).resolve()
        (device / "port").mkdir(parents=True)
        for attribute, value in zip(("idVendor", "idProduct"), usb_id.split(":")):
            (device / attribute).write_text(value + "\n")
        if has_port:
            os.makedirs(f"sys/class/tty/{name}")
            os.symlink(device / "port", f"sys/class/tty/{name}/device")
        return f"dev/{name}"

    def test_the_command_and_the_udev_rule_know_the_same_modules(self):
        for low_byte in range(0x20):
            for start in ("0403:fc", "223b:00"):
                self.add_device(f"{start}{low_byte:02x}")
        found = {Path(module["port"]).name.replace("-", ":"): module["model"] for module in self.json("list")}
        self.assertEqual(found, MODELS)
        rules = re.findall(r'idVendor}=="(\w+)", ATTRS{idProduct}=="([\w|]+)"', (ROOT / "packaging/60-cfa.rules").read_text())
        self.assertEqual({f"{vendor}:{product}" for vendor, products in rules for product in products.split("|")}, set(found))

    def test_a_module_that_takes_no_packets_is_named_and_sent_nothing(self):
        module = Mock(self, None)
        os.symlink(self.env.pop("CFA_PORT"), port := self.add_device("0403:fc09"))
        self.fails(["info"], "CFA634")
        self.fails(["info", "--port", port], "CFA634")
        self.assertIn("CFA634", self.cfa("list").err)
        self.assertEqual(module.bytes_heard, 0)

    def test_a_bootloader_is_named_even_without_a_port(self):
        self.add_device("223b:001b", has_port=False)
        self.fails(["info"], "bootloader")
        self.assertEqual(self.json("list"), [])


class Versions(Case):
    def test_an_enclosed_cfa635(self):
        Mock(self, b"XES635:h1.5,u2.1")
        self.assertEqual([self.json("info")[key] for key in ("model", "hardware", "firmware")], ["CFA635", "1.5", "2.1"])

    def test_a_cfa735_gets_at_most_124_bytes(self):
        Mock(self, b"CFA735:h1v0,f1v0")
        self.cfa("send", 0, *[7] * 124)
        self.fails(["send", 0, *[7] * 125], "0 to 124")


class Rivals(Case):
    def test_a_program_that_takes_no_lock(self):
        with self.pty_sim():
            port = os.open("port", os.O_RDWR | os.O_NOCTTY)
            self.assertIn("has it open", self.cfa("info").err)
            rival = subprocess.Popen(["sleep", "600"], stdin=port)
            self.addCleanup(rival.kill)
            os.close(port)
            self.fails(["info"], f"busy: sleep (process {rival.pid})")
            rival.kill()
            rival.wait()
            self.assertEqual(self.cfa("info").err, "")

    def test_an_idle_connection_is_probed(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            number = server.getsockname()[1]
            self.start("keys", "--port", f"tcp://127.0.0.1:{number}", stderr=subprocess.DEVNULL)
            with server.accept()[0]:

                def has_keepalive_timer():
                    """Timer 2 is the keepalive's, and counts down in hundredths of a second."""
                    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
                    timers = [row[5].split(":") for row in rows if row[2] == f"0100007F:{number:04X}"]
                    return any(kind == "02" and int(left, 16) <= 1000 for kind, left in timers)

                wait_for(has_keepalive_timer, "the keepalive timer")
