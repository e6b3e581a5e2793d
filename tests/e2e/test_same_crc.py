"""Files that change but keep their size and CRC-32, as every record that ends in its own CRC does."""

import hashlib
import json
import os
import shutil
import zlib
from pathlib import Path

import numpy as np
from PIL import Image

from formats import read_index_as_release_1_2, sealed, write_index_as_release_1_2
from support import Case, noise

INDEX = Path("m/card/CFAINDEX.DAT")


def calibration(gain):
    return sealed(b"gain=%d" % gain)


def firmware(gain):
    filler = noise(50000, 1).tobytes()
    return filler[:20000] + calibration(gain) + filler[20000:]


class OnTheCard(Case):
    def setUp(self):
        super().setUp()
        os.mkdir("d")
        self.write(1)
        Path("d/plain.txt").write_text("plain")

    def write(self, gain, folder="d"):
        Path(folder, "a.cal").write_bytes(calibration(gain))
        Path(folder, "big.bin").write_bytes(firmware(gain))

    def deploy(self, *words):
        self.module = self.json("deploy", "d", *words)["modules"][0]
        self.files = {file["name"]: file for file in self.module["files"]}
        return [self.files[name]["outcome"] for name in sorted(self.files)]

    def differences(self):
        return [file["difference"] for file in self.json("ls", "d")["files"]]

    def assert_card_is_right(self):
        for path in Path("d").iterdir():
            self.assertEqual(Path("m/card", path.name).read_bytes(), path.read_bytes(), path)

    def rewrite_index_as_release_1_2(self):
        INDEX.write_bytes(write_index_as_release_1_2(read_index_as_release_1_2(INDEX.read_bytes())))

    def test_a_change_is_listed_deployed_and_patched(self):
        self.deploy()
        first = self.module
        self.write(2)
        self.assertEqual(self.differences(), ["differs", "differs", "same"])
        self.assertEqual(self.deploy(), ["written", "written", "unchanged"])
        self.assert_card_is_right()
        self.assertLess(self.files["big.bin"]["written_bytes"], 3000)
        self.assertEqual(self.module["content_crc32"], first["content_crc32"])
        contents = [(path.name, path.read_bytes()) for path in sorted(Path("d").iterdir())]
        listing = "".join(f"{hashlib.sha256(data).hexdigest()} {len(data)} {name}\n" for name, data in contents)
        self.assertEqual(self.module["content_sha256"], hashlib.sha256(listing.encode()).hexdigest())
        self.assertEqual(self.json("ls")["files"][0]["sha256"], hashlib.sha256(calibration(2)).hexdigest())

    def test_one_block_with_the_same_crc_beside_one_that_differs(self):
        self.deploy()
        Path("d/big.bin").write_bytes(firmware(2)[:-1] + b"!")
        self.deploy()
        self.assert_card_is_right()

    def test_release_1_2_can_read_the_index(self):
        self.deploy()
        expected = {path.name: (1, path.stat().st_size, zlib.crc32(path.read_bytes())) for path in Path("d").iterdir()}
        self.assertEqual(read_index_as_release_1_2(INDEX.read_bytes()), expected)

    def test_what_release_1_2_has_touched_is_read_back_once(self):
        self.deploy()
        self.write(2, "m/card")
        self.rewrite_index_as_release_1_2()
        self.assertEqual(self.differences(), ["unknown"] * 3)
        self.assertIsNone(self.json("ls")["files"][0]["sha256"])
        for words in (["--dry-run"], []):
            self.assertEqual(self.deploy(*words), ["written", "written", "checked"])
        self.assert_card_is_right()
        self.assertEqual(self.deploy(), ["unchanged"] * 3)

    def test_a_put_vouches_only_for_its_own_file(self):
        self.deploy()
        self.write(2, "m/card")
        self.rewrite_index_as_release_1_2()
        self.cfa("put", "d/plain.txt")
        self.assertEqual(self.differences(), ["unknown", "unknown", "same"])

    def test_a_card_that_release_1_2_has_filled(self):
        os.remove("d/big.bin")
        self.deploy()
        self.rewrite_index_as_release_1_2()
        size = sum(path.stat().st_size for path in Path("m/card").iterdir())
        self.assertIn("too full", self.cfa("deploy", "d", "--port", f"sim:m,card-size={size}").err)
        self.assertEqual(self.deploy(), ["checked"] * 2)

    def test_pruning_keeps_what_another_program_has_changed(self):
        self.deploy()
        self.write(2, "m/card")
        os.remove("d/a.cal")
        os.remove("d/big.bin")
        self.assertEqual(self.cfa("deploy", "d", "--prune").err.count("no longer the file"), 2)
        self.assertEqual(Path("m/card/big.bin").read_bytes(), firmware(2))

    def test_pruning_keeps_what_an_old_index_cannot_identify(self):
        self.deploy()
        self.rewrite_index_as_release_1_2()
        os.remove("d/a.cal")
        os.remove("d/plain.txt")
        self.assertRegex(self.cfa("deploy", "d", "--prune").err, "a.cal was indexed by an older cfa.* stays")
        self.assertEqual([Path("m/card", name).exists() for name in ("a.cal", "plain.txt")], [True, False])


