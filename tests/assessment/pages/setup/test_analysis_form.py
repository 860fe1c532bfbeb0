import pytest
from django.urls import reverse

from assessment.methods import METHODS
from assessment.methods.presenting.outline import outline
from assessment.models import Analysis, Run
from assessment.services import reruns
from assessment.services.execution import execute
from monitoring.demo import green_biology
from sampling import services

SCENARIOS = [
    {"name": "A"},
    {"name": "B", "weight": 0, "shape": "Fox", "splits": None, "obs_variance_prior": None, "left_out": []},
    {"name": "C", "r_prior": {"lower": 0, "upper": 1.125}, "splits": [{"year": 1970, "series": "gone"}]},
]
ODD = [
    ("production", {"preset": "oceana-2020", "splits": [], "catch_cv": 0.1, "k_prior": None, "catches": [0, 1e3, 1.5]}),
    ("production", {"preset": "andrade-2015", "process_error": True, "fixed_obs_sd": 1e-9}),
    ("production", {"scenarios": SCENARIOS, "left_out": [{"years": [1965, 1966], "series": None}]}),
    ("cpue", {"factors": [], "gear": None}),
    ("cpue", {"factors": ["vessel_type", "depth", "month"]}),
    ("maturity", {"periods": [[1966, 1970], [2014, 2018]], "months": [5, 2], "spawning_months": None}),
    ("growth-elefan", {"fixed": {"linf": 140, "k": None}, "seasonal": False, "k_range": [0.1, 2]}),
    ("length-comparison", {"first": {}, "second": {"gear": "Covo", "years": [1966, 1970]}}),
    ("stock-recruit", {"shape": "beverton_holt"}),
    ("yield-per-recruit", {"m_range": None, "weight_unit": "", "f": 0}),
]


def edit_page(analysis):
    return reverse("assessment:analysis_edit", args=[analysis.pk])


def add_page(stock, method):
    return f"{reverse('assessment:analysis_add', args=[stock.slug])}?method={method}"


def add(stock, method, settings, name, **fields):
    gear = "trap" if method == "cpue" else ""
    services.save(
        made := Analysis(stock=stock, method_name=method, gear_kind=gear, name=name, settings=settings, **fields)
    )
    return made


def stored(analysis):
    return Analysis.objects.get(pk=analysis.pk).settings


def test_every_setting_has_help_and_its_choices_have_words():
    for setting in (each for method in METHODS.values() for each in outline(method.settings)):
        assert setting.label.help.pt != setting.label.help.en, setting.name
        assert all(word.en != code or code == "nutpie" for code, word in setting.label.words.items())


@pytest.mark.parametrize("language", ["pt", "en"])
def test_saving_an_untouched_form_changes_nothing(stock, submit, language):
    green_biology.add(stock)
    for at, (method, settings) in enumerate(ODD):
        add(stock, method, settings, str(at))
    add(stock, "sex-ratio", {}, "months", months="5 2-3")
    for name, method in METHODS.items() if language == "pt" else ():
        defaults = {each.name: each.default for each in outline(method.settings) if not each.is_needed}
        add(stock, name, {key: value for key, value in defaults.items() if key not in ("sex", "gear")}, "defaults")
    before, edits = list(Analysis.objects.values()), Analysis.history.count()
    for analysis in Analysis.objects.all():
        assert submit(f"{edit_page(analysis)}?lang={language}").status_code == 302, analysis
    assert (list(Analysis.objects.values()), Analysis.history.count()) == (before, edits)


def test_every_method_can_be_added_with_nothing_filled_in(stock, submit, browser):
    chooser = browser.get(reverse("assessment:analysis_add", args=[stock.slug])).text
    for name in METHODS:
        assert f"?method={name}" in chooser
        submit(add_page(stock, name), {"name": "new", "gear_kind": "trap"})
    assert dict(Analysis.objects.filter(name="new").values_list("method_name", "settings")) == {
        name: {} for name in METHODS
    }


