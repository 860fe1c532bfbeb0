"""The examples in the docs run, and give what the page shows."""

import doctest
from pathlib import Path

import pytest

import manzua

ROOT = Path(__file__).parents[2]


def failures_in(text, name):
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, name, name, 0)
    assert examples.examples
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(examples).failed


def test_the_page_on_the_python_api(tmp_path, monkeypatch):
    (tmp_path / "monitoring").symlink_to(ROOT / "monitoring")
    monkeypatch.chdir(tmp_path)
    assert failures_in((ROOT / "docs" / "python.md").read_text(encoding="utf-8"), "python.md") == 0


@pytest.mark.parametrize("function", [manzua.fit, manzua.methods])
def test_the_docstrings(function):
    assert failures_in(function.__doc__, function.__name__) == 0
