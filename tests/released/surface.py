"""Usage: surface.py PREFIX. Prints all that an installation promises to scripts, a line each."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

PREFIX = Path(sys.argv[1]).resolve()
ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "tests/data"
Lines = Iterator[str]


def cfa(words: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([PREFIX / "bin/cfa", *words.split()], capture_output=True, text=True, stdin=subprocess.DEVNULL)


def options_by_command() -> dict[str, list[tuple[str, str]]]:
    """From the zsh completions, which tell whether each takes a value, and its choices."""
    blocks = re.findall(r"^(\w+)\)\n(.*?)^  ;;", cfa("manual zsh").stdout, re.S | re.M)
    return {command: re.findall(r"'\*--([\w-]+)\[.*\](.*)'", block) for command, block in blocks}


def commands() -> Lines:
    for command, options in options_by_command().items():
        yield f"command {command}"
        for name, value in options:
            yield f"option {command} --{name}{' VALUE' if value else ''}"
            for choices in re.findall(r"\((.*)\)", value):
                yield from (f"choice {command} --{name} {choice}" for choice in choices.split())


def manifest_keys() -> Lines:
    """Every option is tried as a key in every kind of section."""
    options = options_by_command()
    keys = sorted({name for each in options.values() for name, _ in each} | {"source", "no-such-key"})
    for kind in ["project", "file", *options]:
        heading = "project" if kind == "project" else f"{kind} name"
        Path("keys.ini").write_text(f"[{heading}]\n" + "".join(f"{key} = 1\n" for key in keys))
        unknown = re.findall(r'has no key "([\w-]+)"', cfa("build keys.ini -o out").stderr)
        if "no-such-key" in unknown:
            yield from (f"key [{kind}] {key}" for key in keys if key not in unknown)


def simulator_settings() -> Lines:
    def is_known(name: str) -> bool:
        return "has no setting" not in cfa(f"info --port sim:settings,{name}").stderr

    assert not is_known("no-such-setting")
    yield from (f"setting sim: {name}" for name, _ in options_by_command()["sim"] if is_known(name))


def fields(path: str, value: object) -> Lines:
    if isinstance(value, dict):
        for key, member in value.items():
            yield from fields(f"{path}.{key}", member)
    elif isinstance(value, list):
        for member in value:
            yield from fields(f"{path}[]", member)
    else:
        yield f"json {path} {({bool: 'boolean', str: 'string', int: 'integer', float: 'number'}.get(type(value), 'null'))}"


def plug_in(name: str) -> None:
    device = Path("sys/devices", name)
    (device / "interface").mkdir(parents=True)
    for attribute, value in (("idVendor", "223b"), ("idProduct", "0005"), ("serial", name)):
        (device / attribute).write_text(value)
    Path("sys/class/tty", name).mkdir(parents=True)
    Path("sys/class/tty", name, "device").symlink_to((device / "interface").resolve())


def script_lines() -> Iterator[tuple[str, str]]:
    for line in (ROOT / "tests/released/script.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            label, _, words = line.partition(": ")
            yield label, words


def script() -> Lines:
    """The exit status of each line of script.txt, and the fields of its JSON."""
    for name in ("ttyACM0", "ttyACM1"):
        plug_in(name)
    os.mkdir("dev")
    simulator = subprocess.Popen([PREFIX / "bin/cfa", "sim", "--pty", "dev/ttyACM0"], stdout=subprocess.PIPE)
    assert simulator.stdout and simulator.stdout.readline()
    for label, words in script_lines():
        done = cfa(words)
        yield f"status {done.returncode} cfa {words}"
        if "--json" in words and done.stdout:
            yield from fields(label, json.loads(done.stdout))
    simulator.terminate()
    yield f"status {simulator.wait()} cfa sim, terminated"
    yield from fields("map", json.loads(Path("small.map.json").read_text()))
    for header in ("assets.h", "small.map.h", "mark.h"):
        names = re.findall(r"#define (\w+)|(\w+)\[\d+\]", Path(header).read_text())
        yield from (f"generated {header} {macro or array}" for macro, array in names)


def header_facts() -> Lines:
    """The constants' values and the fields' places, as a compiler sees them."""
    text = re.sub(r"/\*.*?\*/", "", "".join(path.read_text() for path in sorted(PREFIX.glob("include/cfa/*.h"))), flags=re.S)
    facts = [(f"constant {name}", name) for name in re.findall(r"\b(CFA_\w+) = ", text)]
    for struct, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", text, re.S):
        members = re.findall(r"\(\*(\w+)\)\(.*?\);|(\w+)(?:\[\d+\])?[,;]", body, re.S)
        facts += [(f"field {struct}.{a or b}", f"offsetof({struct}, {a or b})") for a, b in members]
    includes = "".join(f"#include <cfa/{path.name}>\n" for path in PREFIX.glob("include/cfa/*.h"))
    prints = "".join(f'printf("{label} %ld\\n", (long){value});\n' for label, value in facts)
    Path("facts.c").write_text(f"{includes}#include <stdio.h>\nint main(void) {{\n{prints}}}\n")
    subprocess.run(["cc", f"-I{PREFIX}/include", "facts.c", "-o", "facts"], check=True)
    yield from subprocess.run("./facts", capture_output=True, text=True, check=True).stdout.splitlines()


def cmake() -> Lines:
    text = "".join(path.read_text() for path in PREFIX.glob("lib/cmake/cfa/*.cmake"))
    yield from (f"cmake target {name}" for name in re.findall(r"add_(?:library|executable)\((cfa::\w+)", text))
    for name, keywords in re.findall(r"^function\((\w+)(?:.*\n)+?.*cmake_parse_arguments\((.*)\)", text, re.M):
        yield f"cmake function {name}"
        yield from (f"cmake function {name} {word}" for word in re.findall(r'[";]([A-Z_]+)(?=[";])', keywords))
    yield from (f"cmake option {name}" for name in re.findall(r"^(?:option|set)\((CFA_\w+)", (ROOT / "CMakeLists.txt").read_text(), re.M))


def paths() -> Lines:
    """But for two that are reached only through others, and are named after the version and the build type."""
    for path in PREFIX.rglob("*"):
        if not path.is_dir() and not re.search(r"\.so\.\d+\.\d|cfaTargets-", path.name):
            yield f"path {path.relative_to(PREFIX)}"


def samples() -> Lines:
    for path in SAMPLES.rglob("*"):
        if path.is_file():
            yield f"sample {path.relative_to(SAMPLES)} {hashlib.sha256(path.read_bytes()).hexdigest()[:16]}"


with tempfile.TemporaryDirectory() as folder:
    shutil.copytree(SAMPLES, folder, dirs_exist_ok=True)
    os.chdir(folder)
    os.environ.update(CFA_PORT="sim:m", CFA_SYSFS="sys", CFA_DEV="dev")
    parts = (commands, manifest_keys, simulator_settings, script, header_facts, cmake, paths, samples)
    print("\n".join(sorted({line for part in parts for line in part()})))
