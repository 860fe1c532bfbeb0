import pytest

from assessment.methods.production import METHOD
from sampling.language import Text


@pytest.mark.parametrize(
    ("red", "orange", "yellow", "size", "fishing"),
    [
        (0.9, 0.1, 0, "probably below the size", "probably overfishing (probability >99%)"),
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


@pytest.mark.parametrize("name", METHOD.charts)
def test_every_figure_of_simulated_data_says_so(green_result, name):
    for row in green_result.tables["index_fit"]:
        row["series"] = r"<script> $\oops$"
    drawing = METHOD.charts[name].svg(green_result, "pt", Text.of("t"), simulated=True)
    assert b"DADOS SIMULADOS" in drawing
    assert b"<script" not in drawing
