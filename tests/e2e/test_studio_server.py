"""The studio's server, without a browser. tests/browser has the page's tests."""

import base64
import contextlib
import copy
import http.client
import io
import os
import resource
import signal
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image

from studio_support import StudioCase
from support import DEJAVU, V1, ink_of, noise, wait_for

MANIFEST = "; mine\r\n[image a.bmp]\r\nsource = a.png ; the logo\r\ngamma = 1\r\n"


def setting(key, old, new, kind="image", name="a.bmp"):
    return {"action": "set", "kind": kind, "name": name, "key": key, "old": old, "values": new}


def pixels_of(picture):
    return np.array(Image.open(io.BytesIO(base64.b64decode(picture["image"].split(",")[1]))))


class ProjectCase(StudioCase):
    def setUp(self):
        super().setUp()
        os.mkdir("p")
        Image.fromarray(noise(40, 20)).save("p/a.png")
        self.manifest = Path("p/cfa.ini")
        self.manifest.write_bytes(MANIFEST.encode())

    def text(self):
        return self.manifest.read_bytes().decode()


class WhoGetsIn(ProjectCase):
    def test_the_token_the_host_and_the_origin_must_be_right(self):
        self.open_studio("p")
        page, own = self.url.path, self.url.netloc
        self.assertRegex(self.address, r"^http://127\.0\.0\.1:\d+/[0-9a-f]{32}/$")
        for path in ("/", "/main.js", "/api/project", page[:-2] + "/", "/" + "0" * 32 + "/"):
            self.assertEqual(self.send(path).status, 403, path)
        self.assertEqual(self.send("/api/quit", "{}").status, 403)
        for header, value in (
            ("Host", "example.com"),
            ("Host", own + ".example.com"),
            ("Origin", "http://example.com"),
            ("Origin", "null"),
            ("Origin", "http://127.0.0.1:1"),
        ):
            self.assertEqual(self.send(page + "api/project", "{}", {header: value}).status, 403, value)
        response = self.send(page, headers={"Origin": "http://" + own})
        self.assertEqual(response.status, 200)
        self.assertRegex(response.getheader("Content-Security-Policy"), "^default-src 'none'(?!.*unsafe)")

    def test_it_listens_on_loopback_alone(self):
        self.open_studio("p")
        table = Path("/proc/net/tcp")
        if not table.exists():
            self.skipTest("this system has no /proc")
        listening = [line.split()[1] for line in table.read_text().splitlines() if line.split()[3] == "0A"]
        self.assertEqual([each for each in listening if each.endswith(f":{self.url.port:04X}")], [f"0100007F:{self.url.port:04X}"])
        self.fails(["studio", "p", "--no-open", "--http-port", self.url.port], f"port {self.url.port}", "--http-port")

    def test_it_stops_cleanly_while_it_is_refusing_requests(self):
        def keep_asking(address):
            with contextlib.suppress(OSError, http.client.HTTPException):
                while True:
                    connection = http.client.HTTPConnection(address, timeout=30)
                    connection.request("GET", "/favicon.ico")
                    connection.getresponse()
                    connection.close()

        for _ in range(8):
            self.open_studio("p")
            threads = [threading.Thread(target=keep_asking, args=[self.url.netloc]) for _ in range(6)]
            for thread in threads:
                thread.start()
            time.sleep(0.05)
            self.close_studio(self.studio)
            for thread in threads:
                thread.join()

    def test_no_file_of_the_project_is_served(self):
        self.open_studio("p")
        for path in ("a.png", "cfa.ini", "../cfa.ini", "%2e%2e/p/cfa.ini", "api/project"):
            self.assertEqual(self.send(self.url.path + path).status, 404, path)

    def test_nothing_is_written_outside_the_folder(self):
        Path("outside.ini").write_text("[bar b]\nbox = 0,0,9,9\n")
        os.symlink("../outside.ini", "p/link.ini")
        os.symlink("../nowhere.png", "p/dangling.png")
        self.manifest.write_text("[screen l.screen]\nsource = link.ini\n[screen o.screen]\nsource = ../outside.ini\n")
        self.open_studio("p")
        for file in ("link.ini", "../outside.ini"):
            self.assertIn("inside the project", self.refused("edit", file=file, edits=[setting("min", [], ["1"], "bar", "b")]))
        self.assertIn("not one of", self.refused("edit", file="a.png", edits=[]))
        self.refused("edit", newLayout={"stem": "../new", "kind": "screen", "name": "l.screen"})
        self.refused("edit", newLayout={"stem": "new", "copyOf": "../outside.ini", "kind": "screen", "name": "l.screen"})
        for name in ("../up.png", "..\\up.png", ".cfa-build", "a\nb.png", ""):
            self.upload(name, b"x", status=400)
        self.assertEqual(self.upload("dangling.png", b"x")["path"], "dangling-2.png")
        self.assertIn("is not there", self.refused("deploy", modules=["sim:elsewhere"]))
        self.assertEqual(sorted(os.listdir()), ["outside.ini", "p"])
        self.assertEqual(Path("outside.ini").read_text(), "[bar b]\nbox = 0,0,9,9\n")

    def test_a_line_break_adds_no_line(self):
        self.open_studio("p")
        self.assertIn("line break", self.refused("edit", edits=[setting("gamma", ["1"], ["2\n[file x]\nsource = secret"])]))
        self.refused("edit", edits=[{"action": "rename", "kind": "image", "name": "a.bmp", "newName": "b.bmp]\r[file x"}])
        self.assertEqual(self.text(), MANIFEST)

    def test_requests_that_make_no_sense_are_refused(self):
        self.open_studio("p")
        for body in ("", "[", "[]", " " * (5 << 20)):
            self.assertEqual(self.send(self.url.path + "api/edit", body).status, 400)
        build = self.ask("build", target="card/a.bmp")["id"]
        for function in ("glyph", "retouch", "characters", "add-file", "use-template", "template-picture", "doctor", "deploy"):
            self.refused(function, build=build, target="card/a.bmp", name="../x", path="../p", modules=[3])


