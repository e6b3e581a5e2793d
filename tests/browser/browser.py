"""Driving cfa studio in a real browser, as a user finds things: by their names."""

import os
import shutil
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

from studio_support import StudioCase
from support import wait_for

ROOT = Path(__file__).resolve().parents[2]
# If it names a folder, each view is saved there, in light and dark and at two sizes.
SCREENSHOTS = os.environ.get("CFA_SCREENSHOTS")
# If it is a number, Chromium holds back each request and each answer for up to that many milliseconds.
RANDOM_DELAY_MS = int(os.environ.get("CFA_RANDOM_DELAY_MS", 0))
FIND = """
const [selector, name] = arguments;
const labelOf = (each) => each.labels?.[0]?.querySelector("small") ?? each.labels?.[0] ?? each; // a setting goes by its key
const nameOf = (each) => each.getAttribute("aria-label") ?? labelOf(each).textContent;
const scope = [...document.querySelectorAll("dialog[open]")].at(-1) ?? document;
return [...scope.querySelectorAll(selector)].find((each) => nameOf(each).trim() === name && each.checkVisibility() && !each.disabled);
"""
DELAY = """
const [request, before, after] = arguments;
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const send = window.fetch;
window.fetch = (address, settings) =>
  address === request
    ? pause(before).then(() => send(address, settings)).finally(() => pause(after))
    : send(address, settings);
"""
RANDOM_DELAY = """{
const pause = () => new Promise((resolve) => setTimeout(resolve, Math.random() ** 3 * %d));
const send = window.fetch;
window.fetch = (address, settings) => pause().then(() => send(address, settings)).finally(pause);
}"""


def start_chromium(profile):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync"]
    for flag in [*flags, "--disable-component-update", f"--user-data-dir={profile}", *["--no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(flag)
    return webdriver.Chrome(service=webdriver.chrome.service.Service(shutil.which("chromedriver")), options=options)


def start_firefox(_profile):
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr") or shutil.which("firefox")
    options.add_argument("-headless")
    # Whatever Firefox would fetch for itself goes to a closed port. The loopback address needs no proxy.
    options.set_preference("network.proxy.type", 1)
    for scheme in ("http", "ssl"):
        options.set_preference(f"network.proxy.{scheme}", "127.0.0.1")
        options.set_preference(f"network.proxy.{scheme}_port", 1)
    return webdriver.Firefox(service=webdriver.firefox.service.Service(shutil.which("geckodriver"), log_path=os.devnull), options=options)


class BrowserCase(StudioCase):
    start_browser = staticmethod(start_chromium)
    random_delay_ms = RANDOM_DELAY_MS

    def open_page(self, *words):
        self.open_studio(*words)
        self.browser = self.start_browser(os.path.abspath("profile"))
        self.addCleanup(self.browser.quit)
        self.browser.set_window_size(1280, 860)
        self.load_page()

    def load_page(self):
        if self.random_delay_ms and self.browser.name != "firefox":
            self.browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": RANDOM_DELAY % self.random_delay_ms})
        self.browser.get(self.address)
        self.find("button", "Quit")

    def open_tab(self):
        """Returns the tab that was in front."""
        former = self.browser.current_window_handle
        self.browser.switch_to.new_window("tab")
        self.load_page()
        return former

    def open_files(self, files, *words):
        for name, text in files.items():
            Path("p", name).parent.mkdir(parents=True, exist_ok=True)
            Path("p", name).write_text(text)
        self.open_page("p", *words)
        self.picture()

    def open_sample(self, name, asset=None):
        shutil.copytree(ROOT / "samples" / name, "p")
        self.open_page("p")
        if asset:
            self.select(asset)
        self.picture()

    def select(self, asset):
        self.click(asset)
        self.sees(asset, "aside h2")

    def press(self, *keys):
        self.browser.switch_to.active_element.send_keys(*keys)

    def status_is(self, text):
        self.until(lambda: self.css(".save-status").text == text, f"the status {text}")

    def holds(self, name, text):
        self.until(lambda: self.control(name).get_attribute("value") == text, f"{text!r} in {name}")

    def delay_answers(self, request):
        """The answer comes a second late to each request for that address."""
        self.browser.execute_script(DELAY, request, 0, 1000)

    def delay_requests(self, request):
        """Each such request reaches the server a second late, so that later ones overtake it."""
        self.browser.execute_script(DELAY, request, 1000, 0)

    def until(self, condition, what):
        found = []

        def attempt():
            try:
                found.append(condition())
            except (StaleElementReferenceException, FileNotFoundError):
                return False
            return found[-1]

        wait_for(attempt, what)
        return found[-1]

    def find(self, selector, name):
        return self.until(lambda: self.browser.execute_script(FIND, selector, name), f"{selector} {name}")

    def control(self, name):
        return self.find("input, select, textarea", name)

    def click(self, name):
        self.until(lambda: self.find("button, summary", name).click() or True, name)

    def click_on(self, selector):
        self.until(lambda: self.css(selector).click() or True, selector)

    def type(self, name, text):
        control = self.control(name)
        control.send_keys(Keys.CONTROL, "a")
        control.send_keys(text)

    def choose(self, name, text):
        self.until(lambda: self.control(name).find_element(By.XPATH, f"option[.='{text}' or @value='{text}']").click() or True, text)

    def add_files(self, *paths):
        self.control("Add files").send_keys("\n".join(os.path.abspath(path) for path in paths))

    def drag(self, element, across, down, start=(0, 0)):
        """Distances are in CSS pixels, and `start` is from the element's middle."""
        chain = ActionChains(self.browser, duration=20).move_to_element_with_offset(element, *start).click_and_hold()
        chain.move_by_offset(across // 2, down // 2).move_by_offset(across - across // 2, down - down // 2).release().perform()

    def css(self, selector):
        return self.until(
            lambda: [each for each in self.browser.find_elements(By.CSS_SELECTOR, selector) if each.is_displayed()], selector
        )[0]

    def drag_on_display(self, element, across, down):
        """Distances are in the module's pixels."""
        size = self.css(".layer").rect
        self.drag(element, round(across * size["width"] / 244), round(down * size["height"] / 68))

    def picture(self):
        return self.css(".glass img").get_attribute("src")

    def changes_picture(self, action):
        before = self.picture()
        action()
        self.until(lambda: self.picture() != before, "a new picture")

    def sees(self, text, selector="body"):
        self.until(lambda: text in self.css(selector).text, repr(text))

    def saved(self, path, text):
        self.until(lambda: text in Path(path).read_text(), f"{text!r} in {path}")

    def check_view(self, name, widths=(1024, 1920)):
        """axe-core must find nothing serious, in light or in dark. No script may have failed."""
        send = self.browser.execute_cdp_cmd
        self.browser.execute_script((ROOT / "tests/node/node_modules/axe-core/axe.min.js").read_text())
        for scheme, width, height in (("light", widths[0], 640), ("dark", widths[1], 1080)):
            send("Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
            send("Emulation.setDeviceMetricsOverride", {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
            found = self.browser.execute_async_script("axe.run({preload: false}).then((result) => arguments[0](result.violations))")
            if SCREENSHOTS:
                self.browser.save_screenshot(f"{SCREENSHOTS}/{name}-{scheme}.png")
            serious = [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")]
            self.assertEqual(serious, [], f"{name}, {scheme}")
        send("Emulation.clearDeviceMetricsOverride", {})
        self.assertEqual([line for line in self.browser.get_log("browser") if line["source"] in ("javascript", "security")], [])
