"""A page that follows work under way."""

from pathlib import Path

from django.contrib.staticfiles import finders
from playwright.sync_api import expect

from tests.browser.conftest import QUIET


def test_it_keeps_a_refusal_and_what_is_being_typed(playwright, chromium_path):
    bodies = ['<p class="notice error" role="status">Refused</p>Waiting', "Fitting", "Finished"]

    def answer(route):
        route.fulfill(content_type="text/html", body=f"<main data-busy>{bodies.pop(0)}<input></main>")

    with playwright.chromium.launch(executable_path=chromium_path, args=QUIET) as browser:
        page = browser.new_page()
        page.route("**/*", answer)
        page.clock.install()
        page.goto("http://localhost/")
        script = Path(finders.find("manzua/follow.js")).read_text(encoding="utf-8")
        page.add_script_tag(content=script)
        page.clock.fast_forward(3000)
        expect(page.locator("main")).to_have_text("RefusedFitting")
        page.fill("input", "1970")
        page.evaluate("follow()")
        assert (bodies, page.input_value("input")) == ([], "1970")
