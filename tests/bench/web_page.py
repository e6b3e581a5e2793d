"""A release's web page, in headless Chromium. It reaches cfa sim through the tests' stand-in for Web Serial."""

import contextlib
import importlib
import random
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Iterator

from measure import Table, run, say_time, seconds
from studio import chromium

ROOT = Path(__file__).resolve().parents[2]
# It runs from the page's start, since the driver's own scripts have to wait until the page is idle.
NOTE_FIRST_PICTURE = """window.firstPicture = new Promise((resolve) => (function look() {
  if (document.getElementById("try")?.hidden === false) requestAnimationFrame(() => resolve(performance.now() / 1000));
  else requestAnimationFrame(look);
})());"""
KEY = """const key = [...document.querySelectorAll("#keys button")].find((each) => each.textContent === arguments[0]);
const start = performance.now();
key.click();
return (performance.now() - start) / 1000;"""
LOAD = """const [names, done, start] = [...arguments, performance.now()];
for (const name of names) standIn.ports[standIn.add(name, {})].plugIn();
(function look() {
  const passed = document.querySelectorAll(".pass").length;
  if (document.querySelectorAll(".pass, .fail").length < names.length) setTimeout(look, 5);
  else done(passed === names.length ? (performance.now() - start) / 1000 : 1e9);
})();"""


@contextlib.contextmanager
def modules(count: int) -> Iterator[list[str]]:
    shutil.rmtree("web-cards", ignore_errors=True)
    names = [f"port{number}" for number in range(count)]
    commands = [f"cfa sim --pty {name} --link 115200 --card web-cards/{name}" for name in names]
    sims = [subprocess.Popen(command.split(), stdout=subprocess.PIPE) for command in commands]
    assert all(sim.stdout and sim.stdout.readline() for sim in sims)
    yield names
    for sim in sims:
        sim.terminate()
        sim.communicate()


def trying(table: Table, browser: Any) -> None:
    run(f"cfa build {ROOT}/samples/panel -o web-panel && cfa pack web-panel -o panel.html")
    browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": NOTE_FIRST_PICTURE})
    browser.get(Path("panel.html").resolve().as_uri())
    first = browser.execute_async_script("firstPicture.then(arguments[0])")
    table.row("opening samples/panel's page, to its first picture", say_time(first), "", "≤ 0.5 s", first <= 0.5)
    median = statistics.median(browser.execute_script(KEY, key) for key in ["Enter", "Exit"] * 8)
    table.row("a key to its picture", say_time(median), "", "≤ 16 ms", median <= 0.016)


def loading(table: Table, browser: Any) -> None:
    Path("web").mkdir(exist_ok=True)
    Path("web/a.bin").write_bytes(random.Random(1).randbytes(24600))
    Path("web/cfa.ini").write_text("[project]\nname = A\nversion = 1\n[file a.bin]\nsource = a.bin\n")
    run("cfa build web -o web-out && cfa pack web-out -o web.html && cfa pack web-out -o web.zip")
    own = Path("web.html").stat().st_size - 24600
    table.row("the page's size, beyond its assets", f"{own / 1000:.0f} kB", "", "≤ 400 kB", own <= 400000)
    with modules(1):
        command = seconds("cfa deploy web.zip --port port0")
    sys.path.append(str(ROOT / "tests/browser"))
    importlib.import_module("serial_bridge").start_bridge(browser)
    times = []
    for count in (1, 16):
        browser.get(Path("web.html").resolve().as_uri())
        time.sleep(1)
        with modules(count) as names:
            times.append(browser.execute_async_script(LOAD, names))
    table.ratio("loading 24,600 bytes at 115200 baud", times[0], "cfa deploy", command, 1.1)
    table.ratio("16 modules at once", times[1], "one module", times[0], 1.25)


def web_page(table: Table) -> None:
    with chromium() as browser:
        trying(table, browser)
    with chromium() as browser:
        loading(table, browser)
