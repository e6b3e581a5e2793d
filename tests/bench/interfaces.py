"""Whole interfaces. Every figure of a link comes from the simulator."""

import json
import re
import shutil
import statistics
import subprocess
import threading
import time
from pathlib import Path

from measure import Table, race, say_time

SAMPLE = Path(__file__).resolve().parents[2] / "samples/panel"
BYTE_SECONDS = 10 / 115200
JAPANESE = "起動停止設定言語接続名前警報水位運転中自動固定再確認画面戻るポンプメニューネットワーク"


def write_project() -> str:
    """The sample's nine pages, with all Latin letters, and with made-up Japanese in place of French."""
    shutil.copytree(SAMPLE, "nine", dirs_exist_ok=True)
    style = Path("nine/pixels/parts/style.ini")
    style.write_text(style.read_text().replace("charset = ascii", "fallback = WenQuanYi Micro Hei"))
    language = Path("nine/pixels/language.ini")
    language.write_text(language.read_text().replace("Français -> fr", "日本語 -> ja"))
    originals = re.findall(r'msgid "(.+)"', Path("nine/po/de.po").read_text())
    strings = {text: (JAPANESE * 2)[3 * i:][:5] + "{}" * ("{}" in text) for i, text in enumerate(originals)}
    Path("nine/ja.json").write_text(json.dumps(strings))
    return "cfa ui nine/pixels/home.ini nine/pixels/*.ini --strings nine/po/de.po --strings nine/ja.json -o nine.ui"


def building(table: Table) -> None:
    command = write_project()
    pages = [f"cfa screen {page} -o page.screen" for page in Path("nine/pixels").glob("*.ini")]
    whole, *each = race([command, *pages], 5)
    size = Path("nine.ui").stat().st_size
    table.row("nine pages in English, German and Japanese", f"{size / 1000:.1f} kB", "", "≤ 50 kB", size <= 50000)
    table.ratio("building them", whole, "the slowest page", max(each), 4)


def key_costs(screen: str, keys: list[str]) -> tuple[float, float]:
    """The median time on the wire of what each key changes, and the median of its time beyond that."""
    sim = subprocess.Popen("cfa sim --pty port --link 115200 --keys -".split(), stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
    assert sim.stdin and sim.stdout and sim.stdout.readline()
    command = f"cfa run nine.ui --set @screen={screen} --port port --trace --refresh 0"
    panel = subprocess.Popen(command.split(), stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, bufsize=0)
    lines: list[tuple[float, bytes]] = []
    reader = threading.Thread(target=lambda: lines.extend((time.perf_counter(), line) for line in panel.stderr or []))
    reader.start()
    time.sleep(2)
    wire, beyond = [], []
    for key in keys:
        lines.clear()
        sim.stdin.write(f"{key}\n".encode())
        time.sleep(0.9)
        pressed = next(at for at, line in lines if b"< 80 01" in line)
        shown = [at for at, line in lines if b"< 68 01" in line][-1]
        wire.append(BYTE_SECONDS * sum(stream_bytes(line) for _, line in lines))
        beyond.append(shown - pressed - wire[-1])
    panel.kill()
    reader.join()
    sim.terminate()
    sim.communicate()
    return statistics.median(wire), statistics.median(beyond)


def stream_bytes(line: bytes) -> int:
    """Only pixels count, and no command. A trace gives the size of a stream that it cuts short."""
    sent = line.partition(b" > ")[2]
    size = re.search(rb"(\d+) bytes", sent)
    return 0 if sent.startswith(b"28 0") else int(size[1]) if size else len(sent.split())


def interfaces(table: Table) -> None:
    building(table)
    for job, screen, keys in (("moving in a menu", "settings", ["down", "up"] * 4), ("stepping a number", "contrast", ["up"] * 8)):
        wire, beyond = key_costs(screen, keys)
        limit = f"its pixels {say_time(wire)}"
        table.row(f"a key to the glass at 115200 baud, {job}", say_time(wire + beyond), limit, "≤ 10 ms more", beyond <= 0.01)
