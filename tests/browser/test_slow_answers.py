"""No click or change is lost when requests are slow, or arrive out of order."""

from pathlib import Path

from selenium.webdriver import ActionChains, Keys

from browser import DELAY, BrowserCase


class SlowAnswers(BrowserCase):
    def test_a_key_waits_for_the_page_that_the_last_key_turned_to(self):
        self.open_sample("monitor")
        self.delay_answers("api/build")
        self.click("Right key")
        self.sees("programs.screen", "aside h2")
        self.click("Left key")
        self.sees("status.screen", "aside h2")
        self.sees("Showing status.")

    def test_two_quick_keys_turn_two_pages(self):
        self.open_sample("monitor")
        self.delay_answers("api/picture")
        ActionChains(self.browser, duration=0).click(self.find("button", "Right key")).click(self.find("button", "Left key")).perform()
        self.sees("Showing status.")

    def test_a_key_does_not_leave_an_asset_that_was_selected_since(self):
        self.open_sample("monitor")
        self.delay_answers("api/picture")
        self.click("Right key")
        self.click("status-20x4.screen")
        self.picture()
        self.sees("status-20x4.screen", "aside h2")

    def test_a_new_field_waits_for_the_layout(self):
        self.open_sample("monitor")
        self.delay_answers("api/layout")
        self.click("programs.screen")
        self.click("Add bar")
        self.saved("p/programs.ini", "[bar bar]")

    def test_retouching_waits_for_the_build(self):
        self.open_sample("harbour")
        self.delay_answers("api/build")
        self.click("title.cff")
        self.click("Retouch")
        self.sees("Retouch A", "dialog")

    def test_a_video_is_not_trimmed_before_it_has_frames(self):
        self.open_sample("harbour")
        self.delay_answers("api/build")
        self.click("tide.clip")
        self.click("End here")
        self.saved("p/cfa.ini", "duration = 0.1")

    def test_deploy_and_quit_wait_for_what_was_just_typed(self):
        self.open_sample("harbour")
        self.delay_requests("api/edit")
        self.click("tower.bmp")
        self.type("gamma", "3")
        self.click("Deploy")
        self.sees("3 files written")
        self.click("Close")
        self.saved("p/cfa.ini", "gamma = 3")
        self.cfa("build", "p", "-o", "out")
        self.type("gamma", "2")
        self.click("Quit")
        self.assertEqual(self.studio.wait(timeout=60), 0)
        self.assertIn("gamma = 2", Path("p/cfa.ini").read_text())
        self.cfa("get", "tower.bmp", "-o", "got")
        self.assertEqual(Path("got").read_bytes(), Path("out/card/tower.bmp").read_bytes())

    def test_a_build_that_an_older_request_cancelled_is_tried_again(self):
        self.open_sample("harbour")
        cancel_once = """const send = window.fetch;
            window.fetch = (address, settings) => {
              if (address !== "api/build") return send(address, settings);
              window.fetch = send;
              return Promise.resolve(Response.json({isCancelled: true}));
            };"""
        self.browser.execute_script(cancel_once)
        self.click("tide.clip")
        self.sees("tide.clip", "aside h2")
        self.picture()

    def test_renaming_does_not_take_back_a_selection_made_since(self):
        self.open_sample("monitor")
        self.delay_answers("api/layout")
        self.click("Rename")
        self.type("New name", "first" + Keys.ENTER)
        self.sees("first.screen", "aside h2")
        self.click("programs.screen")
        self.control("Try programs")
        self.sees("programs.screen", "aside h2")

    def test_nothing_is_deployed_before_the_modules_are_listed(self):
        self.open_sample("harbour")
        script = f'(function () {{ {DELAY} }})("api/modules", 0, 2000);'
        self.browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": script})
        self.browser.refresh()
        self.click("Deploy")
        self.sees("3 files written")

    def test_a_request_that_fails_after_quit_leaves_its_message(self):
        self.open_sample("monitor")
        self.click("Quit")
        self.assertEqual(self.studio.wait(timeout=60), 0)
        self.sees("You can close this tab")
        self.browser.execute_async_script('import("./server.js").then(({ask}) => ask("changes")).catch(arguments[0])')
        self.assertIn("You can close this tab", self.css(".stopped").text)
