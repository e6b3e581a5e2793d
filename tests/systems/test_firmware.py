"""samples/firmware in QEMU, with each kind of screen. The last line gives its sizes."""

import re
import subprocess
import sys
import unittest
from pathlib import Path

import numpy as np

from support import ROOT, Case

BUILD = ROOT / "build-firmware"
SIZES = {}


class Firmware(Case):
    def build(self, layout):
        self.cfa("screen", layout, "-o", BUILD / "screen/status.h")
        self.compile()

    def compile(self):
        done = subprocess.run(["cmake", "--build", BUILD], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout)

    def emulate(self, *uart, program="panel"):
        board = ["qemu-system-arm", "-M", "mps2-an385", "-display", "none", "-semihosting", "-kernel", BUILD / program, *uart]
        return subprocess.run(board, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=90)

    def boot(self, layout, model):
        """Checks the simulator's screen against a preview, and returns the peak RAM."""
        self.build(layout)
        with self.pty_sim("--model", model, "--link", 115200, "--keys", "2 up up 0.5 down 1.5 exit"):
            done = self.emulate("-chardev", "serial,id=module,path=port", "-serial", "chardev:module")
            self.assertEqual(done.returncode, 0, done.stdout)
            self.cfa("screenshot", "-o", "shown.raw")
        expected = self.drawn(layout, "history=60", "history=70", "history=60", "memory=60", "used=60%")
        self.same(np.fromfile("shown.raw", np.uint8).reshape(expected.shape) // 8, expected)
        return int(re.search(r"peak RAM: (\d+)", done.stdout)[1])

    def test_a_screen_of_pixels(self):
        SIZES["RAM for the status screen"] = self.boot(ROOT / "samples/monitor/status.ini", "cfa835")
        self.assertLessEqual(SIZES["RAM for the status screen"], 128 * 1024)
        flash = sum(map(int, self.tool("arm-none-eabi-size", BUILD / "panel").splitlines()[1].split()[:2]))
        SIZES["the screen in flash"] = int(re.search(r"\[(\d+)\]", (BUILD / "screen/status.h").read_text())[1])
        SIZES["code"] = flash - SIZES["the screen in flash"]
        self.assertLessEqual(SIZES["code"], 96 * 1024)

    def test_a_screen_of_characters(self):
        SIZES["RAM for the 20x4 screen"] = self.boot(ROOT / "samples/monitor/status-20x4.ini", "cfa635")
        self.assertLessEqual(SIZES["RAM for the 20x4 screen"], 16 * 1024)

    def test_an_address_is_edited_through_the_interface(self):
        sample, header = ROOT / "samples/panel", BUILD / "screen/front.h"
        keys = "enter down down enter enter down enter right up up enter exit exit down enter down enter".replace(" ", " 0.3 ")
        for folder, model in (("pixels", "cfa835"), ("20x4", "cfa635")):
            self.cfa("ui", sample / folder / "home.ini", sample / folder / "*.ini", "--strings", sample / "po/*.po", "-o", header)
            self.compile()
            with self.pty_sim("--model", model, "--link", 115200, "--keys", f"2 {keys}"):
                done = self.emulate("-chardev", "serial,id=module,path=port", "-serial", "chardev:module", program="appliance")
                self.assertIn("storing address = 192.170.1.20\npeak RAM", done.stdout)
                self.cfa("screenshot", "-o", "shown.raw")
            expected = self.drawn(header, "state=Stopped", "tank=70")
            self.same(np.fromfile("shown.raw", np.uint8).reshape(expected.shape) // 8, expected)
            SIZES[f"RAM for the {folder} interface"] = int(re.search(r"peak RAM: (\d+)", done.stdout)[1])
            SIZES[f"the {folder} interface in flash"] = int(re.search(r"\[(\d+)\]", header.read_text())[1])

    def test_a_change_of_many_bands(self):
        fields = "[text used]\nbox = 0,0,200,60\nsize = 58\ncharset = digits\n"
        fields += "[bar memory]\nbox = 0,60,244,8\n[graph history]\nbox = 200,20,40,30\n"
        self.boot(Path(self.layout(fields)).resolve(), "cfa835")

    def test_the_limit_on_a_value(self):
        self.build(
            self.layout(
                "[text used]\nbox = 0,0,200,20\n[bar memory]\nbox = 0,30,9,9\n[graph history]\nbox = 0,40,9,9\n"
                f"[text long]\nbox = 50,30,99,20\noverflow = scroll\nvalue = {'x' * 256}\n"
            )
        )
        self.assertIn("255 bytes", self.emulate().stdout)

    def test_the_whole_library_needs_no_operating_system(self):
        self.build(ROOT / "samples/monitor/status.ini")
        symbols = [line.split()[-2:] for line in self.tool("arm-none-eabi-nm", BUILD / "cfa/libcfa.a").decode().splitlines() if " " in line]
        defined = {name for kind, name in symbols if kind != "U"}
        needed = {name for kind, name in symbols if kind == "U"} - defined
        self.assertLessEqual({"cfa_show", "cfa_print", "cfa_put", "cfa_deploy"}, defined)
        allowed = r"__aeabi_.*|mem.*|str.*|v?snprintf|[mc]alloc|realloc|free|qsort|bsearch|_ctype_.*|errno|to(upp|low)er|is(al|di|up).*"
        self.assertEqual([name for name in needed if not re.fullmatch(allowed, name)], [])


if __name__ == "__main__":
    result = unittest.main(exit=False).result
    print("firmware: " + ", ".join(f"{name} {size:,} bytes" for name, size in sorted(SIZES.items())))
    sys.exit(not result.wasSuccessful())
