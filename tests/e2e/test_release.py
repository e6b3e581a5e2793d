"""cfa pack, and releases in deploy, verify, ls, inspect and info."""

import hashlib
import json
import os
import shutil
import struct
import zipfile
from pathlib import Path

from PIL import Image

from support import DEJAVU, ROOT, Case, noise

MANIFEST = f"""\
[project]
name = Pümp <b>
version = 1.4
boot-splash = boot.splash
header = assets.h
[font body.cff]
source = {DEJAVU}
size = 10
chars = A温
[image logo.bmp]
source = logo.png
[file unit.cal]
source = unit.cal
[splash boot.splash]
model = cfa835
line = Pump 1.4
[screen grün.screen]
source = s.ini
[snapshot one]
source = grün.screen
set = t=1
"""


class ReleaseCase(Case):
    def make_project(self, folder="."):
        os.makedirs(folder, exist_ok=True)
        Path(folder, "cfa.ini").write_text(MANIFEST)
        Image.fromarray(noise(40, 30)).save(f"{folder}/logo.png")
        Path(folder, "unit.cal").write_text("default")
        self.layout("[text t]\nbox = 0,0,30,16\nvalue = Too long, so it warns\n", f"{folder}/s.ini")

    def pack(self, name="r.zip", *words):
        self.cfa("build", "-o", "out")
        self.cfa("pack", "out", "-o", name, *words)
        return name

    def held(self, *words):
        release = self.json("info", *words)["release"]
        return release and (release["version"], release["complete"])

    def setUp(self):
        super().setUp()
        self.make_project()


class Packing(ReleaseCase):
    def test_other_programs_read_it(self):
        self.tool("unzip", "-q", self.pack(), "-d", "r")
        self.assertEqual(sorted(os.listdir("r")), ["SHA256SUMS", "assets.h", "card", "host", "preview.html", "release.json"])
        self.assertEqual(self.tool("sh", "-c", "cd r && sha256sum -c SHA256SUMS").count(b": OK"), 8)
        self.assertEqual(Path("r/card/logo.bmp").read_bytes(), Path("out/card/logo.bmp").read_bytes())
        facts = self.json("inspect", "r.zip")
        self.assertEqual((facts["kind"], facts["name"], facts["version"]), ("release", "Pümp <b>", "1.4"))
        self.assertEqual(facts["digest"], hashlib.sha256(Path("r/release.json").read_bytes()).hexdigest())
        self.assertEqual(self.json("pack", "out", "-o", "r.zip", "--release", "2.0")["version"], "2.0")

    def test_the_bytes_depend_only_on_the_sources(self):
        self.pack()
        self.make_project("other/deeper place")
        self.env.update(TZ="Pacific/Kiritimati", LANG="tr_TR.UTF-8", LC_ALL="tr_TR.UTF-8", USER="x", HOME="/nowhere")
        self.cfa("build", os.path.abspath("other/deeper place"), "-o", "other/b", "--jobs", 1, umask=0o077)
        os.utime("other/b/card/logo.bmp", (1, 1))
        self.cfa("pack", os.path.abspath("other/b"), "-o", "again.zip")
        self.assertEqual(Path("again.zip").read_bytes(), Path("r.zip").read_bytes())
        self.assertIn("deeper place", Path("other/b/preview.html").read_text())
        with zipfile.ZipFile("again.zip") as release:
            for name in release.namelist():
                self.assertNotIn(b"deeper place", release.read(name))
                self.assertNotIn(b"/usr/share", release.read(name))

    def test_a_bad_build_is_not_packed(self):
        def refused(*expected):
            self.fails(["pack", "out", "-o", "r.zip"], *expected)
            self.cfa("build", "-o", "out", "--force")

        self.cfa("build", "-o", "out", "--budget", "1k", status=1)
        refused("over the budget")
        self.cfa("build", "-o", "out", "--strict", status=1)
        refused("--strict allows none")
        Path("out/card/unit.cal").write_text("DEFAULT")
        refused("card/unit.cal differs")
        os.remove("out/host/boot.splash")
        refused("host/boot.splash is missing")
        Path("out/preview.html").write_text(Path("out/preview.html").read_text().replace("Estimated", "Guessed"))
        refused("preview.html", "not as it was built")
        self.fails(["pack", "out", "-o", "out/card/r.zip"], "out/card")
        self.fails(["pack", ".", "-o", "r.zip"], "no build's folder")
        Path("logo.png").write_text("broken")
        self.cfa("build", "-o", "out", status=1)
        self.fails(["pack", "out", "-o", "r.zip"], "card/logo.bmp")

    def test_it_needs_a_version(self):
        Path("cfa.ini").write_text(MANIFEST.replace("version = 1.4\n", ""))
        self.cfa("build", "-o", "out")
        self.fails(["pack", "out", "-o", "r.zip"], "--release")
        self.fails(["pack", "out", "-o", "r.zip", "--release", "1\ncomplete=1"], "one line")


