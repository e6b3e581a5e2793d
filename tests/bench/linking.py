"""What crosses the link. Every figure here comes from the simulator."""

import contextlib
import importlib
import json
import math
import random
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from measure import COCKATOO, FOOTAGE, Table, megabytes, run, say_time, seconds

sys.path.append(str(Path(__file__).resolve().parents[1] / "e2e"))
formats = importlib.import_module("formats")

FULL_SCREEN = "--size 244x68 --fit stretch --fps 10"
SIM_TURNAROUND = 0.001


@contextlib.contextmanager
def paced_pty(options: str = "") -> Iterator[None]:
    sim = subprocess.Popen(f"cfa sim --pty port --link 115200 {options}".split(), stdout=subprocess.PIPE)
    assert sim.stdout and sim.stdout.readline()
    yield
    sim.terminate()
    sim.communicate()


def frames_of(clip: str) -> list[Any]:
    return list(formats.clip_frames(Path(clip).read_bytes()))


def psnr(table: Table, source: str, least: float, end: int) -> None:
    """What the paced module showed, in the middle of each frame's time, against FFmpeg's own scaling."""
    raw = run(f"ffmpeg -i {source} -t {end} -vf fps=10:round=up,scale=244:68,format=gray -f rawvideo -")
    wanted = np.rint((255 - np.frombuffer(raw, np.uint8).reshape(-1, 68, 244).astype(float)) * 31 / 255)
    run(f"cfa video {source} {FULL_SCREEN} --duration {end} --link 115200 -o link.clip")
    with paced_pty("--record seen.clip"):
        taken = seconds("cfa play link.clip --port port")
    seen = frames_of("seen.clip")
    errors = [((formats.screen_at(seen, 100 * tick + 50) / 8 - wanted[tick]) ** 2).mean() for tick in range(20, 10 * end)]
    value = 10 * math.log10(31**2 / float(np.mean(errors)))
    table.row(f"{Path(source).name} at 115200 baud, PSNR from 2 to {end} s", f"{value:.1f} dB", "", f"≥ {least} dB", value >= least)
    table.row("the same, frames shown", f"{len(seen)} in {taken:.2f} s", f"{10 * end} in {end} s", "all, within 0.3 s", len(seen) == 10 * end and taken < end + 0.3)


def shortest_delta(before: bytes, after: bytes) -> int:
    """One transparent stream over the whole screen, even where it would have to blank a pixel."""
    best, unchanged, equal = [0], 0, 0
    for at, pixel in enumerate(after):
        unchanged = unchanged + 1 if pixel == before[at] else 0
        equal = equal + 1 if at and pixel == after[at - 1] else 1
        best.append(min(best[at] + 1, best[at + 1 - min(max(unchanged, equal), 255)] + 3))
    return 10 + best[-1]


def exactness(table: Table, source: str) -> None:
    run(f"cfa video {source} {FULL_SCREEN} --duration 6 --exact --refresh 0 -o exact.clip")
    frames = frames_of("exact.clip")
    ours = sum(frame[1] for frame in frames[1:])
    limit = sum(shortest_delta(a[3].tobytes(), b[3].tobytes()) for a, b in zip(frames, frames[1:]))
    table.row(f"`--exact` on {Path(source).name}", f"{ours} bytes ({ours / limit:.2f})", f"one delta stream {limit}", "≤ 1.15", ours <= 1.15 * limit)


def wire(table: Table) -> None:
    run(f"ffmpeg -y -stream_loop 4 -i {COCKATOO} -an -c copy cockatoo-looped.mp4")
    for source, least, end in (("vtest.avi", 38, 6), ("vtest.avi", 38, 60), (str(COCKATOO), 21, 6), ("cockatoo-looped.mp4", 21, 60)):
        psnr(table, source, least, end)
    run("ffmpeg -y -f lavfi -i color=white:s=244x68:r=10:d=6,drawtext=text='Scrolling\\ text':fontsize=40:x=244-t*90:y=14 -c:v ffv1 scrolling-text.mkv")
    for source in ("vtest.avi", str(COCKATOO), str(FOOTAGE / "newtonscradle.gif"), "scrolling-text.mkv"):
        exactness(table, source)


def fill_folder(count: int, size: int) -> None:
    shutil.rmtree("files", ignore_errors=True)
    shutil.rmtree("rack", ignore_errors=True)
    Path("files").mkdir()
    for number in range(count):
        Path(f"files/f{number:04}.bin").write_bytes(random.Random(number).randbytes(size))


def rack(count: int) -> str:
    shutil.rmtree("rack", ignore_errors=True)
    return "cfa deploy files " + " ".join(f"--port sim:rack/{number},link=115200" for number in range(count))


def packets_sent() -> int:
    return run("cfa deploy files --port sim:rack/0 --trace 2>&1").count(b" > ")


def deploy(table: Table) -> None:
    for size in (24600, 246000):
        fill_folder(1, size)
        with paced_pty():
            taken = json.loads(run("cfa deploy files --port port --json"))["modules"][0]["seconds"]
        limit = size / 123 * ((128 + 5 + 6 + 128) / 11520 + 2 * SIM_TURNAROUND)
        table.ratio(f"verified upload of {size:,} bytes at 115200 baud", taken, "stop-and-wait limit", limit, 1.05)
    fill_folder(1, 24600)
    one = seconds(rack(1))
    for count in (16, 160):
        table.ratio(f"{count} modules at once", seconds(rack(count)), "one module", one, 1.25)
    table.memory("64 modules, their simulators included", rack(64), 64)
    table.memory("640 modules, likewise", rack(640), 640)
    firsts = []
    for count in (100, 1000):
        fill_folder(count, 100)
        firsts.append(packets_sent())
        sent, limit = packets_sent(), 12 + 2 * count + math.ceil(Path("rack/0/card/CFAINDEX.DAT").stat().st_size / 123)
        table.row(f"unchanged deploy of {count} files", f"{sent} packets", f"limit {limit:.0f}", "≤ the limit", sent <= limit)
    table.row("first deploy of 1000 files", f"{firsts[1]} packets", f"100 files: {firsts[0]}", "≤ 10 times", firsts[1] <= 10 * firsts[0])


def line(table: Table) -> None:
    for size in (1000000, 10000000):
        fill_folder(1, size)
        first = packets_sent()
        changed = bytearray(Path("files/f0000.bin").read_bytes())
        changed[size // 2] ^= 1
        Path("files/f0000.bin").write_bytes(changed)
        sent = packets_sent()
        table.row(f"one changed byte in {size // 1000000} MB", f"{sent} packets ({sent / first:.2%})", f"first load {first}", "≤ 2%", sent <= first / 50)
        Path("rack/card").mkdir()
        cable = size / 123 * ((128 + 5 + 6 + 128) / 11520 + 2 * SIM_TURNAROUND)
        taken = seconds("cfa deploy files --port reader:rack/card")
        table.row("the same file to `reader:`, on this machine's disk", say_time(taken), f"115200 baud {cable:.0f} s", "≤ a thousandth", taken <= cable / 1000)
