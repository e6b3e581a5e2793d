"""cfa run as a front panel's service, and cfa tell."""

import contextlib
import json
import os
import resource
import signal
import socket
import stat
import subprocess
import sys
import time
import unittest
from pathlib import Path

from support import ROOT, Case, wait_for

PIPES = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)
SCREENS = {
    "home": "on-right = menu\n[text a]\nbox = 0,0,200,20\n[text b]\nbox = 0,30,200,20\n[bar n]\nbox = 0,60,100,4",
    "menu": "on-left = home\non-down = home\n[list m]\nbox = 0,0,99,48\nkeys = yes\nitem = One\nitem = Two",
    "gone": "on-right = menu\n[text t]\nbox = 0,0,200,20\nvalue = Offline",
}


class ServiceCase(Case):
    def setUp(self):
        super().setUp()
        # A line that never comes would otherwise be waited for without end.
        signal.signal(signal.SIGALRM, lambda *_: self.fail("the test took too long"))
        signal.alarm(60)
        self.addCleanup(signal.alarm, 0)
        for name, text in SCREENS.items():
            self.cfa("screen", self.layout("charset = ascii\n" + text), "-o", f"{name}.screen")

    def run_panel(self, *words, **streams):
        return self.start("run", *[f"{name}.screen" for name in SCREENS], *words, **{**PIPES, **streams})

    def listen(self, *words):
        process = self.run_panel("--listen", "panel", *words, stdin=subprocess.DEVNULL)
        wait_for(lambda: subprocess.run([process.args[0], "tell", "panel", "{}"], capture_output=True).returncode == 0, "the socket")
        return process

    def connect(self):
        client = socket.socket(socket.AF_UNIX)
        self.addCleanup(client.close)
        client.connect("panel")
        client.settimeout(30)
        return client

    def stop(self, process):
        time.sleep(0.3)  # for the last update
        process.terminate()
        self.assertEqual(process.wait(30), -signal.SIGTERM)
        return process.stderr.read().decode()

    def shows(self, screen, *values):
        self.same(self.screen() // 8, self.drawn(f"{screen}.screen", *values))

    def lines(self, stream, count):
        return [stream.readline().decode().strip() for _ in range(count)]

    def await_trace(self, process, text):
        while text not in (line := process.stderr.readline()):
            self.assertTrue(line, f"cfa run ended before {text}")


class Listening(ServiceCase):
    def test_tell(self):
        process = self.listen()
        self.assertEqual(stat.S_IMODE(os.stat("panel").st_mode), 0o600)
        self.cfa("tell", "panel", "a=one\nn=99", '{"b":\n"two"}', "n=40")
        self.fails(["tell", "panel", "aa=1", "b=three", "@led9=red"], "did you mean a?", "no command")
        self.fails(["tell", "other", "a=1"], "nobody is listening")
        self.fails(["tell", "panel", "a"], "FIELD=VALUE", status=2)
        self.cfa("tell", "panel", *[f"n={n % 41}" for n in range(41 * 300)])
        self.stop(process)
        self.assertFalse(os.path.lexists("panel"))
        self.shows("home", "a=one n=99", "b=three", "n=40")

    def test_bad_writers_disturb_nobody(self):
        process = self.listen()
        stalled, rubbish, vanishing, deaf = (self.connect() for _ in range(4))
        stalled.sendall(b"a=first ")
        rubbish.sendall(bytes(range(256)) * 999 + b"x" * 99999)
        vanishing.sendall(b"n=70\nn=1")
        vanishing.close()
        deaf.setblocking(False)
        with contextlib.suppress(BlockingIOError):
            deaf.sendall(b"@confirm=yes\n" + b"?\n" * 999999)
        self.cfa("tell", "panel", "b=other")
        stalled.sendall(b"half\n")
        self.stop(process)
        self.shows("home", "a=first half", "b=other", "n=70")

    def test_a_writer_that_has_finished_gets_all_its_answers(self):
        self.listen()
        client = self.connect()
        client.sendall(b"@confirm=yes\n" + b"n=1\n" * 12000)
        client.shutdown(socket.SHUT_WR)
        time.sleep(1)
        self.assertEqual(client.makefile("rb").read(), b"ok\n" * 12000)

    def full_pipe(self):
        reading, writing = os.pipe()
        self.addCleanup(os.close, reading)
        os.set_blocking(writing, False)
        with contextlib.suppress(BlockingIOError):
            while True:
                os.write(writing, bytes(4096))
        os.set_blocking(writing, True)
        return writing

    def test_unread_warnings_hold_nothing_up(self):
        writing = self.full_pipe()
        self.run_panel("--listen", "panel", stderr=writing)
        os.close(writing)
        wait_for(lambda: os.path.exists("panel"), "the socket")
        self.cfa("tell", "panel", "nothing=1", status=1)
        self.cfa("tell", "panel", "a=1")

    def test_unread_standard_output_holds_nothing_up(self):
        writing = self.full_pipe()
        process = self.run_panel("--listen", "panel", "--offline", "gone", "--offline-after", 0.1, stdout=writing)
        os.close(writing)
        wait_for(lambda: os.path.exists("panel"), "the socket")
        time.sleep(0.5)
        self.cfa("tell", "panel", "a=1")
        self.stop(process)

    def test_it_goes_on_as_a_background_job_of_a_terminal(self):
        script = (
            '"$CFA" run home.screen menu.screen --listen panel & until [ -S panel ]; do sleep 0.1; done; sleep 0.5; '
            'timeout 5 "$CFA" tell panel a=1; status=$?; kill -9 %1; exit $status'
        )
        keyboard, terminal = os.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, b"typed for the shell\n")
        shell = subprocess.run(["setsid", "--wait", "--ctty", "bash", "-mc", script], env=self.env, stdin=terminal, stderr=terminal)
        self.assertEqual(shell.returncode, 0)

    def test_the_limit_of_writers(self):
        self.listen()
        clients = [self.connect() for _ in range(128)]
        self.fails(["tell", "panel", "a=1"], "128 writers")
        clients[0].close()
        self.cfa("tell", "panel", "a=1")

    def test_it_recovers_from_a_lack_of_descriptors(self):
        process = self.listen()
        resource.prlimit(process.pid, resource.RLIMIT_NOFILE, (24, 24))
        clients = [self.connect() for _ in range(40)]
        clients[-1].sendall(b"@confirm=yes\nn=5\n")
        time.sleep(0.2)
        for client in clients[:-1]:
            client.close()
        self.assertEqual(clients[-1].recv(9), b"ok\n")

    def test_writers_get_the_events(self):
        with self.pty_sim("--keys", "-", stdin=subprocess.PIPE) as module:
            self.listen("--json")
            client = self.connect()
            self.cfa("tell", "panel", "a=1")
            module.stdin.write(b"right\n")
            module.stdin.flush()
            events = list(map(json.loads, self.lines(client.makefile("rb"), 2)))
        self.assertEqual(events, [{"event": "pressed", "key": "right"}, {"event": "showing", "screen": "menu"}])

    def test_only_a_dead_runs_socket_is_replaced(self):
        second = ["run", "gone.screen", "menu.screen", "home.screen", "--port", "sim:m", "--listen"]
        Path("notes").write_text("mine")
        self.fails([*second, "notes"], "not a socket")
        self.assertEqual(Path("notes").read_text(), "mine")
        process = self.listen()
        self.fails([*second, "panel"], "another program is listening")
        self.cfa("tell", "panel", "a=1")
        process.kill()
        process.wait()
        self.fails(["tell", "panel", "a=1"], "nobody is listening")
        self.listen()


