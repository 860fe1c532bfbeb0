import math
from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from assessment.inputs.queries import inputs_of
from assessment.methods.result import Result
from assessment.models import (
    Analysis,
    Derivation,
    Fecundity,
    GrowthCurve,
    MaturityOgive,
    NaturalMortality,
    SpawningSeason,
)
from assessment.services import derivation, reruns
from assessment.services.usual_analyses import add_usual_analyses
from sampling import services
from sampling.models import Change, Conversion


@pytest.fixture
def inputs(add, argus):
    def inputs(method, settings=None, **fields):
        derivation.derive(argus)
        return inputs_of(add(method, settings, name=str(argus.analyses.count()), **fields))

    return inputs


def total(inputs):
    return sum(row["count"] for rows in inputs.tables.values() for row in rows)


def test_only_accepted_lobsters_of_the_chosen_sex_gear_and_period_go_in(inputs, measure):
    measure([("F", 80, "")] * 1 + [("M", 80, "")] * 2)
    measure([("F", 80, "")] * 4, gear="free-diving", boat="B2")
    measure([("F", 80, "")] * 8, day="2023-08-10")
    measure([("F", 80, "")] * 16, day="2022-06-10")
    measure([("F", 80, "")] * 32, boat="B3", review="all")
    choices = ({}, {"sex": "F"}, {"gear_kind": "trap"}, {"first_year": 2023}, {"months": "6"}, {"last_year": 2022})
    assert [total(inputs("length-indicators", **choice)) for choice in choices] == [31, 29, 27, 15, 23, 16]
    assert total(inputs("catch-curve")) == 27


def test_maturity_takes_the_examined_females_of_the_spawning_months(inputs, measure, argus):
    measure([("F", 80.4, "ovigerous"), ("F", 80, "remains"), ("F", 70, "no signs"), ("F", 90, ""), ("M", 90, "")])
    measure([("F", 95, "no signs")], day="2023-09-10")
    services.save(SpawningSeason(species=argus.species, months="3-6", source="test"))
    rows = inputs("maturity").tables["specimens"]
    assert [(row["length"], row["mature"], row["count"]) for row in rows] == [(70, 0, 1), (80, 1, 2)]
    assert total(inputs("maturity", months="1-12")) == 4


def test_a_tag_is_paired_with_its_own_last_recapture(inputs, load):
    events = [
        ("A", "release", "2021-01-01", 60),
        ("A", "recapture", "2021-07-01", 68),
        ("A", "recapture", "2022-01-01", 75),
    ]
    events += [("B", "release", "2021-01-01", 62), ("C", "recapture", "2021-05-01", 90)]
    rows = "".join(f"{tag},{event},{day},Acaraú,SLC,F,{mm}\n" for tag, event, day, mm in events)
    load("tags", f"tag,event,date,port,species,sex,CL\n{rows}", review="none")
    (pair,) = inputs("growth-tags").tables["tags"]
    assert (pair["length_release"], pair["length_recapture"], round(pair["years_at_large"], 2)) == (60, 75, 1)


def test_imported_frequencies_serve_the_years_with_no_lobsters_and_are_converted(inputs, load, measure):
    measure([("M", 80, "")])
    rows = "".join(
        f"SLC,{year},{sex},{mm},10\n" for year, sex in ((2023, "M"), (1990, "M"), (1991, "U")) for mm in (195, 215)
    )
    load("lengths", f"species,year,sex,total length (mm),count\n{rows}")
    found = inputs("length-indicators", {"l50": 90})
    table = found.frames()["lengths"]
    assert table.groupby("year")["count"].sum().to_dict() == pytest.approx({1990: 20, 2023: 1}, abs=0.01)
    assert table.query("year == 1990 and length_mid < 75")["count"].sum() == pytest.approx(10, abs=0.05)
    assert any("lack of a conversion to cephalothorax length: 20." in note.en for note in found.notes)


