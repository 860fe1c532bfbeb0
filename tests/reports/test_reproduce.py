import io
import json
from zipfile import ZipFile

import pytest
from django.test import Client

from assessment.methods import METHODS, production
from assessment.methods.comparing.repeatability import differences
from sampling import services
from tests.reports.reading import published

SEASON = [{"month": month, "ovigerous": 61 if month < 4 else 7, "no_signs": 53} for month in range(1, 13)]


@pytest.fixture
def report(analysis, green_settings, assess, approve, finding, plain_figures, monkeypatch):
    analysis.settings = green_settings
    services.save(analysis)
    report = published(approve(assess()), finding("spawning-season", SEASON))
    monkeypatch.setitem(METHODS, "production", production.METHOD)
    return report


def altered(bundle, name, change):
    output = io.BytesIO()
    with ZipFile(io.BytesIO(bundle)) as old, ZipFile(output, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member.endswith(name) else old.read(member))
    return output.getvalue()


def test_a_report_reproduces_from_new_draws(report, manzua):
    done = manzua("reproduce", report, "--seed", 7, "--json")
    answer = json.loads(done.out)
    assert (done.status, [run["agrees"] for run in answer["runs"]]) == (0, [True, True])
    assert answer["limit"]["after"] != answer["limit"]["before"]
    assert answer["limit"]["allowed"] < 0.1 * answer["limit"]["before"]


def test_the_public_bundle_holds_only_yearly_totals_and_names_what_is_skipped(report, manzua, write):
    bundle = Client().get(report.get_absolute_url() + "bundle.zip").content
    with ZipFile(io.BytesIO(bundle)) as archive:
        snapshots = [json.loads(archive.read(name)) for name in archive.namelist() if name.endswith("snapshot.json")]
    assert [list(snapshot["tables"]) for snapshot in snapshots] == [["catch", "index"]]
    done = manzua("reproduce", write(bundle, "bundle.zip"))
    assert done.status == 0
    assert "Spawning and moulting seasons – skipped" in done.out
    assert done.out.endswith("agree within sampling error. Runs skipped, and so not confirmed: 1.\n")


def test_numbers_that_the_bundle_does_not_give_are_found_out(report, manzua, write):
    def inflate(manifest):
        data = json.loads(manifest)
        data["runs"][0]["settings"]["buffer"] = 0.1
        return json.dumps(data)

    done = manzua("reproduce", write(altered(report.file("bundle.zip"), "manifest.json", inflate), "bundle.zip"))
    assert (done.status, "catch_limit: published" in done.out, "do not agree" in done.out) == (4, True, True)


def test_a_damaged_bundle_or_an_unknown_report_is_bad_input(report, manzua, write):
    bundle = report.file("full-bundle.zip")
    edited = altered(bundle, "snapshot.json", lambda content: content.replace(b"1979", b"1980"))
    for argument, words in (
        (write(edited, "edited.zip"), "has been altered"),
        (write(bundle[:-40], "cut.zip"), "not a report's bundle"),
        ("missing.zip", "missing.zip"),
        ("/reports/laevicauda-1965-1979/1980/v9/", str(report)),
    ):
        done = manzua("reproduce", argument)
        assert (done.status, words in done.err) == (2, True)


def test_a_tenth_more_catch_is_beyond_sampling_error(green_result, green_tables, green_settings, fit):
    more = green_tables["catch"].assign(catch=lambda rows: 1.1 * rows["catch"])
    found = differences(green_result, fit(green_tables | {"catch": more}, **green_settings))
    assert {"msy", "catch_limit"} <= {each.name for each in found if not each.agrees}
