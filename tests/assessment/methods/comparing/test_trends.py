import numpy as np
import pandas as pd

from assessment.methods.comparing.trends import Agreement
from assessment.methods.result import Result, records_of
from sampling.language import Text


def model(level, change, first=2000, f=0.3):
    years = np.arange(first, 2011)
    biomass = level * (1.0 + change) ** (years - 2005)
    rows = pd.DataFrame(
        {"year": years, "biomass": biomass, "biomass_lower": 0.6 * biomass, "biomass_upper": 1.4 * biomass, "f": f}
    )
    return Result(method="", tables={"by_year": records_of(rows)}, settings={})


def disagreements(*models):
    found = Agreement({Text.of(f"model {at}"): each for at, each in enumerate(models)}, Text.of("t")).findings
    return [finding.text.en for finding in found if not finding.agrees], len(found)


def test_models_that_differ_only_in_the_level_of_f_agree():
    assert disagreements(model(100, -0.05), model(110, -0.06, f=0.9)) == ([], 5)


def test_another_level_and_another_direction_are_each_named_over_the_shared_years():
    assert disagreements(model(100, -0.05), model(300, -0.05, first=2004))[0] == [
        "Biomass, 2004–2010: the first puts it at 0.33 times the second's. Their intervals do not meet in 2004–2010."
    ]
    assert disagreements(model(100, -0.03), model(100, 0.03, first=2004))[0] == [
        "Biomass, 2004–2010: falling by 3% a year in the first, and rising by 3% a year in the second."
    ]


def test_a_small_gap_between_trends_counts_when_it_lasts():
    assert any(
        "1986–2010: falling by 2%" in each for each in disagreements(model(100, -0.022, 1986), model(100, 0, 1986))[0]
    )


def test_three_shared_years_are_not_compared():
    assert disagreements(model(100, -0.05), model(900, 0.2, first=2008)) == ([], 0)