class TestLifeHistory:
    def test_the_shipped_values_are_the_thesis_s_and_say_so(self, inputs, sampled):
        found = inputs("length-indicators")
        expected = {"linf": 157.75, "k": 0.2795, "m": 0.313, "m_range": [0.14, 0.313], "l50": 96.2, "minimum_size": 75}
        assert {name: found.settings[name] for name in expected} == expected
        assert {"Orellana Salazar 2020", "Kinas, Sant'Ana & Aragão 2020"} < {
            str(source.credit) for source in found.sources
        }

    def test_an_older_period_takes_the_ogive_of_its_time(self, inputs, measure):
        measure([("F", 80, "")], day="1970-06-10")
        assert inputs("length-indicators", last_year=1975).settings["l50"] == 87.8

    def test_an_asymptote_in_total_length_is_converted_or_refused(self, inputs, sampled):
        services.save(
            GrowthCurve(species=sampled.species, stock=sampled, measure="total_mm", linf_mm=430, k=0.232, source="x")
        )
        assert inputs("catch-curve", sex="F").settings["linf"] == pytest.approx(math.exp((math.log(430) - 1.29) / 0.94))
        for row in Conversion.objects.filter(species=sampled.species):
            services.delete(row)
        assert (
            "L∞ is in total length, but cephalothorax length is needed" in inputs("catch-curve", sex="F").problems[0].en
        )

    def test_settings_in_total_length_are_not_run_on_the_records(self, inputs, sampled):
        found = inputs("catch-curve", {"measure": "total", "linf": 430, "k": 0.232})
        assert "records are in cephalothorax length" in found.problems[0].en

    def test_the_analysis_s_own_settings_come_first(self, add, ran, sampled):
        assert (
            ran(add("catch-curve", {"m": 0.2, "k": 0.3}, sex="F")).settings.items()
            >= {"m": 0.2, "k": 0.3, "linf": 139.4}.items()
        )

    def test_an_m_that_came_from_k_follows_the_curve_in_use(self, inputs, sampled):
        services.save(NaturalMortality(species=sampled.species, stock=sampled, value=0.26, m_k=1.5, source="x"))
        settings = inputs("lbspr", sex="F").settings
        assert (settings["m_k"], settings["m_k_range"]) == (1.5, pytest.approx([0.26 / 0.282, 1.5]))
        assert inputs("catch-curve", {"linf": 140, "k": 0.171}).settings["m"] == 0.26

    def test_an_m_of_many_digits_stays_within_its_range(self, inputs, sampled):
        services.save(NaturalMortality(species=sampled.species, stock=sampled, value=0.313479624, source="x"))
        settings = inputs("length-indicators").settings
        assert settings["m_range"] == [settings["m"]] * 2

    def test_lbspr_takes_no_curve_once_its_own_growth_is_stated(self, inputs, sampled):
        GrowthCurve.objects.update(active=False)
        assert inputs("lbspr", {"linf": 140, "m_k": 1.5}).problems == []

    def test_settings_that_do_not_suit_the_fecundity_are_refused(self, inputs, measure, argus):
        measure([("F", 80, "ovigerous")])
        services.save(Fecundity(species=argus.species, measure="total_mm", form="power", a=-2, b=2.7, source="x"))
        assert inputs("egg-production", {"form": "power"}).problems == []
        assert "is in total length" in inputs("egg-production", {"minimum_size": 75}).problems[0].en
        for settings in ({"form": "linear"}, {"b": 8818}):
            assert "“a” and “b” together" in inputs("egg-production", settings).problems[0].en

    def test_a_real_stock_takes_no_simulated_row(self, inputs, sampled):
        services.save(NaturalMortality(species=sampled.species, stock=sampled, value=0.9, source="x", simulated=True))
        assert inputs("catch-curve").settings["m"] == 0.313

    def test_rows_that_contradict_themselves_are_refused(self, argus):
        shared = {"species": argus.species, "source": "x"}
        for row in (
            NaturalMortality(value=0.5, lowest=0.1, highest=0.2, **shared),
            NaturalMortality(**shared),
            MaturityOgive(measure="total_mm", l50_mm=200, l90_mm=190, **shared),
            GrowthCurve(measure="cephalothorax_mm", linf_mm=430, k=0.2, **shared),
            GrowthCurve(measure="total_mm", linf_mm=140, k=0.2, **shared),
            SpawningSeason(months="2-13", **shared),
        ):
            with pytest.raises(ValidationError):
                services.save(row)