class Sample(ServiceCase):
    def test_the_python_sample_reacts_to_its_menu(self):
        sample = ROOT / "samples/panel"
        self.cfa("build", sample, "-o", "out")
        with self.pty_sim("--keys", "-", stdin=subprocess.PIPE) as module:
            process = self.start("run", "out/host/front.ui", "--listen", "panel", "--trace", **PIPES)
            self.await_trace(process, b"> 28 01 01")
            pump = subprocess.Popen([sys.executable, sample / "pump.py", "panel"], stderr=subprocess.DEVNULL)
            self.addCleanup(pump.kill)
            self.await_trace(process, b"> 22 02 0b 00")
            module.stdin.write(b"enter enter\n")
            module.stdin.flush()
            self.await_trace(process, b"> 22 02 0b 64")


class Pages(ServiceCase):
    def test_keys_turn_pages_and_a_list_keeps_its_own(self):
        process = self.run_panel("--port", "sim:m,keys=right+down+enter+left")
        events = [line for line in self.lines(process.stdout, 11) if not line.startswith("released")]
        self.assertEqual(
            events, ["pressed right", "showing menu", "pressed down", "pressed enter", "chose m 1", "pressed left", "showing home"]
        )

    def test_time_turns_pages(self):
        self.layout("next = home\nnext-after = 0.2\n[text t]\nbox = 0,0,9,9", "intro.ini")
        process = self.start("run", "intro.ini", "home.screen", "menu.screen", **PIPES)
        self.assertEqual(self.lines(process.stdout, 1), ["showing home"])
        process.communicate()
        self.shows("home")

    def test_mistakes_are_found_at_the_start(self):
        self.fails(["run", "home.screen"], "home leads to", 'no screen "menu"')
        self.fails(["run", "home.screen", "menu.screen", "--offline", "gone"], "--offline")
        self.assertIn("does nothing", self.cfa("run", "home.screen", "menu.screen", "--offline-after", 5, input=b"").err)
        self.fails(["inspect", self.layout("next = home\n[text t]\nbox = 0,0,9,9")], "next-after")

    def test_every_page_is_checked_when_a_module_arrives(self):
        Path("small.ini").write_text("[screen]\nmodel = cfa533\n[text t]\nbox = 0,0,9,1")
        process = self.run_panel("small.ini", "--wait", "--port", "dev/ttyACM0")
        self.await_trace(process, b"waiting for the module")
        with self.plug_in("ttyACM0"):
            self.assertEqual(process.wait(), 1)
        self.assertRegex(process.stderr.read().decode(), "small: .*16x2")

    def test_the_offline_screen(self):
        process = self.run_panel("--offline", "gone", "--offline-after", 0.3, "--set", "@screen=menu")
        self.assertEqual(self.lines(process.stdout, 1), ["showing gone"])
        process.stdin.write(b"a=1\n")
        self.assertEqual(self.lines(process.stdout, 2), ["showing menu", "showing gone"])

    def test_refused_lines_do_not_end_it(self):
        process = self.listen("--offline", "gone", "--offline-after", 0.3)
        self.assertEqual(self.lines(process.stdout, 1), ["showing gone"])
        self.fails(["tell", "panel", "nosuch=1"], "nosuch")
        self.stop(process)
        self.assertEqual(process.stdout.read(), b"")

    def test_it_is_left_on_the_glass_at_the_end(self):
        self.cfa("run", "home.screen", "menu.screen", "--offline", "gone.screen", input=b"a=1\n")
        self.shows("gone")
        self.cfa("set", "--clear")
        self.stop(self.listen("--offline", "gone", "--offline-after", 999))
        self.shows("gone")


