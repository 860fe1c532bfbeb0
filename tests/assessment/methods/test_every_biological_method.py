"""What holds for them all: a file gives a result, words and figures, and no table makes one crash."""

import json
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest

from assessment.methods import METHODS
from assessment.simulator import observers
from assessment.simulator.studies import Females
from sampling.language import Text
from sampling.tables import BadInput


def _examples():
    rng, females, years = np.random.default_rng(1), Females(), range(2020, 2026)
    lengths = pd.concat([females.catch(rng, 500).assign(year=year) for year in years[:2]], ignore_index=True)
    ages = pd.DataFrame(
        [(y, a, rng.poisson(9e3 * 0.5**a)) for y in years for a in range(2, 8)], columns=["year", "age", "number"]
    )
    life, ogive = {"linf": 139.4, "k": 0.282, "m": 0.313}, {"l50": 90, "l95": 115}
    spawning = np.array([9, 20, 40, 45, 30, 12, 5, 4, 3, 4, 2, 5])
    spawners = np.array([1, 2, 3, 5, 7, 9.0])
    return {
        "maturity": (
            females.examined(rng, 400).assign(year=rng.choice(years[:2], 400), month=rng.choice([3, 4], 400)),
            {"minimum_size": 75},
        ),
        "growth-elefan": (females.monthly_catches(rng, 4, 200), {"bootstrap": 3, "max_age": 6}),
        "growth-tags": (females.tags(rng, 40), {}),
        "growth-age": (observers.known_ages(rng, 60), {}),
        "growth-review": (
            {"study": ["a", "b", "c"], "linf": [140, 150, 170], "k": [0.3, 0.25, 0.2]},
            {"max_length": 147},
        ),
        "length-indicators": (lengths, life | {"l50": 90, "minimum_size": 75, "stage_limits": [50, 80]}),
        "length-comparison": (lengths, {}),
        "lbspr": (lengths, {"linf": 139.4, "m_k": 1.1, "bootstrap": 3} | ogive),
        "catch-curve": (lengths, life),
        "mean-length-z": (lengths, life),
        "length-cohort": (lengths, life),
        "catch-curve-age": (ages, {"m": 0.3}),
        "cohort-survival": (ages, {"m": 0.3}),
        "yield-per-recruit": (lengths, life | ogive | {"winf": 2000}),
        **dict.fromkeys(
            ("equilibrium", "removal"), ({"year": years, "catch": spawners * (20 - spawners), "effort": spawners}, {})
        ),
        "sex-ratio": ({"year": years, "males": rng.poisson(200, 6), "females": rng.poisson(170, 6)}, {}),
        "spawning-season": (
            {
                "month": range(1, 13),
                "ovigerous": spawning,
                "no_signs": 100 - spawning,
                "moulted": spawning[::-1],
                "examined": 200,
            },
            {"closed_months": [12, 1, 2]},
        ),
        "seasonality": (
            {"year": np.repeat(years, 2), "period": [1, 2] * 6, "value": rng.normal(100, 5, 12).round()},
            {},
        ),
        "egg-production": (lengths, {"a": -427_485, "b": 8_818, "minimum_size": 65}),
        "stock-recruit": (
            {"year": years, "spawners": spawners, "recruits": (spawners**0.5 * rng.lognormal(0, 0.05, 6)).round(4)},
            {},
        ),
    }


EXAMPLES = _examples()
NAMES = [name for name, method in METHODS.items() if method.topic and name != "catch-at-age"]


@pytest.mark.parametrize("name", NAMES)
def test_a_file_gives_words_and_every_figure(manzua, write, tmp_path, name):
    (table, settings), method = EXAMPLES[name], METHODS[name]
    # As Excel in Brazil saves it.
    file = write(pd.DataFrame(table).to_csv(index=False, sep=";", decimal=",", float_format="%.5f").encode("cp1252"))
    given = (
        "--input",
        f"{method.main_input}={file}",
        "--settings",
        write(json.dumps(settings), "settings.json"),
    )
    done = manzua("fit", name, *given, "--out", tmp_path / "out")
    assert (done.status, method.title.en in done.out) == (0, True)
    assert {path.stem for path in (tmp_path / "out").glob("*.svg")} == set(method.charts)
    result = json.loads((tmp_path / "out" / "result.json").read_text())
    assert set(result["estimates"]) <= set(method.quantities)
    assert method.settings.parse(result["settings"]).model_dump(mode="json") == result["settings"]


@pytest.mark.parametrize("name", NAMES)
def test_thin_or_flat_tables_give_a_reason_or_a_result_and_never_a_crash(run, name):
    table, settings = pd.DataFrame(EXAMPLES[name][0]), EXAMPLES[name][1]
    varied = [
        column.name for layout in METHODS[name].inputs.values() for column in layout.columns if column.name in table
    ]
    amounts = [
        column
        for column in varied
        if column in ("count", "catch", "number", "males", "females", "ovigerous", "no_signs")
    ]
    tables = [table[:1], table[:2], table[-3:], table[:6], table.assign(**dict.fromkeys(amounts, 0))]
    tables += [table.assign(**{column: table[column].iloc[0]}) for column in varied]
    reasons = 0
    for each in tables:
        with suppress(BadInput):
            result = run(name, each, **settings)
            reasons += bool(result.reason)
            assert (result.reason or METHODS[name].summarise(result, Text.of("mm")).reading).en
    assert reasons
