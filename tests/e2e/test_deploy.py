"""cfa deploy and cfa list."""

import hashlib
import os
import shutil
import zlib
from pathlib import Path

from support import Case, Mock, noise


class Deploying(Case):
    def setUp(self):
        super().setUp()
        os.mkdir("files")
        for name, size in (("a.bin", 3000), ("b.bin", 5), (".DS_Store", 1), ("Thumbs.db", 1)):
            Path("files", name).write_bytes(noise(size, 1).tobytes())

    def outcomes(self, *words):
        return {file["name"]: file["outcome"] for file in self.json("deploy", "files", *words)["modules"][0]["files"]}

    def test_the_record(self):
        module = self.json("deploy", "files", "--port", "sim:m,serial=S1")["modules"][0]
        crc = f"{zlib.crc32(Path('files/a.bin').read_bytes()):08x}"
        sha256 = hashlib.sha256(Path("files/a.bin").read_bytes()).hexdigest()
        self.assertEqual((module["serial"], module["firmware"], module["ok"]), ("S1", "0.6", True))
        self.assertEqual(module["files"][0], {"name": "a.bin", "size": 3000, "crc32": crc, "sha256": sha256, "outcome": "written", "written_bytes": 3000})
        self.assertEqual(sorted(os.listdir("m/card")), ["CFAINDEX.DAT", "a.bin", "b.bin"])

    def test_check_finds_what_a_size_cannot(self):
        self.outcomes()
        Path("m/card/b.bin").write_bytes(b"wrong")
        self.assertEqual(self.outcomes(), {"a.bin": "unchanged", "b.bin": "unchanged"})
        self.assertEqual(self.outcomes("--check"), {"a.bin": "checked", "b.bin": "written"})
        os.remove("m/card/a.bin")
        self.assertEqual(self.outcomes()["a.bin"], "written")

    def test_a_damaged_index_only_costs_time(self):
        self.outcomes()
        Path("m/card/CFAINDEX.DAT").write_bytes(b"rubbish")
        self.assertEqual(set(self.outcomes().values()), {"checked"})
        self.assertEqual(set(self.outcomes().values()), {"unchanged"})

    def test_put_and_rm_keep_the_index_true(self):
        self.outcomes()
        self.cfa("put", "-", "--name", "B.BIN", input=b"other")
        self.cfa("rm", "a.bin")
        self.assertEqual(set(self.outcomes().values()), {"written"})

    def test_prune_deletes_only_our_own_and_a_dry_run_nothing(self):
        self.outcomes()
        Path("m/card/theirs.txt").write_text("keep")
        os.rename("files/a.bin", "files/c.bin")
        before = {path: path.read_bytes() for path in Path("m/card").iterdir()}
        self.assertEqual(self.outcomes("--prune", "--dry-run"), {"a.bin": "pruned", "b.bin": "unchanged", "c.bin": "written"})
        self.assertEqual({path: path.read_bytes() for path in Path("m/card").iterdir()}, before)
        self.assertGreater(self.json("deploy", "files", "--dry-run")["modules"][0]["estimated_seconds"], 0)
        self.outcomes("--prune")
        self.assertEqual(sorted(os.listdir("m/card")), ["CFAINDEX.DAT", "b.bin", "c.bin", "theirs.txt"])

    def test_a_full_card_keeps_its_index_and_can_be_pruned(self):
        self.outcomes()
        port = f"sim:m,card-size={5 + sum(path.stat().st_size for path in Path('m/card').iterdir())}"
        os.rename("files/a.bin", "files/c.bin")
        self.fails(["put", "files/c.bin", "--port", port], "full")
        self.assertEqual(self.outcomes("--prune", "--port", port), {"a.bin": "pruned", "b.bin": "unchanged", "c.bin": "written"})

    def test_a_file_that_a_failed_deploy_never_reached_stays_theirs(self):
        os.makedirs("m/card")
        Path("m/card/B.BIN").write_text("theirs")
        self.fails(["deploy", "files", "--port", "sim:m,card-size=500"], "full")
        os.remove("files/b.bin")
        self.outcomes("--prune")
        self.assertEqual(Path("m/card/B.BIN").read_text(), "theirs")

    def test_bad_names_are_refused_before_anything_is_written(self):
        for name in ("A.BIN", "what?.txt", "é.txt", "x" * 120, "dot."):
            Path("files", name).touch()
            self.fails(["deploy", "files"], name)
            os.remove(Path("files", name))
        self.assertFalse(os.path.exists("m"))

    def test_each_fault_has_its_own_words(self):
        faults = {"card-state=absent": "no microSD card", "card-state=unformatted": "not formatted", "card-size=1000": "full",
                  "card-state=failing": "reads back wrong", "unplug-after=20": "unplugged"}
        for fault, words in faults.items():
            self.fails(["deploy", "files", "--port", f"sim:m,{fault}"], words)
            shutil.rmtree("m")

    def test_unplugging_a_pty(self):
        with self.pty_sim("--unplug-after", 20) as sim:
            self.fails(["deploy", "files"], "unplugged")
            sim.wait()

    def plug_in(self, name, ids, target, serial=""):
        device = Path("sys/devices/usb1", name)
        (device / "1.0/port").mkdir(parents=True)
        for file, text in zip(("idVendor", "idProduct", "serial"), (*ids.split(":"), serial)):
            (device / file).write_text(text + "\n")
        Path("sys/class/tty", name).mkdir(parents=True)
        Path("sys/class/tty", name, "device").symlink_to((device / "1.0/port").resolve())
        os.makedirs("dev", exist_ok=True)
        os.symlink(os.path.abspath(target), f"dev/{name}")

    def test_finding_modules(self):
        self.fails(["deploy", "files", "--all"], "no Crystalfontz module")
        modem = Mock(self, None)
        self.plug_in("ttyACM0", "1234:0005", self.env["CFA_PORT"])
        with self.pty_sim("--serial", "ONE", "--card", "c1", link="p1"), self.pty_sim("--serial", "TWO", "--card", "c2", link="p2"):
            del self.env["CFA_PORT"]
            self.plug_in("ttyACM1", "223b:0005", "p1", "USB1")
            self.assertEqual(self.json("info")["serial"], "ONE")
            self.plug_in("ttyACM2", "223b:0005", "p2")
            self.assertEqual([(Path(m["port"]).name, m["serial"], m["firmware"]) for m in self.json("list")], [("ttyACM1", "ONE", "0.6"), ("ttyACM2", "TWO", "0.6")])
            self.fails(["deploy", "files"], "ttyACM1", "ttyACM2")
            self.fails(["deploy", "files", "--serial", "ONE", "--serial", "NONE"], "NONE")
            self.assertEqual(os.listdir("c1") + os.listdir("c2"), [])
            self.cfa("deploy", "files", "--serial", "TWO")
            self.assertEqual((len(os.listdir("c1")), len(os.listdir("c2"))), (0, 3))
            self.assertEqual(self.json("info", "--serial", "USB1")["serial"], "ONE")
            self.assertEqual(len(self.json("deploy", "files", "--all")["modules"]), 2)
        self.assertEqual(modem.bytes_heard, 0)
