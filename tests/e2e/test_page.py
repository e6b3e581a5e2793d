"""preview.html, in headless Chromium."""

import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

from support import V1, Case, ink_of, noise

TEXT = "A line long enough to need wrapping at its last space"
HELPERS = """
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const card = (name) => [...document.querySelectorAll("section")].find((each) => each.firstChild.textContent.endsWith(name));
function reds(name) {
  const data = card(name).querySelector("canvas").getContext("2d").getImageData(0, 0, 976, 272).data;
  return Array.from({ length: 244 * 68 }, (_, i) => data[(Math.floor(i / 244) * 4 * 976 + (i % 244) * 4) * 4]);
}
function enter(element, value, event) {
  element.value = value;
  element.dispatchEvent(new Event(event));
}
"""
PROBE = """
(async () => {
  while (!document.body.dataset.ready) await pause(20);
  const found = { title: document.querySelector("h1").textContent, picture: reds("p.rle"), frames: [] };
  for (let i = 0; i < 6; i++, await pause(60)) found.frames.push(reds("move.clip").join());
  found.frames = new Set(found.frames).size;
  const box = card("f.cff").querySelector("textarea");
  enter(box, INPUT, "input");
  found.text = reds("f.cff");
  enter(box, "é\\n".repeat(9), "input");
  found.warning = card("f.cff").querySelector(".warning").textContent;
  enter(document.getElementById("shades"), "16", "change");
  found.shades = new Set(reds("p.rle")).size;
  enter(document.getElementById("panel"), "tml", "change");
  found.blue = reds("p.rle").pop();
  found.times = card("p.rle").querySelector("table").textContent;
  document.body.textContent = JSON.stringify(found);
})();
"""


SCREEN_PROBE = """
(async () => {
  while (!document.body.dataset.ready) await pause(20);
  const found = { drawn: reds("s.screen"), text: card("s.screen").textContent };
  document.documentElement.style.width = "390px";
  found.width = Math.max(...[...document.body.querySelectorAll("*")].map((each) => each.getBoundingClientRect().right));
  found.markup = document.querySelectorAll("img").length;
  document.body.textContent = JSON.stringify(found);
})();
"""
EVERY_KIND = f"""\
background = back.png
[text t]
box = 2,2,100,16
value = مرحبا <img src=x>
[text w]
box = 104,0,70,44
wrap = yes
align = bottom-right
colour = white
fill = #444
[bar b]
box = 2,20,90,5
direction = left
[graph g]
box = 2,27,40,20
[graph a]
box = 46,27,40,20
style = area
min = 0
[image i]
box = 80,10,40,40
source = *.png
[video v]
box = 2,50,32,16
source = {V1}/project/move.gif
value = pause
[list m]
box = 176,0,68,45
align = centre
""" + "".join(f"item = Item number {n}\n" for n in range(6))


def shades_of(reds):
    return np.rint(((226 - np.reshape(reds, (68, 244))) / (226 - 18) - 0.05) / 0.95 * 31) * 8


class Page(Case):
    def run_probe(self, page, probe=PROBE, given=TEXT):
        browser = shutil.which("chromium") or self.skipTest("Chromium is not installed")
        Path("probe.html").write_text(page.replace("</body>", f"<script>const INPUT = {json.dumps(given)};{HELPERS}{probe}</script></body>"))
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
                 "--disable-sync", f"--user-data-dir={os.path.abspath('profile')}", "--virtual-time-budget=5000", "--dump-dom"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        dom = subprocess.run([browser, *flags, Path("probe.html").resolve().as_uri()], capture_output=True, text=True, timeout=90).stdout
        return json.loads(html.unescape(re.search(r"<body[^>]*>(.*)</body>", dom, re.S)[1]))

    def test_the_page(self):
        title = "</script><img src=x onerror=alert(1)> & <!--"
        Image.fromarray(noise(100, 40)).save("p.png")
        Path("cfa.ini").write_text(f"[project]\nname = {title}\n[image p.rle]\nsource = p.png\n[font f.cff]\nsource = DejaVu Sans\nsize = 14\n"
                                   f"[video move.clip]\nsource = {V1}/project/move.gif\n[splash s.splash]\nmodel = cfa533\nline = Hi\n")
        self.cfa("build", "-o", "out")
        page = Path("out/preview.html").read_text()
        self.assertNotRegex(page, "https?:|<img")
        found = self.run_probe(page)

        self.assertEqual(found["title"], title)
        self.same(shades_of(found["picture"])[:40, :100], ink_of(noise(100, 40)))
        self.assertEqual((found["shades"], found["frames"]), (16, 3))
        self.assertLess(found["blue"], 50)
        self.assertRegex(found["warning"], "Overflows.*Missing: é")
        self.assertIn("9600 baud", found["times"])
        self.cfa("deploy", "out")
        self.cfa("print", TEXT, "--font", "f.cff")
        self.same(shades_of(found["text"]), self.screen())

    def test_a_screen_is_drawn_as_libcfa_draws_it(self):
        Image.fromarray(noise(244, 68)).save("back.png")
        Image.fromarray(np.dstack([noise(40, 40, 2), noise(40, 40, 3)])).save("glass.png")
        self.layout(EVERY_KIND)
        Path("cfa.ini").write_text("[screen s.screen]\nsource = s.ini\n")
        self.cfa("build", "-o", "out")
        found = self.run_probe(Path("out/preview.html").read_text(), SCREEN_PROBE)

        self.same(shades_of(found["drawn"]), self.drawn("out/host/s.screen") * 8)
        self.assertRegex(found["text"], "cfa studio.*s.ini:7: .*<img src=x>")
        self.assertLessEqual(found["width"], 390)
        self.assertEqual(found["markup"], 0)

    def test_under_watch_it_reloads(self):
        Path("cfa.ini").write_text("[screen s.screen]\nsource = s.ini\n")
        self.layout("[bar before]\nbox = 0,0,9,9")
        watch = self.start("build", "-o", ".", "--watch", stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        watch.stderr.readline()
        old = Path("preview.html").read_text()
        self.layout("[bar after]\nbox = 0,0,9,9")
        watch.stderr.readline()
        # The probe's copy never changes, so it may only reload once.
        how = "performance.getEntriesByType('navigation')[0].type"
        probe = f"pause(2000).then(() => (document.body.textContent = JSON.stringify({how})));"
        for page, expected in ((old, "reload"), (Path("preview.html").read_text(), "navigate")):
            self.assertEqual(self.run_probe(page.replace("if (build.edition)", f"if (build.edition && {how} !== 'reload')"), probe), expected)
