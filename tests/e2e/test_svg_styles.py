"""CSS variables in seeded, generated SVGs, against Chromium: each is drawn right, or has a warning."""

import os
import random
import shutil
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

from formats import read_rle
from support import DATA, Case, ink_of

COUNT = int(os.environ.get("CFA_SVG_COUNT", 80))
CELLS, CELL, COLUMNS = 6, 4, 20
SIMPLE = [":root", "svg", "*", "g", "rect", "use", ".a", ".b", "rect.a", "g.b", "#e1", "#e2", "#r", "[class=a]"]
OTHERS = ["g rect", "g > .a", ".a .b", "rect:first-of-type", "g:nth-child(2) rect", "rect + rect", ":not(.a)", "rect:is(.a)", "g ~ rect"]


class Generator(random.Random):
    def colour(self, names="pqr", depth=0):
        if names and depth < 2 and self.random() < 0.55:
            fallback = "," + self.colour(names, depth + 1) if self.random() < 0.7 else ""
            return f"var(--{self.choice(names)}{fallback})"
        return "#" + self.choice("02468ace") * 3

    def declarations(self):
        chosen = [self.choice(["fill", "fill", "--p", "--q", "--r"]) for _ in range(self.randint(1, 2))]
        usable = {"--p": "", "--q": "p"} if self.random() < 0.95 else {}  # now and then, a circle
        return ";".join(
            f"{name}:{self.colour(usable.get(name, 'pq' if name == '--r' else 'pqr'))}{' !important' * (self.random() < 0.1)}"
            for name in chosen
        )

    def styling(self):
        choices = [f'class="{self.choice(["a", "b", "a b"])}"', f'style="{self.declarations()}"', f'fill="{self.colour()}"']
        return " ".join(choice for choice in choices if self.random() < 0.35)

    def cell(self, number, has_uses):
        place = f'id="e{number}" x="{number * CELL}" {self.styling()}'
        if has_uses and self.random() < 0.5:
            cell = f'<use href="#{self.choice("rsu")}" {place}>{"<title>t</title>" * self.randint(0, 1)}</use>'
        else:
            cell = f'<rect width="{CELL}" height="{CELL}" {place}/>'
        for _ in range(self.randint(0, 2)):
            cell = f"<g {self.styling()}>{cell}</g>"
        return cell

    def document(self):
        selectors = SIMPLE + OTHERS * self.randint(0, 1)
        sheet = "".join(
            f"{','.join(self.sample(selectors, self.randint(1, 2)))}{{{self.declarations()}}}" for _ in range(self.randint(1, 4))
        )
        square, has_uses = f'width="{CELL}" height="{CELL}"', self.random() < 0.5
        shapes = f'<defs><rect id="r" {square} {self.styling()}/><symbol id="s"><rect {square} {self.styling()}/></symbol>'
        shapes += f'<use id="u" href="#r" {self.styling()}/></defs>'
        cells = "".join(self.cell(number, has_uses) for number in range(CELLS))
        body = f"<style>{sheet}</style>{shapes * has_uses}{cells}"
        return f'<svg xmlns="http://www.w3.org/2000/svg" width="{CELLS * CELL}" height="{CELL}">{body}</svg>'


class Variables(Case):
    def browser_shot(self):
        browser = shutil.which("chromium") or self.skipTest("no Chromium")
        places = [(seed % COLUMNS * CELLS * CELL, seed // COLUMNS * CELL) for seed in range(COUNT)]
        Path("all.html").write_text(
            "".join(f'<img src="{seed}.svg" style="position:absolute;left:{x}px;top:{y}px">' for seed, (x, y) in enumerate(places))
        )
        subprocess.run(
            [
                browser,
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                f"--user-data-dir={os.getcwd()}/profile",
                *["--no-sandbox"] * (os.geteuid() == 0),
                "--screenshot=shot.png",
                Path("all.html").resolve().as_uri(),
            ],
            capture_output=True,
            check=True,
            timeout=120,
        )
        shot = np.array(Image.open("shot.png").convert("L"))
        return [shot[y : y + CELL, x : x + CELLS * CELL] for x, y in places]

    def test_generated_documents(self):
        for seed in range(COUNT):
            Path(f"{seed}.svg").write_text(Generator(seed).document())
        said = self.cfa("image", *[f"{seed}.svg" for seed in range(COUNT)], "--format", "rle", "-o", "out").err
        warned = {seed for seed in range(COUNT) for line in said.splitlines() if f" {seed}.svg: " in line and "blank" not in line}
        wrong = [
            seed
            for seed, shot in enumerate(self.browser_shot())
            if not np.array_equal(read_rle(Path(f"out/{seed}.rle").read_bytes()), ink_of(shot))
        ]
        self.assertEqual([Path(f"{seed}.svg").read_text() for seed in wrong if seed not in warned], [])
        self.assertLess(len(warned), COUNT / 2)
        print(f"{COUNT} documents: {len(warned)} with a warning, of which {len(wrong)} differ")

    def test_the_reported_files(self):
        self.need_data()
        for name in ("var-order.svg", "var-use.svg"):
            self.same(self.convert(DATA / "cases" / name, "--strict"), np.full((10, 10), 248))
