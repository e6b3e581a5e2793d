"""Nothing is lost when things go wrong, and released files still open."""

import os
import resource
import shutil
import signal
import struct
import subprocess
from pathlib import Path

from PIL import Image

from support import CFA, DEJAVU, FOOTAGE, V1, Case, wait_for

WRITERS = (
    ["image", FOOTAGE / "chelsea.png", "-o", "out.bmp"],
    ["font", DEJAVU, "--size", 20, "-o", "out.cff"],
    ["video", FOOTAGE / "cockatoo.mp4", "--duration", 0.5, "-o", "out.clip"],
    ["preview", V1 / "move.clip", "-o", "out.png"],
)


class Outputs(Case):
    def test_a_full_disk_keeps_the_old_file(self):
        for words in WRITERS:
            Path(words[-1]).write_text("precious")
            self.fails(words, words[-1], preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
            self.assertEqual(Path(words[-1]).read_text(), "precious")
        self.fails([*WRITERS[0][:-1], "/dev/full"], "No space")

    def test_a_read_only_folder(self):
        shutil.copy(CFA, "cfa")
        os.chmod(".", 0o555)
        user = {"user": 65534} if os.geteuid() == 0 else {}
        done = subprocess.run(["./cfa", *map(str, WRITERS[0])], capture_output=True, env=dict(self.env, ASAN_OPTIONS="detect_leaks=0"), **user)
        self.assertEqual((done.returncode, done.stderr), (1, b"cfa: cannot write out.bmp: Permission denied\n"))

    def test_an_output_that_is_also_the_input(self):
        for command, source, name in (("image", "mark.bmp", "a.bmp"), ("font", "tiny.cff", "a.cff"), ("video", "project/move.gif", "a.clip"), ("preview", "mark.rle", "a.png")):
            shutil.copy(V1 / source, name)
            self.fails([command, name, "-o", f"./{name}"], "both an input and the output")
            self.assertEqual(Path(name).read_bytes(), (V1 / source).read_bytes())

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        for words in (["image", V1 / "mark.bmp", "-o", "-"], ["inspect", V1 / "mark.bmp"]):
            self.assertEqual(self.start(*words, stdout=writer, stderr=subprocess.DEVNULL).wait(), 1)
        os.close(writer)

    def test_ctrl_c_leaves_no_temporary_file(self):
        Path("out.clip").write_text("precious")
        process = self.start("video", FOOTAGE / "cockatoo.mp4", "--link", 115200, "--fps", 30, "-o", "out.clip")
        wait_for(lambda: len(os.listdir()) > 1, "the temporary file")
        process.send_signal(signal.SIGINT)
        self.assertEqual((process.wait(), os.listdir(), Path("out.clip").read_text()), (-signal.SIGINT, ["out.clip"], "precious"))

    def test_a_fonts_name_cannot_reach_the_terminal(self):
        data = bytearray((V1 / "tiny.cff").read_bytes())
        data[17:27] = b"\x1b[2J\xff\xc2\x9b\"\\\n"
        Path("f.cff").write_bytes(data)
        self.assertRegex(self.cfa("inspect", "f.cff").out, r"\A[ -~\n]+\Z")
        self.assertEqual(self.json("inspect", "f.cff")["name"][:4], "?[2J")


class Limits(Case):
    def test_each_limit_holds_under_a_cap_on_memory_and_time(self):
        self.env["ASAN_OPTIONS"] = "exitcode=99:hard_rss_limit_mb=400"

        def cap():
            resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
            if not os.environ["CFA_SANITIZE"]:
                resource.setrlimit(resource.RLIMIT_DATA, (400 << 20, 400 << 20))

        Image.new("L", (8, 8)).save("p.jpg")
        jpeg = Path("p.jpg").read_bytes()
        at = jpeg.index(b"\xff\xc0") + 5
        Path("huge.jpg").write_bytes(jpeg[:at] + b"\xff\x00\xff\x00" + jpeg[at + 4 :])
        Path("huge.bmp").write_bytes(b"BM" + struct.pack("<IIIIiiHH", 0, 0, 54, 40, 60000, 60000, 1, 24) + bytes(99))
        Path("huge.gif").write_bytes(b"GIF89a\xff\xff\xff\xff" + (V1 / "project/move.gif").read_bytes()[10:])
        for name in ("huge.jpg", "huge.bmp", "huge.gif"):
            self.fails(["image", name, "-o", "x.rle"], "256 megapixels", preexec_fn=cap)
        with open("huge.bin", "wb") as file:
            file.truncate(600 << 20)
        self.fails(["put", "huge.bin"], "512 MB", preexec_fn=cap)
        Image.new("L", (8, 8)).save("p.jpg", progressive=True)
        jpeg = Path("p.jpg").read_bytes()
        first_scan = jpeg[jpeg.index(b"\xff\xda") : jpeg.index(b"\xff\xc4", jpeg.index(b"\xff\xda"))]
        Path("scans.jpg").write_bytes(jpeg.replace(first_scan, first_scan.replace(b"\0\0\1", b"\0\0\0") * 600))
        self.fails(["image", "scans.jpg", "-o", "x.rle"], "500 scans", preexec_fn=cap)
        self.tool("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "color=s=16x16:r=1/9999:d=19998", "-c:v", "ffv1", "still.mkv")
        self.fails(["video", "still.mkv", "-o", "x.clip"], "60 minutes", preexec_fn=cap)
        Path("many.y4m").write_bytes(b"YUV4MPEG2 W3 H1 F10:1 Cmono\n" + b"".join(b"FRAME\n" + bytes(8 * (i >> bit & 31) + 4 for bit in (0, 5, 10)) for i in range(12000)))
        self.fails(["video", "many.y4m", "--flipbook", "-o", "book"], "10000 different frames", preexec_fn=cap)
        self.fails(["font", DEJAVU, "--size", 9, "-o", "x.cff", *[f"--fallback={DEJAVU}"] * 16], "15", status=2, preexec_fn=cap)
        Image.new("1", (16000, 6250), 1).save("large.png")
        self.cfa("image", "large.png", "-o", "large.rle", preexec_fn=cap)


class Usage(Case):
    def test_bad_usage_is_status_2(self):
        self.fails(["imgae"], "image", status=2)
        self.fails(["image", "a.png", "--dihter", "none"], "--dither", status=2)
        self.fails(["image", "a.png"], "-o", status=2)
        self.fails(["image", "a.png", "-o", "a.txt"], ".rle", status=2)
        self.fails(["image", "a.png", "-o", "a.rle", "--shades", 33], "2 to 32", status=2)
        self.fails(["get"], "missing", status=2)

    def test_completions(self):
        Path("bash").write_text(self.cfa("manual", "bash").out + 'COMP_WORDS=(cfa image --dither o); COMP_CWORD=3; _cfa cfa o --dither; echo "$COMPREPLY"')
        self.assertEqual(self.tool("bash", "./bash"), b"ordered\n")
        Path("zsh").write_text(self.cfa("manual", "zsh").out)
        self.tool("zsh", "-n", "./zsh")
