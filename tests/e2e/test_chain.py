"""Whatever happened before, one clean build and deploy leave the card equal to a fresh build."""

import os
import random
import shutil
import subprocess
import time
from pathlib import Path

from PIL import Image

from formats import read_index_as_release_1_2, sealed, write_index_as_release_1_2
from support import CFA, Case, noise

SECTIONS = {
    "record.cal": "[file record.cal]\nsource = record.cal\n",
    "large.bin": "[file large.bin]\nsource = large.bin\n",
    "notes.txt": "[file notes.txt]\nsource = notes.txt\n",
    "logo.bmp": "[image logo.bmp]\nsource = f1.png\n",
    "book": "[video book]\nsource = f%d.png\nflipbook = yes\n",
}


def files(folder):
    """A deploy's index and block checksums are left out, and nothing else."""
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if not path.name.startswith("CFA")}


class Chain(Case):
    def edit_source(self, name=None):
        """Most edits keep the size, and some keep the CRC-32 and the time of writing too."""
        name = name or self.random.choice(["record.cal", "large.bin", "notes.txt", "f1.png", "f2.png"])
        before = os.stat(name) if os.path.exists(name) else None
        if name == "record.cal":
            Path(name).write_bytes(sealed(self.random.randbytes(12)))
        elif name == "large.bin":
            self.blocks[self.random.randrange(len(self.blocks))] = sealed(self.random.randbytes(252))
            Path(name).write_bytes(b"".join(self.blocks))
        elif name == "notes.txt":
            Path(name).write_bytes(self.random.randbytes(self.random.choice([0, 300, 300])))
        else:
            Image.fromarray(noise(8, 8, self.random.randrange(1000))).save(name)
        if before and self.random.random() < 0.5:
            os.utime(name, ns=(before.st_atime_ns, before.st_mtime_ns))

    def edit_manifest(self):
        Path("cfa.ini").write_text("".join(self.random.sample(sorted(SECTIONS.values()), self.random.randint(3, 5))))

    def kill_a_build(self):
        """It is killed a moment after it has begun on its outputs, unless it has none to write."""
        build = self.start("build", "-o", "out", "--force", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while build.poll() is None and not Path("out/.cfa-journal").exists():
            time.sleep(0.0002)
        time.sleep(self.random.random() / 200)
        build.kill()
        build.wait()

    def interrupt_a_deploy(self):
        port = f"sim:m,unplug-after={self.random.choice([20, 60, 200, 700]) + self.random.randrange(20)}"
        done = subprocess.run([CFA, "deploy", "out", "--prune", "--port", port], capture_output=True, env=self.env)
        self.assertIn(done.returncode, (0, 1), done.stderr)

    def let_release_1_2_rewrite_the_index(self):
        index = Path("m/card/CFAINDEX.DAT")
        if index.exists() and index.read_bytes() == sealed(index.read_bytes()[:-4]) and index.stat().st_size > 4:
            index.write_bytes(write_index_as_release_1_2(read_index_as_release_1_2(index.read_bytes())))

    def check(self):
        self.cfa("build", "-o", "out")
        self.cfa("deploy", "out", "--prune")
        shutil.rmtree("fresh", ignore_errors=True)
        self.cfa("build", "-o", "fresh")
        fresh, card = files("fresh/card"), files("m/card")
        self.assertEqual(files("out/card"), fresh)
        self.assertEqual({name: card.get(name) for name in fresh}, fresh)
        self.assertEqual({file["name"] for file in self.json("ls")["files"]}, set(fresh))

    def test_random_histories(self):
        steps = [self.edit_source] * 4 + [self.edit_manifest, self.kill_a_build, self.kill_a_build, self.interrupt_a_deploy]
        steps += [self.interrupt_a_deploy, self.let_release_1_2_rewrite_the_index, lambda: self.cfa("build", "-o", "out")]
        for seed in range(int(os.environ.get("CFA_SEEDS", 6))):
            with self.subTest(seed=seed):
                self.random = random.Random(seed)
                self.blocks = [sealed(bytes(252))] * 130
                for folder in ("out", "m"):
                    shutil.rmtree(folder, ignore_errors=True)
                for name in ("record.cal", "large.bin", "notes.txt", "f1.png", "f2.png"):
                    self.edit_source(name)
                self.edit_manifest()
                for _ in range(3):
                    for step in self.random.choices(steps, k=8):
                        step()
                    self.check()
