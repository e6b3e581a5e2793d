"""The studio of the Windows zip, under Wine, driven by this system's Chromium."""

import os
import subprocess
from pathlib import Path
from urllib.parse import urlsplit

import test_main_path
from support import wait_for
from test_windows import ZIP, WindowsCase, windows_path


class Studio(WindowsCase, test_main_path.InChromium):
    def cfa(self, *words, **options):
        return self.exe(*words, **options)

    def start(self, *words, program="cfa.exe", **options):
        process = subprocess.Popen(["wine", ZIP / program, *words], env=self.env, stdin=subprocess.DEVNULL, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def test_the_launcher_opens_a_dropped_folder_in_the_browser(self):
        # Wine passes an address on to this system's browser, which here only writes it down.
        opener = Path("xdg-open").resolve()
        opener.write_text(f'#!/bin/sh\necho "$1" >"{os.getcwd()}/address"\n')
        opener.chmod(0o755)
        self.exe("add", r"HKCU\Software\Wine\WineBrowser", "/v", "Browsers", "/d", str(opener), "/f", program="reg")
        os.mkdir("my panel é")
        launcher = self.start(windows_path("my panel é") + "\\", program="cfa studio.exe")
        wait_for(lambda: os.path.exists("address") and Path("address").read_text(), "the browser to open")
        self.url = urlsplit(Path("address").read_text().strip())
        self.ask("use-template", name="menu")
        self.assertTrue(os.path.exists("my panel é/menu.ini"))
        self.ask("quit")
        self.assertEqual(launcher.wait(timeout=60), 0)
