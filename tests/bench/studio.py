"""The studio, in headless Chromium. The page itself takes the times, from an event to a decoded picture."""

import contextlib
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Iterator

from measure import Table, run, say_time
from screens import core_seconds
from selenium import webdriver

HARBOUR = Path(__file__).resolve().parents[2] / "samples/harbour"
HELPERS = """
const done = arguments[arguments.length - 1];
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const nameOf = (each) => each.getAttribute("aria-label") ??
  (each.labels?.[0]?.querySelector("small") ?? each.labels?.[0] ?? each).textContent;
async function until(find) { while (!find()) await pause(2); return find(); }
const named = (name) => until(() => [...document.querySelectorAll("button, input")].find((each) => nameOf(each) === name));
const picture = () => until(() => document.querySelector(".glass img[src]:not([hidden])"));
async function timeTyping(name, values, events) {
  const [input, image, times] = [await named(name), await picture(), []];
  for (const value of values) {
    await pause(150);
    const [start, shown] = [performance.now(), new Promise((resolve) => (image.onload = resolve))];
    input.value = value;
    for (const event of events) input.dispatchEvent(new Event(event));
    await shown;
    await image.decode();
    times.push((performance.now() - start) / 1000);
  }
  return times;
}
const numbers = (first) => Array.from({length: 15}, (_, i) => first + i);
"""
SCRIPTS = {
    "a picture's setting": '(await named("tower.bmp")).click();'
    'return timeTyping("gamma", numbers(12).map((n) => n / 10), ["input", "change"]);',
    "a screen's setting": '(await named("harbour.screen")).click(); (await named("clock")).click();'
    'return timeTyping("size", numbers(12), ["input", "change"]);',
    "a trial value": 'return timeTyping("Try clock", numbers(100), ["input"]);',
}
DRAG = """
const box = await named("tide"), {x, y} = box.getBoundingClientRect(), start = performance.now();
box.dispatchEvent(new PointerEvent("pointerdown", {clientX: x, clientY: y, bubbles: true}));
for (let i = 1; i <= 120; i++) {
  dispatchEvent(new PointerEvent("pointermove", {clientX: x - 2 * i, clientY: y - i}));
  await new Promise(requestAnimationFrame);
}
const hasFollowed = box.getBoundingClientRect().x < x - 100;
dispatchEvent(new PointerEvent("pointercancel"));
return hasFollowed ? 120000 / (performance.now() - start) : 0;
"""

KEYS = """
const [keys, image, times] = [[await named("Down key"), await named("Up key")], await picture(), []];
for (const n of numbers(0)) {
  await pause(150);
  const [start, shown] = [performance.now(), new Promise((resolve) => (image.onload = resolve))];
  keys[n % 2].click();
  await shown;
  await image.decode();
  times.push((performance.now() - start) / 1000);
}
return times;
"""
OPEN_VIEW = """
const start = performance.now();
(await named("%s")).click();
await until(() => document.querySelector("%s"));
await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
return (performance.now() - start) / 1000;
"""


@contextlib.contextmanager
def chromium() -> Iterator[Any]:
    with tempfile.TemporaryDirectory() as profile:
        options: Any = webdriver.ChromeOptions()
        flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update", "--window-size=1280,860"]
        for flag in [*flags, f"--user-data-dir={profile}", *["--no-sandbox"] * (os.geteuid() == 0)]:
            options.add_argument(flag)
        with webdriver.Chrome(options=options) as browser:
            yield browser


def in_page(browser: Any, script: str) -> Any:
    return browser.execute_async_script(f"{HELPERS} (async () => {{ {script} }})().then(done);")


