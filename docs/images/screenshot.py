"""Usage: screenshot.py FOLDER CONTROL PICTURE. Clicks a control of the studio and takes a screenshot, with the benchmark's helpers."""

import sys

from studio import chromium, in_page, opened

with chromium() as browser, opened(browser, sys.argv[1]):
    size = {"width": 1280, "height": 720, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    in_page(browser, f'(await named("{sys.argv[2]}")).click(); await pause(1500);')
    browser.save_screenshot(sys.argv[3])
