"""Verifying, listing, patching, card readers, overlays, subfolders, and the production line."""

import hashlib
import json
import os
import shutil
import signal
import struct
import subprocess
import zlib
from pathlib import Path

from formats import clip_frames
from support import V1, Case, noise, wait_for

LARGE = noise(300, 200).tobytes()


def write(files):
    for name, data in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(data)


def snapshot(folder):
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in Path(folder).iterdir()}


class LineCase(Case):
    def setUp(self):
        super().setUp()
        write({"f/a.txt": b"alpha", "f/large.bin": LARGE})

    def outcomes(self, *words, status=0, field="outcome"):
        return [{file["name"]: file[field] for file in module["files"]} for module in self.json(*words, status=status)["modules"]]


class Looking(LineCase):
    def test_verify_names_what_is_wrong_and_writes_nothing(self):
        ports = ["--port", "sim:m", "--port", "sim:n"]
        self.cfa("deploy", "f", *ports)
        self.assertEqual(self.outcomes("verify", "f", *ports), [{"a.txt": "checked", "large.bin": "checked"}] * 2)
        os.remove("n/card/a.txt")
        write({"n/card/large.bin": LARGE[:-1] + b"?"})
        before = snapshot("n/card")
        self.assertEqual([module["ok"] for module in self.json("verify", "f", *ports, status=1)["modules"]], [True, False])
        self.assertRegex(self.cfa("verify", "f", *ports, status=1).err, "sim:n: a.txt is missing\nsim:n: large.bin differs")
        self.assertEqual(snapshot("n/card"), before)

    def test_ls(self):
        write({"f/old.txt": b""})
        self.cfa("deploy", "f")
        self.assertRegex(self.cfa("ls").out, f"a.txt +5 +{hashlib.sha256(b'alpha').hexdigest()[:12]} +verified(.|\n)*by others")
        os.rename("f/old.txt", "f/new.txt")
        write({"f/a.txt": b"omega"})
        self.assertEqual({file["name"]: file["difference"] for file in self.json("ls", "f")["files"]},
                         {"a.txt": "differs", "large.bin": "same", "old.txt": "only on the card", "new.txt": "only in the folder"})


class Patching(LineCase):
    def change(self, at):
        write({"f/large.bin": LARGE[:at] + b"??" + LARGE[at + 2 :]})
        written = self.outcomes("deploy", "f", field="written_bytes")[0]["large.bin"]
        self.assertEqual(Path("m/card/large.bin").read_bytes(), Path("f/large.bin").read_bytes())
        return written

    def test_only_the_block_is_written(self):
        self.cfa("deploy", "f")
        self.assertEqual(self.change(7000), 1024)
        os.remove("f/large.bin")
        self.cfa("deploy", "f", "--prune")
        self.assertEqual(sorted(os.listdir("m/card")), ["CFAINDEX.DAT", "a.txt"])

    def test_checksums_that_release_1_0_left_behind_are_not_used(self):
        self.cfa("deploy", "f")
        other = LARGE[:100] + b"!" + LARGE[101:]
        index = b"CFAINDEX\x01\0" + struct.pack("<BIIB", 1, len(other), zlib.crc32(other), 9) + b"large.bin"
        write({"m/card/large.bin": other, "m/card/CFAINDEX.DAT": index + struct.pack("<I", zlib.crc32(index))})
        self.assertEqual(self.change(7000), len(LARGE))

    def test_the_checksums_of_release_1_1_are_replaced(self):
        shutil.copytree(V1.with_name("v1.1") / "card", "m/card")
        write({"m/card/large.bin": LARGE})
        self.assertEqual(self.outcomes("deploy", "f")[0]["large.bin"], "checked")
        self.assertEqual(self.change(7000), 1024)


