#!/usr/bin/env python3
"""Sends a made-up pump's readings to the panel, and acts on what the operator chooses and changes.

cfa build -o out
cfa run out/host/front.ui --offline offline --listen panel
python3 pump.py panel
"""

import json
import select
import socket
import sys
import time
from dataclasses import dataclass


@dataclass
class Pump:
    level: float = 50.0
    is_running: bool = False


def send(panel: socket.socket, values: dict[str, object]) -> None:
    panel.sendall(json.dumps(values).encode() + b"\n")


def send_readings(panel: socket.socket, pump: Pump) -> None:
    state, led = ("Running", "green") if pump.is_running else ("Stopped", "off")
    send(panel, {"tank": pump.level, "state": state, "clock": time.strftime("%H:%M"), "@led1": led})


def let_a_second_pass(panel: socket.socket, pump: Pump) -> None:
    had_water = pump.level > 0
    pump.level = min(max(pump.level + (2 if pump.is_running else -0.5), 0), 100)
    if had_water and pump.level == 0:
        send(panel, {"alarm": "The tank is empty", "@popup": "alarm"})


def act(panel: socket.socket, pump: Pump, event: str) -> None:
    if event in ("chose menu 0", "chose menu 1"):
        pump.is_running = event == "chose menu 0"
    elif event == "chose confirm 1":
        pump.is_running = False
        print("restarting", flush=True)
    elif event.startswith("changed "):
        _, name, value = event.split(" ", 2)
        print(f"storing {name} = {value}", flush=True)
    if event == "chose menu 3":  # the question starts on No each time
        send(panel, {"confirm": 0})


def main(path: str) -> None:
    pump, unfinished = Pump(), b""
    panel = socket.socket(socket.AF_UNIX)
    panel.connect(path)
    while True:
        send_readings(panel, pump)
        if not select.select([panel], [], [], 1.0)[0]:
            let_a_second_pass(panel, pump)
            continue
        received = panel.recv(4096)
        if not received:
            sys.exit("cfa run has ended")
        *events, unfinished = (unfinished + received).split(b"\n")
        for event in events:
            act(panel, pump, event.decode())


main(sys.argv[1])
