from html.parser import HTMLParser

import pytest


class _Fields(HTMLParser):
    """What a browser would send for the page's fields as they stand."""

    def __init__(self, html):
        super().__init__()
        self.data, self._select, self._area = {}, None, None
        self.feed(html.partition("<main")[2])

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name = None if "disabled" in attrs else attrs.get("name")
        if tag == "input" and name and (attrs["type"] != "checkbox" or "checked" in attrs):
            self.data.setdefault(name, []).append(attrs.get("value", "on" if "checked" in attrs else ""))
        elif tag == "select":
            self._select = name
        elif tag == "option" and self._select and ("selected" in attrs or self._select not in self.data):
            self.data[self._select] = [attrs["value"]]
        self._area = name if tag == "textarea" else None

    def handle_data(self, data):
        if self._area:
            self.data[self._area], self._area = [data.removeprefix("\n").replace("\n", "\r\n")], None


@pytest.fixture
def browser(client_of):
    return client_of("scientist")


@pytest.fixture
def submit(browser):
    """Sends a page's form with some fields changed. The page is an address, or a response that showed the form."""

    def submit(page, changes=None):
        page = browser.get(page) if isinstance(page, str) else page
        return browser.post(page.wsgi_request.get_full_path(), _Fields(page.text).data | (changes or {}))

    return submit
