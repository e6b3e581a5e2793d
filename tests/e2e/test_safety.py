"""Nothing is lost when things go wrong, and released files still open."""

import os
import resource
import shutil
import signal
import subprocess
from pathlib import Path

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
