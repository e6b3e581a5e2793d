"""Testing, comparing, packing and deploying a release."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

from measure import FOOTAGE, Table, megabytes, race, run, say_time

SAMPLES = Path(__file__).resolve().parents[2] / "samples"


def snapshots(table: Table, count: int) -> None:
    shutil.rmtree("tested", ignore_errors=True)
    shutil.copytree(SAMPLES / "monitor", "tested")
    with open("tested/cfa.ini", "a") as manifest:
        for number in range(count):
            manifest.write(f"[snapshot s{number}]\nsource = status.screen\nset = memory={number % 100}\n")
    run("cfa test tested -o tested/out --update")
    (taken,) = race(["cfa test tested -o tested/out"], 5)
    table.row(f"`cfa test` of {count} snapshots", say_time(taken), "", f"≤ {count // 100} s", taken <= count / 100)


def make_builds(count: int) -> None:
    """Each picture is another part of a photograph, and one differs between the builds."""
    shutil.rmtree("packed", ignore_errors=True)
    os.makedirs("packed/art")
    photo = Image.open(FOOTAGE / "astronaut.png").convert("L")
    for number in range(count):
        left, top = number % 250, number // 250 * 20 + number % 17
        photo.crop((left, top, left + 244, top + 68)).save(f"packed/art/p{number}.png", compress_level=1)
    Path("packed/cfa.ini").write_text("[project]\nname = Bench\nversion = 1\n[image *.bmp]\nsource = art/*.png\n")
    run("cfa build packed -o packed/old")
    Image.fromarray(255 - np.array(Image.open("packed/art/p7.png"))).save("packed/art/p7.png")
    run("cfa build packed -o packed/new")
    Path("packed/diff").write_text("cfa diff packed/old packed/new; [ $? = 3 ]\n")
    Path("packed/peer").write_text("cd packed; rm -f peer.zip; zip -qr peer.zip new; find new -type f -exec sha256sum {} +\n")


def packets(source: str) -> int:
    trace = subprocess.run(["cfa", "deploy", source, "--port", "sim:packed/m", "--trace"], capture_output=True, check=True).stderr
    return trace.count(b" > ")


def pictures(table: Table, count: int) -> None:
    make_builds(count)
    compared, packed, peer = race(["sh packed/diff", "cfa pack packed/new -o packed/r.zip", "sh packed/peer"], 5)
    table.row(f"`cfa diff` of {count} pictures", say_time(compared), "", f"≤ {count / 2500} s", compared <= count / 2500)
    table.ratio("`cfa pack` of them", packed, "zip and sha256sum", peer, 1.0)
    run("cfa deploy packed/r.zip --port sim:packed/m")
    release, folder = packets("packed/r.zip"), packets("packed/new")
    table.row("deploying it to a unit that has it", f"{release} packets", f"its folder {folder}", "≤ 20 more", release <= folder + 20)
    size = json.loads(run("cfa inspect packed/r.zip --json"))["bytes"] / 1e6
    commands = ("pack packed/new -o packed/r.zip", "deploy packed/r.zip --port sim:packed/m", "diff packed/new packed/r.zip")
    for command in commands:
        peak = megabytes(f"cfa {command}")
        job = f"memory of `cfa {command.split()[0]}`"
        table.row(job, f"{peak:.0f} MB", f"the release {size:.0f} MB", "≤ 20 MB more", peak <= size + 20)


def releases(table: Table) -> None:
    for scale in (1, 10):
        snapshots(table, 100 * scale)
        pictures(table, 500 * scale)
