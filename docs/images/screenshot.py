"""Usage: screenshot.py FOLDER PICTURE. Takes the manual's screenshot of the studio, with the benchmark's helpers."""

import sys

from studio import chromium, in_page, opened

with chromium() as browser, opened(browser, sys.argv[1]):
    size = {"width": 1280, "height": 720, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    in_page(browser, '(await named("temperature")).click(); await pause(500);')
    browser.save_screenshot(sys.argv[2])
