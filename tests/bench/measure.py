"""Timing commands, and printing rows."""

import statistics
import subprocess
import time
from pathlib import Path

FOOTAGE = Path("/usr/lib/python3/dist-packages/imageio/resources/images")
COCKATOO = FOOTAGE / "cockatoo.mp4"


def run(command: str) -> bytes:
    return subprocess.run(command, shell=True, check=True, capture_output=True).stdout


def seconds(command: str) -> float:
    """Without a shell, whose start would flatter the slower command."""
    start = time.perf_counter()
    subprocess.run(command.split(), check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def race(commands: list[str], rounds: int) -> list[float]:
    """Median times. The commands take turns, so that a noisy moment costs them alike."""
    times = [[seconds(command) for command in commands] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times)]


def megabytes(command: str) -> float:
    run(f"/usr/bin/time -f %M -o peak {command}")
    return int(Path("peak").read_text()) * 1024 / 1e6


def say_time(value: float) -> str:
    return f"{value * 1000:.1f} ms" if value < 0.1 else f"{value:.2f} s"


class Table:
    def __init__(self) -> None:
        self.misses = 0
        print("| Job | cfa | Peer or limit | Target | |\n|---|---|---|---|---|")

    def row(self, job: str, ours: str, other: str, target: str, met: bool) -> None:
        self.misses += not met
        print(f"| {job} | {ours} | {other} | {target} | {'met' if met else '**missed**'} |", flush=True)

    def ratio(self, job: str, ours: float, peer: str, theirs: float, most: float) -> None:
        self.row(job, f"{say_time(ours)} ({ours / theirs:.2f})", f"{peer} {say_time(theirs)}", f"≤ {most}", ours <= most * theirs)

    def memory(self, job: str, command: str, most: float) -> None:
        peak = megabytes(command)
        self.row(job, f"{peak:.0f} MB", "", f"< {most:.0f} MB", peak < most)
