import os
import shutil
from contextlib import suppress

import pytest
from django.conf import settings
from playwright.sync_api import Error, expect, sync_playwright

from tests.browser.phone import Phone

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def chromium_path():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(
        "Chromium is not installed; install it, or give its path in CHROMIUM"
    )


@pytest.fixture(scope="module")
def playwright(chromium_path):
    expect.set_options(timeout=20_000)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Playwright keeps an event loop running in this thread.
        yield playwright


@pytest.fixture
def errors():
    """Script errors and breaches of the content security policy. Any that is left here fails the test."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def switch_on(playwright, chromium_path, live_server, tmp_path, errors):
    """Starts Chromium at a small phone's size, with that phone's own storage."""
    contexts = []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            errors.append(f"{message.location['url']}: {message.text}")

    def switch_on(owner, locale="en"):
        context = playwright.chromium.launch_persistent_context(
            tmp_path / owner,
            executable_path=chromium_path,
            args=QUIET,
            base_url=live_server.url,
            viewport={"width": 360, "height": 640},
            is_mobile=True,
            has_touch=True,
            locale=locale,
            timezone_id=settings.TIME_ZONE,
        )
        contexts.append(context)
        context.on("weberror", lambda error: errors.append(error.error))
        context.on("console", note_breach)
        return Phone(context.pages[0])

    yield switch_on
    for context in contexts:
        with suppress(Error):  # It may have been killed.
            context.close()


@pytest.fixture
def open_as(switch_on, user_with):
    def open_as(role, locale="en"):
        user = user_with(role)
        user.set_password("only-for-tests")
        user.save()
        phone = switch_on(role, locale)
        phone.page.goto("/login/")
        phone.sign_in(role)
        return phone

    return open_as


@pytest.fixture
def phone(open_as):
    """A sampler's phone after its one visit with signal."""
    phone = open_as("sampler")
    expect(phone.page.get_by_text("Ready to work without signal")).to_be_visible()
    expect(phone.connection).to_contain_text("Nothing is waiting")
    return phone