@contextlib.contextmanager
def opened(browser: Any, folder: str) -> Iterator[tuple["subprocess.Popen[bytes]", float]]:
    """Gives the server, and the seconds from starting it to the first picture."""
    start = time.perf_counter()
    with subprocess.Popen(
        ["cfa", "studio", "--no-open", "--port", "sim:studio", folder], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as server:
        try:
            assert server.stdout
            browser.get(server.stdout.readline().decode().strip())
            in_page(browser, "await (await picture()).decode();")
            yield server, time.perf_counter() - start
        finally:
            server.terminate()


def make_project(folder: str, copies: int, pictures: int = 0) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(HARBOUR, folder)
    text = (HARBOUR / "cfa.ini").read_text() + "\n[screen harbour.screen]\nsource = harbour.ini\n"
    assets = text[text.index("[font") :]
    for copy in range(1, copies):
        text += "".join(line.replace(".", f"{copy}.") if line.startswith("[") else line for line in assets.splitlines(True))
    text += "".join(f"[image p{number}.bmp]\nsource = art/boat.svg\n" for number in range(pictures))
    Path(folder, "cfa.ini").write_text(text)
    with Path(folder, "harbour.ini").open("a") as layout:
        layout.writelines(
            f"\n[text t{number}]\nbox = {number * 8},58,24,10\nsize = 8\nvalue = {number}\n" for number in range(3 * copies - 3)
        )


def editing(table: Table, browser: Any, size: str, copies: int) -> None:
    make_project("studio-project", copies)
    with opened(browser, "studio-project") as (_, first):
        table.row(f"{size}: the first picture", say_time(first), "", "≤ 1 s", first <= 1)
        for (job, script), most in zip(SCRIPTS.items(), (0.1, 0.1, 0.03)):
            median = statistics.median(in_page(browser, script))
            table.row(f"{size}: {job}", say_time(median), "", f"≤ {most * 1000:.0f} ms", median <= most)
        rate = in_page(browser, DRAG)
        table.row(f"{size}: dragging a box", f"{rate:.0f} frames a second", "", "≥ 30", rate >= 30)


def large_project(table: Table, browser: Any) -> None:
    make_project("studio-project", 1, pictures=494)
    run("cfa build studio-project -o studio-project/out")
    with opened(browser, "studio-project") as (server, first):
        table.row("500 assets: the list and a picture", say_time(first), "", "≤ 2 s", first <= 2)
        in_page(browser, "for (const n of numbers(0)) { (await named(`p${n}.bmp`)).click(); await picture(); }")
        in_page(browser, '(await named("Deploy")).click(); (await named("Close")).click();')
        time.sleep(1)
        before = core_seconds(server)
        time.sleep(10)
        idle = (core_seconds(server) - before) / 10
        table.row("500 assets: idle, with the page open", f"{idle:.2%} of a core", "", "< 1%", idle < 0.01)
        status = Path(f"/proc/{server.pid}/status").read_text()
        peak = int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6
        table.row("500 assets: the server's peak, with a deploy", f"{peak:.0f} MB", "", "< 200 MB", peak < 200)


def make_interface(folder: str) -> None:
    """50 screens of ten strings each, in 8 languages."""
    shutil.rmtree(folder, ignore_errors=True)
    Path(folder).mkdir()
    Path(folder, "cfa.ini").write_text("[ui f.ui]\nsource = s*.ini\nstrings = *.po\n")
    for screen in range(50):
        items = "".join(f"item = Item {screen} {n}\n" for n in range(1, 10))
        labels = "".join(f"[rect r{n}]\nbox = {170 + 7 * n},4,5,5\n" for n in range(8))
        Path(folder, f"s{screen:02}.ini").write_text(
            f"[screen]\non-right = s{(screen + 1) % 50:02}\n[text tide]\nbox = 130,30,99,16\nvalue = Item {screen} 0\n"
            f"[list m]\nbox = 120,14,120,50\nkeys = yes\n{items}{labels}"
        )
    for language in "abcdefgh":
        entries = (f'msgid "Item {s} {n}"\nmsgstr "{language} {s} {n}"\n' for s in range(50) for n in range(10))
        Path(folder, f"{language}.po").write_text("\n".join(entries))


def whole_interface(table: Table, browser: Any) -> None:
    make_interface("studio-project")
    with opened(browser, "studio-project"):
        median = statistics.median(in_page(browser, KEYS))
        table.row("50 screens: a key to its picture", say_time(median), "", "≤ 30 ms", median <= 0.03)
        select_all = 'document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "a", ctrlKey: true, bubbles: true}));'
        rate = in_page(browser, select_all + DRAG)
        table.row("50 screens: dragging ten fields", f"{rate:.0f} frames a second", "", "60", rate >= 59)
        for job, tab, selector in (("the map", "Map", ".map img"), ("500 strings in 8 languages", "Translations", ".strings td")):
            taken = in_page(browser, OPEN_VIEW % (tab, selector))
            table.row(f"50 screens: opening {job}", say_time(taken), "", "≤ 1 s", taken <= 1)


def studio(table: Table) -> None:
    with chromium() as browser:
        editing(table, browser, "harbour", 1)
        editing(table, browser, "ten times harbour", 10)
        large_project(table, browser)
        whole_interface(table, browser)