class Deploying(ReleaseCase):
    def test_a_unit_knows_what_it_holds(self):
        self.assertIsNone(self.held())
        self.pack()
        self.cfa("deploy", "r.zip", "--dry-run")
        self.assertIsNone(self.held())
        self.cfa("deploy", "r.zip", "--log", "log")
        logged = json.loads(Path("log").read_text())
        self.assertTrue(logged["splash_stored"])
        self.assertEqual(logged["release"], self.json("info")["release"])
        self.assertIn("release    Pümp <b> 1.4, complete", self.cfa("info").out)
        self.assertEqual({file["difference"] for file in self.json("ls", "r.zip")["files"]}, {"same"})
        self.assertEqual(self.cfa("verify", "r.zip").err, "")

        self.cfa("deploy", "out")
        self.assertEqual(self.held(), ("1.4", True))
        Path("unit.cal").write_text("changed")
        self.pack("next.zip", "--release", "1.5")
        self.cfa("deploy", "out")
        self.assertEqual(self.held(), ("1.4", False))
        self.assertIn("does not record them", self.cfa("verify", "next.zip").err)
        self.cfa("verify", "r.zip", status=1)
        self.cfa("deploy", "next.zip")
        self.assertEqual(self.held(), ("1.5", True))
        self.assertIsNone(self.held("--port", "sim:small,model=cfa635"))

    def test_it_costs_few_packets_more_than_its_folder(self):
        for number in range(40):
            Path(f"file{number}.bin").write_text(str(number))
        Path("cfa.ini").write_text(MANIFEST + "[file *]\nsource = *.bin\n")
        self.cfa("deploy", self.pack())
        sent = [self.cfa("deploy", source, "--trace").err.count(">") for source in ("out", "r.zip")]
        self.assertGreater(sent[0], 80)
        self.assertLessEqual(sent[1], sent[0] + 8)

    def test_overlays_racks_and_card_readers(self):
        self.pack()
        os.makedirs("own")
        os.mkdir("card")
        Path("own/unit.cal").write_text("measured")
        Path("own/serial.txt").write_text("7")
        said = self.cfa("deploy", "r.zip", "--overlay", "own", "--port", "sim:a", "--port", "sim:b", "--port", "reader:card").err
        self.assertIn("the boot splash is stored in the module", said)
        for port in ("sim:a", "sim:b", "reader:card"):
            self.assertEqual(self.held("--port", port), ("1.4", True))
        record = dict(line.split("=", 1) for line in Path("card/CFAREL.TXT").read_text().splitlines())
        self.assertEqual((record["name"], record["complete"], record["overlay3"]), ("Pümp <b>", "1", "unit.cal"))
        self.assertEqual(record["digest"], self.json("inspect", "r.zip")["digest"])
        self.cfa("rm", "serial.txt", "--port", "sim:a")
        self.assertEqual(self.held("--port", "sim:a"), ("1.4", True))
        Path("card/unit.cal").write_text("MEASURED")
        self.assertEqual(self.held("--port", "reader:card"), ("1.4", False))

    def test_a_character_module_gets_its_splash_screen(self):
        project = "[project]\nname = A\nversion = 1\nboot-splash = b.splash\n"
        Path("cfa.ini").write_text(project + "[splash b.splash]\nmodel = cfa635\nline = Hi\n")
        self.assertTrue(self.json("deploy", self.pack(), "--port", "sim:s,model=cfa635")["modules"][0]["splash_stored"])
        self.cfa("deploy", "r.zip", "--port", "sim:t,model=cfa533", status=1)

    def test_a_desktop_may_unpack_it_and_pack_it_again(self):
        with zipfile.ZipFile(self.pack()) as release, zipfile.ZipFile("again.zip", "w") as again:
            release.extractall("unzipped/pump")
            again.writestr("pump 1.4\\", "")
            for name in reversed(release.namelist()):
                again.writestr("pump 1.4\\" + name.replace("/", "\\").replace("ü", "u\u0308"), release.read(name))
            for litter in ("__MACOSX/pump 1.4/._release.json", "pump 1.4/card/.DS_Store", "pump 1.4/card/Thumbs.db", "notes.txt"):
                again.writestr(litter, "x")
        Path("unzipped/pump/card/desktop.ini").write_text("x")
        for number, source in enumerate(("again.zip", "unzipped", "unzipped/pump")):
            self.cfa("deploy", source, "--port", f"sim:m{number}")
            held = self.json("info", "--port", f"sim:m{number}")["release"]
            self.assertEqual(held["digest"], self.json("inspect", "r.zip")["digest"])

    def test_a_folder_with_its_own_release_json_is_still_a_folder(self):
        os.mkdir("d")
        Path("d/release.json").write_text('{"version": "3"}')
        Path("d/SHA256SUMS").write_bytes(self.tool("sh", "-c", "cd d && sha256sum release.json"))
        self.assertEqual(len(self.json("deploy", "d")["modules"][0]["files"]), 2)

    def test_the_samples_of_version_1_open(self):
        shutil.copytree(ROOT / "tests/data/v1.3/release-card", "card")
        self.assertEqual(self.held("--port", "reader:card"), ("1.0", True))
        done = self.json("deploy", ROOT / "tests/data/v1.3/release.zip", "--port", "reader:card")["modules"][0]
        self.assertEqual({file["outcome"] for file in done["files"]}, {"unchanged"})
        self.assertEqual(done["release"], self.json("info", "--port", "reader:card")["release"])

    def test_a_later_record_is_named_and_still_marked(self):
        self.cfa("deploy", self.pack())
        record = Path("m/card/CFAREL.TXT")
        record.write_text(record.read_text().replace("format=1", "format=2"))
        self.assertIn("upgrade cfa", self.cfa("info").err)
        self.cfa("put", "s.ini")
        self.assertIn("complete=0", record.read_text())