class NothingIsLost(ProjectCase):
    def test_nothing_is_written_until_the_user_acts(self):
        self.open_studio("new")
        self.assertFalse(self.ask("project")["hasManifest"])
        self.ask("template-picture", name="menu", zoom=2)
        self.assertFalse(os.path.exists("new"))
        self.ask("use-template", name="menu")
        self.cfa("init", "same", "--template", "menu")
        self.tool("diff", "-r", "new", "same")
        self.ask("undo")
        self.assertEqual(os.listdir("new"), [])
        self.ask("quit")
        self.assertEqual(self.studio.wait(timeout=60), 0)

    def test_an_edit_changes_one_line_and_undo_gives_the_bytes_back(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"):
            original = MANIFEST.replace("mine", "café").encode(encoding)
            self.manifest.write_bytes(original)
            self.open_studio("p")
            for old, new in ("12", "23"):
                self.ask("edit", gesture="one drag", edits=[setting("gamma", [old], [new])])
            edited = MANIFEST.replace("mine", "café").replace("= 1", "= 3").encode(encoding)
            self.assertEqual(self.manifest.read_bytes(), edited)
            self.ask("undo")
            self.assertEqual(self.manifest.read_bytes(), original)
            self.ask("redo")
            self.assertEqual(self.manifest.read_bytes(), edited)

    def test_a_value_that_is_added_or_removed_changes_only_its_own_line(self):
        def manifest(values):
            return "[splash s.splash]\n" + "".join(f"line = {value}{' ; its note' * (value == '7')}\n" for value in values)

        values = [str(number) for number in range(4000)]
        self.manifest.write_text(manifest(values))
        self.open_studio("p")
        for wanted in (values[1:], ["a", "b", *values[1:]], ["a", "b", "c", "d", *values[1:]]):
            self.ask("edit", edits=[setting("line", values, wanted, "splash", "s.splash")])
            self.assertEqual(self.text(), manifest(wanted))
            self.ask("undo")

    def test_another_programs_work_is_kept(self):
        self.open_studio("p")
        revision = self.ask("project")["revision"]
        self.assertEqual(self.ask("changes")["revision"], revision)
        self.manifest.write_bytes(("; theirs\r\n" + MANIFEST).encode())
        self.assertNotEqual(self.ask("changes")["revision"], revision)
        self.ask("edit", edits=[setting("gamma", ["1"], ["2"])])
        self.assertEqual(self.text(), "; theirs\r\n" + MANIFEST.replace("= 1", "= 2"))

        theirs = MANIFEST.replace("= 1", "= 5")
        self.manifest.write_bytes(theirs.encode())
        self.assertEqual(self.ask("edit", edits=[setting("gamma", ["2"], ["3"])])["theirs"], {"gamma": ["5"]})
        self.assertIn("somewhere else", self.refused("edit", edits=[{"action": "remove", "kind": "image", "name": "a.bmp", "seen": {}}]))
        self.assertIn("outside the studio", self.refused("undo"))
        self.assertEqual(self.text(), theirs)

    def test_undo_keeps_an_outside_change_and_goes_on_past_one_that_collides(self):
        self.manifest.write_text("[image a.bmp]\nsource = a.png\ngamma = 1\ncontrast = 1\n[screen s.screen]\nsource = s.ini\n")
        layout = Path("p/s.ini")
        layout.write_text("[bar b]\nbox = 0,0,9,9\n")
        self.open_studio("p")
        self.ask("edit", label="First", edits=[setting("gamma", ["1"], ["2"])])
        self.ask("edit", label="Second", file="s.ini", edits=[setting("box", ["0,0,9,9"], ["1,1,9,9"], "bar", "b")])
        layout.write_text("[bar b]\nbox = 5,5,9,9\n")
        self.manifest.write_text(self.text().replace("contrast = 1", "contrast = 3"))
        self.assertIn("another tab", self.refused("undo", label="First"))
        self.assertIn("outside the studio", self.refused("undo", label="Second"))
        self.ask("undo", label="First")
        self.assertIn("gamma = 1\ncontrast = 3\n", self.text())
        self.ask("redo")
        self.assertIn("gamma = 2\ncontrast = 3\n", self.text())
        self.assertIn("5,5,9,9", layout.read_text())

    def test_undo_leaves_a_section_that_another_program_has_added_to(self):
        self.open_studio("p")
        self.ask("edit", edits=[{"action": "add", "kind": "image", "name": "b.bmp", "entries": {"source": ["a.png"]}}])
        theirs = self.text() + "invert = yes\r\n"
        self.manifest.write_bytes(theirs.encode())
        self.assertIn("outside the studio", self.refused("undo"))
        self.assertEqual(self.text(), theirs)

    def test_two_studios_lose_none_of_each_others_edits(self):
        def add_sections(studio, letter):
            for number in range(150):
                studio.ask("edit", edits=[{"action": "add", "kind": "file", "name": f"{letter}{number}"}])

        self.open_studio("p")
        first = copy.copy(self)
        self.open_studio("p")
        with ThreadPoolExecutor() as pool:
            list(pool.map(add_sections, (first, self), "ab"))
        self.assertEqual(self.text().count("[file "), 300)

    def test_a_saved_file_keeps_its_owner_and_links_and_a_read_only_one_is_left(self):
        owner = (12345, 12346) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
        os.chown(self.manifest, *owner)
        self.open_studio("p")
        self.ask("edit", edits=[setting("gamma", ["1"], ["2.25"])])
        self.assertEqual((self.manifest.stat().st_uid, self.manifest.stat().st_gid), owner)
        os.link(self.manifest, "twin.ini")
        self.ask("edit", edits=[setting("gamma", ["2.25"], ["3"])])
        self.assertEqual(Path("twin.ini").read_bytes().decode(), MANIFEST.replace("= 1", "= 3"))
        self.manifest.chmod(0o444)
        self.assertIn("read-only", self.refused("edit", edits=[setting("gamma", ["3"], ["4"])]))
        self.assertEqual((self.text(), sorted(os.listdir("p"))), (MANIFEST.replace("= 1", "= 3"), ["a.png", "cfa.ini"]))

    def test_an_export_leaves_a_file_that_took_its_name_meanwhile(self):
        self.tool("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc2=s=244x68:d=1", "short.mkv")
        self.tool("ffmpeg", "-v", "error", "-stream_loop", 60, "-i", "short.mkv", "-c", "copy", "p/long.mkv")
        self.manifest.write_text("[video v.clip]\nsource = long.mkv\n")
        self.open_studio("p")
        with ThreadPoolExecutor() as pool:
            export = pool.submit(self.ask, "export-avi", target="host/v.clip")
            wait_for(lambda: len(os.listdir("p")) > 3, "the export to start")
            with contextlib.suppress(FileExistsError), open("p/v.avi", "x") as mine:
                mine.write("mine")
                mine.flush()
                self.assertEqual((export.result()["path"], Path("p/v.avi").read_text()), ("v-2.avi", "mine"))
        self.assertEqual([name for name in os.listdir("p") if name.startswith(".")], [])

    def test_an_upload_replaces_nothing(self):
        self.open_studio("p")
        original = Path("p/a.png").read_bytes()
        self.assertEqual(self.upload("a.png", original)["path"], "a.png")
        self.assertEqual(self.upload("a.png", b"\x89PNG broken")["path"], "a-2.png")
        self.assertEqual(Path("p/a.png").read_bytes(), original)
        self.assertIn("a-2.png", self.refused("add-file", path="a-2.png"))
        self.assertEqual(self.text(), MANIFEST)

    def test_only_a_refused_copy_is_removed(self):
        Path("p/mine.png").write_bytes(b"broken")
        self.open_studio("p")
        for name in ("mine.png", "new.png"):
            self.refused("add-file", isUpload=True, path=self.upload(name, b"broken")["path"])
        self.assertEqual(sorted(os.listdir("p")), ["a.png", "cfa.ini", "mine.png"])

    def test_a_template_can_be_used_again_and_replaces_nothing(self):
        Path("p/gear.png").write_text("mine")
        self.open_studio("p")
        self.assertEqual([self.ask("use-template", name="menu")["name"] for _ in "12"], ["menu.screen", "menu-2.screen"])
        self.assertEqual(self.cfa("build", "p", "-o", "out").err, "")
        self.assertEqual(Path("p/gear.png").read_text(), "mine")

    def test_an_upload_that_is_too_large_or_cut_off_leaves_nothing(self):
        self.open_studio("p")
        start = f"POST {self.url.path}api/upload?name=big.png HTTP/1.1\r\nHost: {self.url.netloc}\r\nContent-Length: "
        with socket.create_connection(("127.0.0.1", self.url.port)) as client:
            client.sendall(f"{start}{513 << 20}\r\n\r\n".encode())
            self.assertRegex(client.makefile("rb").read(), rb"(?s)^HTTP/1.1 413.*512 MB")
        with socket.create_connection(("127.0.0.1", self.url.port)) as client:
            client.sendall(f"{start}2000000\r\n\r\n".encode() + bytes(1000000))
            wait_for(lambda: sum(path.stat().st_size for path in Path("p").iterdir()) > 500000, "the first half to reach the disk")
        wait_for(lambda: sorted(os.listdir("p")) == ["a.png", "cfa.ini"], "the half to be removed")

    def test_a_full_disk_gets_a_message(self):
        def limit_file_size():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40))

        self.open_studio("p", preexec_fn=limit_file_size)
        self.assertIn("cannot write cfa.ini", self.refused("edit", edits=[setting("gamma", ["1"], ["2"])]))
        self.assertIn("cannot write b.png", self.upload("b.png", bytes(100000), status=400)["failure"])
        self.assertEqual((self.text(), sorted(os.listdir("p"))), (MANIFEST, ["a.png", "cfa.ini"]))

    def test_each_part_of_cfa_spells_a_key_in_its_own_way_and_no_file_name_is_taken_for_one(self):
        Path("p/logo--invert.png").write_bytes(b"\x89PNG broken")
        self.manifest.write_text("[image a.bmp]\nsource = a.png\ncrop = 0,0,99,99\n[image b.bmp]\nsource = logo--invert.png\n")
        self.fails(["image", "p/a.png", "--crop", "0,0,99,99", "-o", "a.bmp"], "--crop 0,0,99,99 reaches outside")
        self.assertIn('"crop" 0,0,99,99 reaches outside', self.cfa("build", "p", "-o", "out", status=1).err)
        self.open_studio("p")
        (cropped,), (damaged,) = (self.ask("build", target=f"card/{name}.bmp")["diagnostics"] for name in "ab")
        self.assertEqual((cropped["key"], cropped["line"], damaged["key"]), ("crop", 3, "source"))
        self.assertIn(": crop 0,0,99,99 reaches outside", cropped["message"])
        self.assertIn("logo--invert.png", damaged["message"])

    def test_mistakes_have_their_lines(self):
        self.manifest.write_text(MANIFEST + "gama = 2\n[image b.bmp]\nsource = gone.png\n")
        self.open_studio("p")
        found = [(each["line"], each["section"], each["key"]) for each in self.ask("project")["diagnostics"]]
        self.assertEqual(found, [(5, "a.bmp", "gama"), (7, "b.bmp", "source")])