class Lights(ServiceCase):
    def test_it_waits_for_the_module_and_restores_its_lights(self):
        for choice in (["--port", "dev/ttyACM0"], ["--serial", "S1"], []):
            self.env.pop("CFA_PORT")
            process = self.run_panel("--wait", "--trace", "--set", "@led2=red", *choice)
            self.await_trace(process, b"waiting for the module")
            process.stdin.write(b'{"@backlight": 30}\n')
            for _ in range(2):
                with self.plug_in("ttyACM0", "--serial", "S1"):
                    self.await_trace(process, b"> 0e 01 1e")
                    self.await_trace(process, b"> 22 02 0a 64")
            process.kill()

    def test_an_led_blinks_and_is_left_lit(self):
        process = self.run_panel("--trace", "--set", "@led1=green blink")
        for duty in (b"64", b"00", b"64", b"00"):
            self.await_trace(process, b"> 22 02 0b " + duty)
        process.communicate()
        self.assertIn("64", self.cfa("send", 34, 11).out)

    def test_a_key_that_wakes_a_dark_display_does_nothing_else(self):
        for dim_to, first_event in ((0, "pressed up"), (10, "pressed right")):
            with self.pty_sim("--keys", "-", stdin=subprocess.PIPE) as module:
                self.cfa("set", "--backlight", 70)
                process = self.run_panel("--trace", "--dim-after", 1.5, "--dim-to", dim_to)
                self.await_trace(process, b"> 0e 01 %02x" % dim_to)
                module.stdin.write(b"right up\n")
                module.stdin.flush()
                self.await_trace(process, b"> 0e 01 46")
                self.assertEqual(self.lines(process.stdout, 1), [first_event])
                process.communicate()


if __name__ == "__main__":
    unittest.main()
