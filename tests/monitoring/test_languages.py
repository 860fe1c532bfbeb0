import gettext
import re
import string

import pytest
from babel.messages.pofile import read_po

from sampling.language import LOCALE_FOLDER

CATALOGUE = LOCALE_FOLDER / "pt_BR/LC_MESSAGES/django.po"


@pytest.fixture(scope="module")
def messages():
    with CATALOGUE.open("rb") as file:
        return [message for message in read_po(file) if message.id and not message.pluralizable]


def test_every_message_is_translated_and_compiled(messages):
    compiled = gettext.translation("django", LOCALE_FOLDER, ["pt_BR"])
    assert len(messages) > 300
    assert [each.id for each in messages if not each.string or compiled.gettext(each.id) != each.string] == []


def test_translations_keep_their_placeholders(messages):
    def placeholders(text):
        braced = {(name, spec) for _, name, spec, _ in string.Formatter().parse(text) if name}
        return braced | set(re.findall(r"%\(\w+\)s", text))

    assert [each.id for each in messages if placeholders(each.id) != placeholders(each.string)] == []


def test_portuguese_is_the_default_and_a_choice_is_remembered(db, client):
    assert "Situação dos estoques" in client.get("/").text
    assert "Stock status" in client.get("/?lang=en").text
    assert "Stock status" in client.get("/").text
