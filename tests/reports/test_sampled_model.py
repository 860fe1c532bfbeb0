"""What a report shows of a model that read lengths, tags and the catch by gear."""

import json
from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError

from assessment.methods import METHODS
from assessment.methods.advice import Contents
from assessment.methods.findings import as_fit
from assessment.methods.size_structured.model_settings import ModelSettings
from assessment.services import derivation
from reports.assembly import assemble
from sampling import services
from sampling.models import Vessel
from tests import sampled_stock
from tests.reports import tiny_model
from tests.reports.reading import drafted, published
from tests.reports.test_second_model import files_in
from tests.sampled_stock import measure, survey

pytestmark = pytest.mark.usefixtures("plain_figures")

CONTENTS = Contents(open_data=("levels", "fit", "tags"), sample_tables=("fit",), tag_tables=("tags",))


class Settings(tiny_model.TinySettings, ModelSettings):
    pass


def _fit(tables, settings, found):
    """The tiny model, with tables that repeat the samples."""
    catch, lengths = tables["catch"].groupby("year", as_index=False)["catch"].sum(), tables["lengths"]
    tiny = tiny_model.METHOD.fit({"catch": catch, "index": tables["index"]}, settings, found.progress)
    found.estimates, found.tables = tiny.estimates, tiny.tables
    found.table("fit", [*lengths[["year", "gear"]].assign(observed=1 / 7).to_dict("records"), {"observed": 0.5}])
    found.table("selectivity", lengths[["gear"]].drop_duplicates())
    found.table("tags", tables["tags"])


@pytest.fixture
def run_with(installed, load, monkeypatch, approved_run_of):
    """Two gears, each well sampled in 2021 and 2023 unless a test says otherwise."""

    def run_with(contents=CONTENTS, trappers="ABC", divers="ABC", surveyed_divers="ABC"):
        changes = {
            "name": "size-structured",
            "settings": Settings,
            "reads": ("catch", "index", "lengths", "tags", "life-history"),
            "fit": as_fit("size-structured", _fit),
            "advice": lambda result: replace(tiny_model.METHOD.advice(result), contents=contents),
        }
        monkeypatch.setitem(METHODS, "size-structured", replace(tiny_model.METHOD, **changes))
        analysis = sampled_stock.create()
        survey(load, 2023, {"trap": 30, "diving": 10}, surveyed_divers)
        sampled_stock.tag(load)
        for year in (2021, 2023):
            measure(load, year, "trap", trappers)
            measure(load, year, "diving", divers)
        derivation.derive(analysis.stock)
        return approved_run_of(analysis)

    return run_with


def shown(run):
    return assemble(drafted(run)).parts[0].advice


def years_in(shown):
    return {row.get("year") for row in shown.result.tables["fit"]}


def test_it_is_published_without_its_tags_samples_or_input(run_with, manzua):
    run = run_with()
    public = shown(run)
    assert (public.notes, years_in(public)) == ([], {2021, 2023, None})
    assert public.result.tables["fit"][0]["observed"] == 0.14
    assert (public.result.tables["tags"], len(run.result.tables["tags"])) == ([], 1)

    report = published(run)
    assert list(json.loads(report.file("numbers.json"))["runs"][0]["tables"]) == ["levels"]
    assert files_in(report) == ["README.txt", "manifest.json"]
    assert manzua("reproduce", "argus").status == 0
    assert "its input is not public" in manzua("reproduce", "argus", "--public").out


def test_a_year_goes_if_one_of_its_sexes_is_from_two_vessels(run_with, load):
    measure(load, 2022, boats="AB", lobsters=[("M", 90)])
    measure(load, 2022, boats="ABC", lobsters=[("F", 90)], month=7)
    run = run_with()
    assert years_in(shown(run)) == {2021, 2023}
    assert "the values of 2022 come from fewer than 3 vessels" in published(run).document.model_dump_json()


def test_one_boat_under_two_entries_counts_once(run_with, load):
    measure(load, 2022, boats="XYZ")
    for vessel in Vessel.objects.filter(name__in=("trap X", "trap Y")):
        vessel.registration = "CE-1"
        services.save(vessel)
    assert years_in(shown(run_with())) == {2021, 2023}


def test_a_gear_that_is_known_from_two_vessels_loses_its_selectivity_too(run_with):
    public = shown(run_with(divers="AB"))
    assert (public.problems, years_in(public)) == ([], set())
    assert public.result.tables["selectivity"] == [{"gear": "trap"}]


def test_a_gear_catch_from_two_vessels_takes_out_the_years_that_borrow_its_mix(run_with):
    public = shown(run_with(surveyed_divers="AB"))
    assert (public.problems, years_in(public)) == ([], set())
    assert len(public.result.tables["selectivity"]) == 2


def test_with_no_sample_from_three_vessels_it_is_refused(run_with):
    with pytest.raises(ValidationError, match="comes from fewer than 3 named vessels"):
        published(run_with(trappers="AB", divers="AB"))


@pytest.mark.parametrize(("unnamed", "data"), [("sample_tables", "Catch by gear"), ("tag_tables", "Tags")])
def test_a_model_that_does_not_name_such_tables_is_refused(run_with, unnamed, data):
    with pytest.raises(ValidationError, match=f"cannot be checked for: {data}"):
        published(run_with(replace(CONTENTS, **{unnamed: None})))