class Reader(LineCase):
    def test_a_module_trusts_the_card_afterwards(self):
        os.makedirs("m/card")
        write({"m/card/A.TXT": b"older"})
        self.cfa("deploy", "f", "--port", "reader:m/card")
        self.cfa("verify", "f", "--port", "reader:m/card")
        self.assertEqual(Path("m/card/A.TXT").read_bytes(), b"alpha")
        self.assertIn("large.bin", self.cfa("ls", "--port", "reader:m/card").out)
        self.assertEqual(self.outcomes("deploy", "f"), [{"a.txt": "unchanged", "large.bin": "unchanged"}])
        self.assertLess(self.cfa("deploy", "f", "--trace").err.count(" > "), 20)

    def test_nothing_is_taken_on_trust(self):
        os.mkdir("card")
        self.cfa("deploy", "f", "--port", "reader:card")
        write({"card/a.txt": b"omega"})
        self.assertEqual(self.outcomes("deploy", "f", "--port", "reader:card"), [{"a.txt": "written", "large.bin": "unchanged"}])
        self.fails(["deploy", "f", "--port", "reader:nowhere"], "mounted")
        self.fails(["print", "A", "--port", "reader:card"], "needs a module")


class Units(LineCase):
    def test_overlays(self):
        write({"units/one/A.TXT": b"mine", "units/one/plate.txt": b"1", "secret/plate.txt": b"no"})
        ports = [f"--port=sim:m{i},serial={serial}" for i, serial in enumerate(("one", "two", "../secret", ".."))]
        modules = self.json("deploy", "f", "--overlay", "units/{serial}", *ports, status=1)["modules"]
        self.assertEqual([module["ok"] for module in modules], [True, False, False, False])
        self.assertIn("units/two", modules[1]["error"])
        self.assertEqual([Path("m0/card", name).read_bytes() for name in ("A.TXT", "plate.txt", "large.bin")], [b"mine", b"1", LARGE])
        self.assertEqual([os.listdir(f"m{i}/card") for i in (1, 2, 3)], [[]] * 3)
        self.cfa("verify", "f", "--overlay", "units/{serial}", ports[0])

    def test_two_modules_with_one_serial_number(self):
        write({"units/7/plate.txt": b"7", "units/8/plate.txt": b"8"})
        ports = [f"--port=sim:m{i},serial={serial}" for i, serial in enumerate((7, 8, 7))]
        self.assertRegex(self.cfa("deploy", "f", "--overlay", "units/{serial}", *ports).err, "m0.* and .*m2.* both report .* units/7")
        self.assertNotIn("both report", self.cfa("deploy", "f", "--overlay", "units/{serial}", *ports[:2]).err)
        self.assertNotIn("both report", self.cfa("deploy", "f", *ports).err)

    def test_keep(self):
        write({"g/Unit.CAL": b"1", "g/b.txt": b"2", "g/c.txt": b"3"})
        self.cfa("deploy", "g")
        self.assertEqual([name for name, outcome in self.outcomes("deploy", "f", "--prune", "--keep", "*.dat,*.cal", "--keep", "C.*")[0].items() if outcome == "pruned"], ["b.txt"])

    def test_the_wrong_folder_gets_a_warning(self):
        write({"p/cfa.ini": b"[image a.bmp]\nsource = a.png\n", "p/a.png": b"\x89PNG"})
        self.assertFalse(self.json("build", "p", "-o", "out", status=1)["ok"])
        self.assertIn("a.bmp failed", self.cfa("deploy", "out", status=1).err)
        self.assertIn("cfa build", self.cfa("deploy", "p", "--dry-run").err)

    def test_the_log(self):
        write({"log": b'{"torn'})
        self.cfa("deploy", "f", "--log", "log", "--port", "sim:m,serial=77", "--port", "sim:n,card-state=absent", status=1)
        lines = {line["port"][:5]: line for line in map(json.loads, Path("log").read_text().splitlines()[1:])}
        listing = f"{zlib.crc32(b'alpha'):08x} 5 a.txt\n{zlib.crc32(LARGE):08x} {len(LARGE)} large.bin\n"
        self.assertEqual([lines["sim:m"][key] for key in ("ok", "serial", "firmware", "content_crc32")], [True, "77", "0.6", f"{zlib.crc32(listing.encode()):08x}"])
        self.assertRegex(lines["sim:m"]["time"], r"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$")
        self.assertFalse(lines["sim:n"]["ok"])
        self.fails(["deploy", "f", "--log", "no/log"], "no/log")

    def test_the_log_on_standard_output(self):
        self.assertEqual([json.loads(line)["port"] for line in self.cfa("deploy", "f", "--log", "-").out.splitlines()], ["sim:m"])
        self.assertFalse(Path("-").exists())
        self.fails(["deploy", "f", "--log", "-", "--json"], "standard output", status=2)

    def test_a_log_that_is_replaced_during_a_shift(self):
        os.makedirs("sys/class/tty")
        line = self.start("deploy", "f", "--all", "--wait", "--json", "--log", "log", stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        for serial in ("1", "2"):
            with self.plug_in("ttyACM0", "--serial", serial):
                wait_for(lambda: Path("log").exists() and Path("log").read_text().endswith("\n"), "the record")
            os.rename("log", f"log.{serial}")
            write({"log": b'{"torn'})
        line.send_signal(signal.SIGINT)
        self.assertEqual([module["serial"] for module in json.load(line.stdout)["modules"]], ["1", "2"])
        self.assertEqual([json.loads(Path(name).read_text().splitlines()[-1])["serial"] for name in ("log.1", "log.2")], ["1", "2"])

    def test_subfolders(self):
        os.makedirs("m/card/UI")
        self.cfa("image", V1 / "mark.rle", "-o", "mark.bmp")
        self.cfa("video", V1 / "project/move.gif", "--flipbook", "-o", "book")
        self.assertIn(b"\\ui\\mark.bmp".hex(" "), self.cfa("put", "mark.bmp", V1 / "tiny.cff", *Path("book").iterdir(), "--name", "ui/", "--trace").err)
        self.assertEqual(self.cfa("get", "\\UI\\MARK.BMP", "-o", "-").stdout, Path("mark.bmp").read_bytes())
        for words in (["show", "card:ui/mark.bmp"], ["print", "AB", "--font", "card:ui/tiny.cff"], ["print", "AB", "--font", "ui/tiny.cff"], ["play", "card:ui/" + next(Path("book").glob("*.flp")).name]):
            self.cfa(*words, "--clear")
            self.assertTrue(self.screen().any(), words)
        self.cfa("rm", "ui/mark.bmp")
        self.assertEqual(self.json("ls")["files"], [])
        for words in (["put", "mark.bmp", "--name", "no/a"], ["get", "no/a", "-o", "x"], ["rm", "no/a"], ["show", "card:no/a"], ["print", "A", "--font", "card:no/a"], ["play", "card:no/a.vid"]):
            self.fails(words, "cannot make a folder", "may not support folders")
        self.fails(["get", "../state", "-o", "x"], "rename it")

    def test_waiting_for_modules(self):
        os.makedirs("sys/class/tty")
        with open("said", "w") as said:
            line = self.start("deploy", "f", "--all", "--wait", "--log", "log", stdout=said, stderr=subprocess.DEVNULL)

        def await_lines(count):
            wait_for(lambda: Path("said").read_text().count("\n") == count, f"line {count}")

        with self.plug_in("ttyACM0", "--record", "one.clip", "--serial", "1"):
            await_lines(1)
            for count, words in ((2, ["--serial", "2", "--card-state", "absent"]), (3, ["--serial", "3"])):
                with self.plug_in("ttyACM1", "--record", f"unit{count}.clip", *words):
                    await_lines(count)
            line.send_signal(signal.SIGINT)
            self.assertEqual(line.wait(), 1)
        self.assertRegex(Path("said").read_text(), r"^PASS  1 .*\nFAIL  2 .*no microSD.*\nPASS  3 .*\n3 modules: 2 passed, 1 failed\n$")
        self.assertEqual(len(Path("log").read_text().splitlines()), 3)
        for folder, text in (("one", "PASS\n1"), ("unit2", "FAIL\n2")):
            self.cfa("print", text, "--clear", "--port", "sim:expected")
            self.same(list(clip_frames(Path(f"{folder}.clip").read_bytes()))[-1][3], self.screen("--port", "sim:expected"))