class BadInput(ReleaseCase):
    def refused(self, source, *expected):
        for command in ("deploy", "verify", "ls", "inspect"):
            self.fails([command, source], *expected)
        self.assertFalse(Path("m").exists())

    def changed(self, changes):
        with zipfile.ZipFile("r.zip") as release, zipfile.ZipFile("bad.zip", "w", zipfile.ZIP_DEFLATED) as bad:
            files = {name: release.read(name) for name in release.namelist()}
            for name, contents in {**files, **changes(files)}.items():
                if contents is not None:
                    bad.writestr(name, contents)
        return "bad.zip"

    def test_each_cause_is_named(self):
        self.pack()
        for name, change, message in (
            ("card/unit.cal", b"DEFAULT", "card/unit.cal has been changed"),
            ("card/unit.cal", b"longer than before", "card/unit.cal has been changed"),
            ("host/boot.splash", None, "host/boot.splash is missing"),
            ("SHA256SUMS", None, "SHA256SUMS is missing"),
            ("release.json", None, "release.json is missing"),
            ("release.json", b"{", "release.json is not as cfa pack writes it"),
            ("release.json", (b'"1.4"', b'"9.9"'), "release.json or SHA256SUMS has been changed"),
            ("release.json", (b'"format": 1', b'"format": 2'), "format version 2, which this cfa cannot read; upgrade"),
            ("release.json", (b'"card/unit.cal"', b'"card/../../x"'), "could lead outside"),
            ("../evil", b"x", "leads outside"),
            ("/etc/evil", b"x", "leads outside"),
            ("C:\\evil", b"x", "leads outside"),
            ("card/UNIT.CAL", b"x", "differ at most in case"),
            ("card/extra.bin", b"x", "no part of the release"),
        ):
            with self.subTest(message):
                bad = self.changed(lambda files: {name: files[name].replace(*change) if isinstance(change, tuple) else change})
                self.refused(bad, "bad.zip", message)

    def test_a_cut_or_lying_zip(self):
        whole = Path(self.pack()).read_bytes()
        for size in (0, 3, len(whole) // 2, len(whole) - 1):
            Path("bad.zip").write_bytes(whole[:size])
            self.refused("bad.zip", "cut off")
        entry = whole.rindex(b"PK\x01\x02", 0, whole.rindex(b"card/logo.bmp"))
        Path("bad.zip").write_bytes(whole[: entry + 24] + struct.pack("<I", 4_000_000_000) + whole[entry + 28:])
        self.refused("bad.zip", "too large unpacked", "card/logo.bmp")
        at = whole.index(b"card/logo.bmp") + 200
        Path("bad.zip").write_bytes(whole[:at] + b"\0\0" + whole[at + 2:])
        self.refused("bad.zip", "card/logo.bmp")

    def test_an_unzipped_release_is_checked_too(self):
        self.tool("unzip", "-q", self.pack(), "-d", "r")
        Path("r/card/unit.cal").write_text("DEFAULT")
        self.refused("r", "card/unit.cal has been changed")
        os.remove("r/release.json")
        self.refused("r", "release.json is missing")