def test_what_is_typed_becomes_settings_with_their_author_and_a_run(stock, submit, scientist):
    page = submit(f"{add_page(stock, 'production')}&lang=pt", {"name": "x", "more": "set-scenarios"})
    page = submit(page, {"more": "set-scenarios-0-left_out"})
    assert Analysis.objects.count() == 1
    typed = {
        "r_prior-0-median": "0,35",
        "k_prior-1-lower": "1000",
        "k_prior-1-upper": "20000,5",
        "obs_variance_prior-none": "on",
        "process_error": "False",
        "catches": "0; 250,5",
        "depletion_bounds-1": "1.5",
        "scenarios-0-name": "Late",
        "scenarios-0-shape": "fox",
        "scenarios-0-left_out-0-years-0": "1965",
        "scenarios-0-left_out-0-years-1": "1967",
    }
    response = submit(page, {f"set-{name}": value for name, value in typed.items()} | {"run": ""})
    run = Run.objects.get()
    assert (response.url, run.analysis.history.get().history_user) == (run.get_absolute_url(), scientist)
    assert run.analysis.settings == {
        "r_prior": {"median": 0.35, "sd_log": 0.5},
        "k_prior": {"lower": 1000, "upper": 20000.5},
        "obs_variance_prior": None,
        "process_error": False,
        "catches": [0, 250.5],
        "depletion_bounds": [0.02, 1.5],
        "scenarios": [{"name": "Late", "shape": "fox", "left_out": [{"years": [1965, 1967]}]}],
    }


def test_editing_one_scenario_leaves_the_others_as_they_were(stock, submit):
    analysis = add(stock, "production", {"scenarios": SCENARIOS, "seed": 3}, "x")
    changes = {
        "set-scenarios-0-remove": "on",
        "set-scenarios-0-weight": "?",
        "set-scenarios-2-weight": "2",
        "set-seed": "",
    }
    submit(edit_page(analysis), changes)
    assert stored(analysis) == {"scenarios": [SCENARIOS[1], SCENARIOS[2] | {"weight": 2}]}


def test_errors_stand_beside_their_fields_and_save_nothing(stock, submit):
    analysis = add(stock, "production", {"scenarios": [{"name": "A"}]}, "x")
    for typed, place, message in [
        ({"catch_cv": "2"}, "catch_cv", "It cannot be more than 1."),
        ({"catch_cv": "1e999"}, "catch_cv", "Enter a number."),
        ({"draws": "1.000"}, "draws", "without separators"),
        ({"seed": "1\0"}, "seed", "whole number"),
        ({"catches": "1, 2"}, "catches", "semicolons"),
        ({"bmsy_k": "0.3"}, "bmsy_k", "only when “Production curve” is “Pella-Tomlinson”"),
        ({"r_prior-0-median": "0"}, "r_prior-0-median", "greater than 0"),
        ({"k_prior-0-median": "9"}, "k_prior-0-sd_log", "Fill this in too."),
        ({"r_prior-0-median": "1", "r_prior-1-lower": "0", "r_prior-1-upper": "1"}, "r_prior", "only one of the forms"),
        ({"scenarios-0-catch_cv": "3"}, "scenarios-0-catch_cv", "It cannot be more than 1."),
        ({"scenarios-0-weight": "0"}, "scenarios", "needs a weight above zero"),
    ]:
        page = submit(edit_page(analysis), {f"set-{name}": value for name, value in typed.items()})
        form = page.context["settings"]
        errors = form.errors.get(f"set-{place}") or form.controls[place].errors
        assert message in errors[0]
        assert (errors[0] in page.text, page.text.count('class="errorlist')) == (True, 1), typed
    assert stored(analysis) == {"scenarios": [{"name": "A"}]}


def test_the_form_shows_what_an_empty_setting_takes(stock, submit, browser):
    green_biology.add(stock)
    per_recruit = stock.analyses.get(method_name="yield-per-recruit")
    assert "From the stock: 380." in browser.get(edit_page(per_recruit)).text
    page = submit(add_page(stock, "production"), {"set-preset": "oceana-2020", "more": ""}).text
    assert ("From the published set-up: 0.3." in page, "Default: 0.25." in page) == (True, True)
    assert "below “Asymptotic length, L∞”" in submit(edit_page(per_recruit), {"set-l50": "400"}).text


def test_an_overtaken_page_saves_nothing(analysis, submit, browser):
    page = browser.get(edit_page(analysis))
    submit(edit_page(analysis), {"set-seed": "2"})
    assert "Someone changed this" in submit(page, {"set-seed": "3"}).text
    assert stored(analysis)["seed"] == 2


def test_a_second_analysis_alike_needs_a_name(stock, submit):
    assert "already has this analysis" in submit(add_page(stock, "production")).text


def test_settings_that_no_longer_pass_can_be_mended(analysis, submit):
    Analysis.objects.update(settings={"gone": 1, "chains": 99})
    assert "It cannot be more than 16." in submit(edit_page(analysis)).text
    submit(edit_page(analysis), {"set-chains": "4"})
    assert stored(analysis) == {"chains": 4}


def test_a_run_names_settings_by_their_labels(stock):
    run = reruns.refresh(add(stock, "production", {"splits": [{"year": 1900}]}, "x"), ring=False)
    execute(run.pk)
    assert "“Changes of catchability” names 1900" in str(Run.objects.get().result.reason)