class InABuild(Case):
    def setUp(self):
        super().setUp()
        Path("a.cal").write_bytes(calibration(1))
        Path("cfa.ini").write_text("[file a.cal]\nsource = a.cal\n[file b.txt]\nsource = cfa.ini\n")
        self.cfa("build", "-o", "out")

    def remove_the_section(self):
        Path("cfa.ini").write_text("[file b.txt]\nsource = cfa.ini\n")
        return self.json("build", "-o", "out")["removed"]

    def rewrite_records_as_version_1(self):
        records = json.loads(Path("out/.cfa-build").read_text())
        for target in records["targets"].values():
            target["recipe"] = "00000000"
            for file in [*target["inputs"].values(), *target["outputs"].values()]:
                del file["sha256"]
        Path("out/.cfa-build").write_text(json.dumps(dict(records, version=1)))

    def test_a_changed_source_is_built_again(self):
        Path("a.cal").write_bytes(calibration(2))
        asset = self.json("build", "-o", "out")["assets"][0]
        self.assertEqual(Path("out/card/a.cal").read_bytes(), calibration(2))
        self.assertEqual(asset["sha256"], hashlib.sha256(calibration(2)).hexdigest())

    def test_a_changed_output_is_built_again(self):
        Path("out/card/a.cal").write_bytes(calibration(2))
        self.cfa("build", "-o", "out")
        self.assertEqual(Path("out/card/a.cal").read_bytes(), calibration(1))

    def test_an_edited_output_is_not_removed(self):
        Path("out/card/a.cal").write_bytes(calibration(2))
        self.assertEqual(self.remove_the_section(), [])

    def test_version_1_records_in_a_copied_folder(self):
        self.rewrite_records_as_version_1()
        os.rename("out", "original")
        shutil.copytree("original", "out")
        self.cfa("deploy", "out")
        Path("original/card/b.txt").write_text("cut")
        self.fails(["deploy", "original"], "card/b.txt differs")
        self.assertEqual(self.remove_the_section(), ["card/a.cal"])

    def test_version_1_records_and_an_edited_output(self):
        self.rewrite_records_as_version_1()
        Path("out/card/a.cal").write_bytes(calibration(2))
        self.assertEqual(self.remove_the_section(), [])


class InAFlipbook(Case):
    def flipbook(self, gain, name):
        """Its one frame ends in its own CRC-32. The low three bits of each byte must be 0 to survive."""
        rows = (sealed(bytes([gain * 8, a * 8, b * 8, c * 8])) for a in range(32) for b in range(32) for c in range(32))
        Path("frame.raw").write_bytes(next(row for row in rows if not any(byte & 7 for byte in row)))
        Image.fromarray(np.uint8([[255 - round(byte / 8 * 255 / 31) for byte in Path("frame.raw").read_bytes()]])).save("frame.png")
        return ["video", "frame.png", "--flipbook", "--size", "8x1", "-o", name]

    def test_different_frames_get_different_names(self):
        for gain in (1, 2):
            self.cfa(*self.flipbook(gain, f"{gain}.flp"))
        frames = [path.read_bytes()[-8:] for path in Path().glob("*.bmp")]
        self.assertEqual([frame == sealed(frame[:4]) for frame in frames], [True, True])

    def test_another_file_with_a_frames_name_is_kept(self):
        self.cfa(*self.flipbook(1, "1.flp"))
        [frame] = Path().glob("*.bmp")
        frame.write_text("theirs")
        self.fails(self.flipbook(1, "2.flp"), frame.name, "move it away")
        self.cfa(*self.flipbook(1, "1.flp"))
        self.assertEqual(frame.read_bytes()[:2], b"BM")