class Pictures(ProjectCase):
    def picture(self, target, **trial):
        return pixels_of(self.ask("picture", build=self.ask("build", target=target)["id"], zoom=1, **trial))

    def test_a_picture_follows_its_source(self):
        self.open_studio("p")
        for seed in (1, 2):
            Image.fromarray(noise(40, 20, seed)).save("p/a.png")
            self.same(np.rint(self.picture("card/a.bmp")[:20, :40] * (31 / 255)) * 8, ink_of(noise(40, 20, seed)))
        Image.fromarray(noise(3000, 30)).save("p/a.png")
        source = self.ask("source-picture", target="card/a.bmp")
        self.assertEqual((source["width"], source["height"]), (3000, 30))
        self.same(pixels_of(source)[..., 0], noise(3000, 30)[::3, ::3])

    def test_clips_and_flipbooks_can_be_scrubbed_both_ways(self):
        self.manifest.write_text(
            f"[video]\nexact = yes\n[video c.clip]\nsource = {V1}/project/move.gif\n"
            f"[video book]\nflipbook = yes\nsource = {V1}/project/move.gif\n"
        )
        self.open_studio("p")
        self.cfa("build", "p", "-o", "out")
        for target in ("host/c.clip", "card/book.flp"):
            self.cfa("preview", "out/" + target, "--zoom", 1, "-o", "all.png")
            movie = Image.open("all.png")
            for frame in (2, 0, 1):
                movie.seek(frame)
                self.same(self.picture(target, frame=frame), np.array(movie))

    def test_a_newer_build_cancels_a_slow_one(self):
        self.tool("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc2=s=244x68:d=1", "short.mkv")
        self.tool("ffmpeg", "-v", "error", "-stream_loop", 900, "-i", "short.mkv", "-c", "copy", "p/long.mkv")
        self.manifest.write_text(MANIFEST + "[video v.clip]\nsource = long.mkv\nlink = 9600\n")
        self.open_studio("p")
        answers = []
        slow = threading.Thread(target=lambda: answers.append(self.ask("build", target="host/v.clip", owner="tab")))
        slow.start()
        wait_for(lambda: any(task["done"] > 0 for task in self.ask("changes")["tasks"]), "progress")
        self.assertTrue(self.ask("build", target="card/a.bmp", owner="tab")["ok"])
        slow.join()
        self.assertTrue(answers[0]["isCancelled"])

    def test_retouching_changes_one_glyph_and_nothing_else(self):
        self.manifest.write_text(
            f"[font]\nsize = 12\nrange = ascii\nchars = €\ncompact = yes\n[font f.cff]\nsource = {DEJAVU}\ntabular = yes\n"
        )
        self.open_studio("p")

        def glyphs():
            build = self.ask("build", target="card/f.cff")
            self.assertTrue(build["ok"], build)
            return build["id"], {each: self.ask("glyph", build=build["id"], character=each) for each in "A1g€"}

        build, expected = glyphs()
        for character in "€A":
            expected[character].update(advance=expected[character]["width"], pixels=[7, 3] + expected[character]["pixels"][2:])
            self.ask("retouch", build=build, target="card/f.cff", character=character, **expected[character])
            build, found = glyphs()
            self.assertEqual(found, expected)
        self.assertEqual(sorted(os.listdir("p")), ["a.png", "cfa.ini", "f-retouched.png"])

    def test_a_retouch_leaves_every_other_output_as_it_was(self):
        self.manifest.write_text(
            f"[font]\nrange = ascii\nsize = 12\n[font f.cff]\nsource = {DEJAVU}\nrange = ascii,cyrillic\ncompact = yes\n"
            "fallback = /usr/share/fonts/truetype/font-awesome/fontawesome-webfont.ttf\nicon = anchor\n"
        )
        self.cfa("build", "p", "-o", "before")
        self.open_studio("p")
        build = self.ask("build", target="card/f.cff")["id"]
        seen = {each: self.ask("glyph", build=build, character=each) for each in "Ж\uf13d"}

        def retouch(character, ink):
            drawing = {**seen[character], "pixels": [ink] + seen[character]["pixels"][1:]}
            return self.ask("retouch", target="card/f.cff", character=character, old=seen[character], **drawing)

        self.assertEqual([retouch(each, 5) for each in seen], [{}, {}])
        self.assertEqual(retouch("Ж", 2)["theirs"]["pixels"][0], 5)
        self.assertEqual(self.cfa("build", "p", "-o", "after").err, "")
        self.tool("diff", "-r", "before/host", "after/host")
        before, after = (Path(folder, "card/f.cff").read_bytes() for folder in ("before", "after"))
        self.assertEqual([(old, new) for old, new in zip(before, after, strict=True) if old != new], [(0, 0x50)] * 2)

        self.manifest.write_text(self.text().replace("size = 12", "size = 20"))
        self.assertRegex(self.cfa("build", "p", "-o", "after").err, "2 of the characters in .*f-retouched.png are not used")


