"""The bounds on times, messages and log lines, which need no running system."""

import logging

import pytest
from django.core.exceptions import ImproperlyConfigured

from monitoring.logs import WithoutRepeats
from sampling.jobs import timings


@pytest.mark.parametrize("text", ["soon", "0", "-1", "nan", "1e99"])
def test_a_time_that_makes_no_sense_is_refused_by_name(monkeypatch, text):
    monkeypatch.setenv("MANZUA_SILENCE_SECONDS", text)
    with pytest.raises(ImproperlyConfigured, match="MANZUA_SILENCE_SECONDS"):
        timings.from_environment("MANZUA_SILENCE_SECONDS", 90)


def test_a_lasting_fault_is_logged_once_in_five_minutes():
    def line(seconds, run=1):
        return logging.makeLogRecord(
            {"name": "assessment", "levelno": logging.WARNING, "msg": "Run %s", "args": (run,), "created": seconds}
        )

    lines = [line(0), line(200), line(200, run=2), line(301), line(302)]
    assert [*map(WithoutRepeats().filter, lines)] == [True, False, True, True, False]
