"""Everything that uses threads. tests/threads runs this under ThreadSanitizer."""

import os
import select
from pathlib import Path

from PIL import Image

from formats import read_rle
from support import FONTS, Case, ink_of, noise


class Parallel(Case):
    def test_one_failing_module_does_not_stop_the_rack(self):
        os.mkdir("files")
        Path("files/a.bin").write_bytes(noise(9000, 1).tobytes())
        ports = [f"--port=sim:m{i},link=usb,left-open,bad-byte={i * 999}" for i in range(8)] + ["--port=sim:bad,unplug-after=30"]
        record = self.json("deploy", "files", *ports, status=1)
        self.assertEqual([module["ok"] for module in record["modules"]], [True] * 8 + [False])
        for i in range(8):
            self.assertEqual(Path(f"m{i}/card/a.bin").read_bytes(), Path("files/a.bin").read_bytes())

    def test_a_terminal_gets_a_bar_a_module(self):
        os.mkdir("files")
        Path("files/a.bin").write_bytes(bytes(2000))
        master, slave = os.openpty()
        process = self.start("deploy", "files", "--port=sim:a,link=115200", "--port=sim:b,link=115200", stdout=slave, stderr=slave)
        shown = b""
        while b"RESULT" not in shown:
            self.assertTrue(select.select([master], [], [], 60)[0], f"no table of results came after {shown[-300:]}")
            shown += os.read(master, 65536)
        self.assertEqual(process.wait(), 0)
        self.assertRegex(shown, rb"sim:a.*\[#+ *\].*\n.*sim:b.*\[#+ *\]")
        os.close(master)
        os.close(slave)

    def test_many_pictures(self):
        for i in range(24):
            Image.fromarray(noise(30, 20, i)).save(f"p{i}.png")
        self.cfa("image", *Path().glob("*.png"), "--format", "rle", "-o", "batch")
        Path("cfa.ini").write_text("[image *.rle]\nsource = *.png\n")
        self.cfa("build", "-o", "out", "--jobs", 6)
        self.assertIn("0 built", self.cfa("build", "-o", "out", "--jobs", 6).out)
        for i in range(24):
            for folder in ("batch", "out/host"):
                self.same(read_rle(Path(f"{folder}/p{i}.rle").read_bytes()), ink_of(noise(30, 20, i)))

    def test_a_large_font_is_the_same_however_it_is_shared_out(self):
        source = FONTS / "truetype/wqy/wqy-microhei.ttc"
        for threads in "134":
            self.env["CFA_THREADS"] = threads
            self.cfa("font", source, "--size", 12, "--range", "0x4e00-0x5fff", "-o", threads + ".cff")
            self.assertEqual(Path(threads + ".cff").read_bytes(), Path("1.cff").read_bytes())
        self.assertEqual(self.json("inspect", "1.cff")["glyphs"], 0x1200)
