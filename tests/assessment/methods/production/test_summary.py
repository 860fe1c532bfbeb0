import pytest

from assessment.methods.production import METHOD
from sampling.language import Text


@pytest.mark.parametrize(
    ("red", "orange", "yellow", "size", "fishing"),
    [
        (0.9, 0.1, 0, "probably below the size", "almost certainly overfishing (probability >99%)"),
        (0.02, 0.03, 0.08, "probably above the size", "within the sustainable rate (probability 95%)"),
        (0.4, 0.1, 0.1, "uncertain whether in 1979", "uncertain whether there was overfishing (probability 50%)"),
    ],
)
def test_the_wording_follows_the_probabilities(green_result, red, orange, yellow, size, fishing):
    for name, value in {"p_red": red, "p_orange": orange, "p_yellow": yellow}.items():
        green_result.estimates[name].value = value
    reading = METHOD.summarise(green_result, Text.of("t")).reading.en
    assert size in reading
    assert fishing in reading


def test_the_steps_shown_multiply_out_to_the_limit(green_result):
    rows = METHOD.summarise(green_result, Text.of("t")).tables["steps"].rows
    msy, sustainable, acceptable, limit = (float(row[2].en) for row in rows)
    assert sustainable == pytest.approx(msy * green_result.estimates["share_of_msy"].value, abs=1)
    assert acceptable < sustainable
    assert limit == pytest.approx(0.75 * acceptable, abs=1)


def test_the_chosen_rule_gives_the_limit_and_both_stand_among_the_options(fit, green_tables, green_settings):
    result = fit(green_tables, **green_settings, rule="hockey_stick", catches=[100, 600], projection_years=3)
    assert (
        result.estimates["catch_limit"]
        == result.estimates["hockey_stick_limit"]
        != result.estimates["precautionary_limit"]
    )
    assert [row["catch"] for row in result.tables["projection"]] == [result.estimates["catch_limit"].value] * 3
    summary = METHOD.summarise(result, Text.of("t"))
    assert [row[0].en.partition(" · ")[2] for row in summary.tables["options"].rows] == [
        "",
        "Hockey stick",
        "Precautionary rule",
        "",
    ]
    assert [header.en for header in summary.appendices["p_critical"].headers[1:]] == ["1980", "1981", "1982"]


@pytest.mark.parametrize("name", ["catch", "biomass", "fishing", "kobe", "index", "residuals", "priors"])
def test_every_figure_of_simulated_data_says_so(green_result, name):
    for row in green_result.tables["index_fit"]:
        row["series"] = r"<script> $\oops$"
    drawing = METHOD.charts[name].svg(green_result, "pt", Text.of("t"), simulated=True)
    assert b"DADOS SIMULADOS" in drawing
    assert b"<script" not in drawing