def test_a_choice_that_the_method_cannot_honour_is_refused(add):
    with pytest.raises(ValidationError, match="no choice of sex"):
        add("sex-ratio", sex="F")
    with pytest.raises(ValidationError, match="no such setting"):
        add("lbspr", {"mk": 1.5})
    with pytest.raises(ValidationError, match="their own fields"):
        add("lbspr", {"sex": "F"})


def test_analyses_may_differ_by_period_alone(add):
    for fields in ({}, {"first_year": 2020}, {"months": "2-5"}):
        add("maturity", **fields)
    with pytest.raises(ValidationError, match="already has this analysis"):
        add("maturity", first_year=2020)


def test_with_no_raised_catch_the_yield_per_recruit_takes_the_lobsters_measured(inputs, measure):
    assert "It takes measured lobsters" in inputs("yield-per-recruit", {"winf": 2000}).problems[0].en
    measure([("F", 80, "")] * 3)
    assert total(inputs("yield-per-recruit", {"winf": 2000})) == 3


def test_mortality_starts_at_the_fullest_single_age_with_the_years_weighed_alike(argus):
    def inputs(numbers):
        place = {"route": "samples", "series": ""}
        tables = {
            "by_year": [place | {"year": year, "number": 1, "complete": 1} for year in numbers],
            "by_age": [place | {"year": y, "age": a, "number": n} for y in numbers for a, n in numbers[y].items()],
        }
        content = Derivation.packed(Result(method="ages", tables=tables, settings={}))
        argus.derivations.update_or_create(
            name="ages", defaults={"content": content, "simulated": False, "as_of": timezone.now()}
        )
        return inputs_of(Analysis(stock=argus, method_name="catch-curve-age"))

    assert inputs({2020: {3: 550, 4: 450, 10: 900}, 2021: {3: 1, 4: 9, 10: 20}}).settings["full_selection_age"] == 4
    assert "of age 10 or older" in inputs({2020: {10: 900}}).problems[0].en


def test_the_usual_analyses_are_those_that_the_data_can_feed_and_are_added_once(sampled):
    derivation.derive(sampled)
    usual = add_usual_analyses(sampled)
    added = {(each.method_name, each.sex) for each in usual.added}
    assert {("maturity", ""), ("lbspr", "F"), ("catch-curve", "F")} < added
    assert not added & {("catch-curve", "M"), ("growth-tags", "F"), ("growth-age", ""), ("egg-production", "")}
    assert add_usual_analyses(sampled).added == []
    assert "Not added: Growth from tags, females; Growth from tags, males. No tagged" in str(
        [each.en for each in usual.skipped]
    )


def test_new_samples_and_new_life_history_rerun_just_what_uses_them(sampled, add, ran, measure, monkeypatch):
    for analysis in (add("maturity"), add("catch-curve", sex="F"), add("growth-review", {"max_length": 140}, sex="F")):
        ran(analysis)
    clock = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: clock[0])

    def rerun():
        names = set()
        for _ in range(3):
            Change.objects.update(created_at=clock[0])
            clock[0] += timedelta(seconds=40)
            names |= {run.analysis.method_name for run in reruns.queue_due_reruns() if run.analysis.method.topic}
        return names

    assert rerun() == set()
    measure([("F", 101, "ovigerous")], boat="B9")
    assert rerun() == {"maturity", "catch-curve"}
    services.save(NaturalMortality(species=sampled.species, stock=sampled, value=0.2, source="x"))
    assert rerun() == {"catch-curve"}