class Modules(ProjectCase):
    def test_each_module_gets_its_own_result(self):
        self.open_studio("p", "--port", "sim:one", "--port", "unplugged")
        results = self.ask("deploy", modules=["sim:one", "unplugged", "virtual"])["results"]
        self.assertEqual([(each["ok"], each["written"]) for each in results], [(True, 1), (False, 0), (True, 1)])
        self.assertIn("unplugged", results[1]["error"])
        self.cfa("build", "p", "-o", "out")
        self.cfa("verify", "out", "--port", "sim:one")
        self.assertEqual(sorted(os.listdir("p")), ["a.png", "cfa.ini"])

    def test_a_project_of_screens_alone_is_shown(self):
        self.cfa("init", "menu", "--template", "menu")
        self.open_studio("menu")
        (result,) = self.ask("deploy", modules=["sim:m"], build=self.ask("build", target="host/menu.screen")["id"])["results"]
        self.assertTrue(result["ok"], result)
        self.same(self.screen() // 8, self.drawn("menu/menu.ini"))

    def test_a_failed_asset_stops_the_deploy(self):
        Path("p/a.png").write_bytes(b"\x89PNG broken")
        self.open_studio("p")
        self.assertIn("a.bmp cannot be built", self.refused("deploy", modules=["virtual"]))

    def test_a_splash_screen_is_stored_whatever_else_is_broken_and_is_not_shown_unless_it_is(self):
        self.manifest.write_text(MANIFEST + "[splash s.splash]\nmodel = cfa835\nline = Hi\n")
        self.open_studio("p")
        build = self.ask("build", target="host/s.splash")["id"]
        (result,) = self.ask("deploy", modules=["virtual"], build=build)["results"]
        self.assertEqual((result["ok"], result["storedSplash"], "picture" in result), (True, False, False))
        self.assertEqual(self.ask("failures")["failures"], {})
        Path("p/a.png").write_bytes(b"\x89PNG broken")
        while not (found := self.ask("failures"))["isComplete"]:
            pass
        self.assertEqual(list(found["failures"]), ["card/a.bmp"])
        (result,) = self.ask("deploy", modules=["virtual"], build=build, splash="host/s.splash")["results"]
        self.assertEqual((result["ok"], result["storedSplash"], "picture" in result), (True, True, True))

    def test_the_virtual_module_is_of_the_screens_model(self):
        self.cfa("init", "small", "--template", "characters-16x2")
        self.open_studio("small")
        build = self.ask("build", target="host/characters-16x2.screen")["id"]
        mirrored, drawn = self.ask("mirror", module="virtual", build=build), self.ask("picture", build=build)
        self.same(pixels_of(mirrored), pixels_of(drawn))
        self.assertRegex(self.refused("mirror", module="sim:m", build=build), "16x2 characters, but the module is a CFA835")

    def test_the_mirror_shows_the_asset_and_gives_the_port_back(self):
        self.open_studio("p")
        self.ask("mirror", module="sim:m", build=self.ask("build", target="card/a.bmp")["id"])
        self.ask("mirror")
        self.same(self.screen()[:20, :40], ink_of(noise(40, 20)))
