import subprocess
import sys
from importlib import import_module

import pytest

from assessment._moved import MOVED, SPLIT


@pytest.mark.parametrize("old", MOVED)
def test_every_old_name_leads_to_the_new_one(old):
    new = import_module(MOVED[old])
    if hasattr(new, "__path__"):
        assert import_module(f"{old}.views") is import_module(f"{MOVED[old]}.views")
    else:
        assert import_module(old) is new
        assert new.__spec__.name == MOVED[old]


def test_a_module_that_left_a_moved_package_is_found_through_it():
    from assessment.dashboards import summaries

    assert summaries.__name__ == "assessment.derived.dashboard_sums"


@pytest.mark.parametrize("old", SPLIT)
def test_a_module_that_was_split_still_gives_the_names_that_left_it(old):
    kept, taker = import_module(old), import_module(SPLIT[old])
    left = [name for name in vars(taker) if name not in vars(kept) and not name.startswith("_")]
    assert left
    assert all(getattr(kept, name) is getattr(taker, name) for name in left)
    with pytest.raises(AttributeError, match=old):
        _ = kept.nothing


def test_a_module_that_never_was_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("assessment.runs.nothing")


@pytest.mark.parametrize(
    "statement", ["monitoring.management.terminal import table", "assessment.methods import plots"]
)
def test_an_old_name_can_be_a_programs_first_import(statement):
    assert subprocess.run([sys.executable, "-c", f"from {statement}"]).returncode == 0
