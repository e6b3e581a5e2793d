"""The benchmark. Each row is measured at the usual size and at ten times that."""

import sys

import cells
import converting
import firmware
import interfaces
import linking
import releases
import screen_text
import screens
import service
import shift
import studio
import web_page
from measure import Table

PARTS = {
    "fonts": converting.fonts,
    "pictures": converting.pictures,
    "video": converting.video,
    "build": converting.build,
    "releases": releases.releases,
    "wire": linking.wire,
    "deploy": linking.deploy,
    "line": linking.line,
    "shift": shift.shift,
    "screens": screens.screens,
    "interfaces": interfaces.interfaces,
    "text": screen_text.screen_text,
    "service": service.service,
    "cells": cells.cells,
    "firmware": firmware.firmware,
    "studio": studio.studio,
    "page": web_page.web_page,
}

table = Table()
for name in sys.argv[1:] or PARTS:
    PARTS[name](table)
sys.exit(1 if table.misses else 0)
