"""Bias and coverage of the biological methods, over many simulated studies with a known truth.

python benchmarks/biology.py [maturity] [tags] [elefan] [lbspr] [mortality]
"""

import sys
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from assessment.methods import METHODS
from assessment.simulator.studies import Females

Study = Callable[[np.random.Generator], tuple[dict[str, pd.DataFrame], dict[str, Any]]]
USUAL = Females()


def measure(title: str, name: str, study: Study, truth: dict[str, float], count: int) -> None:
    method, results = METHODS[name], []
    for seed in range(count):
        tables, settings = study(np.random.default_rng(seed))
        results.append(method.fit(tables, method.settings.parse(settings), lambda step: None))
    fitted = [result for result in results if result.estimates]
    clean = sum(not result.failed_checks for result in fitted)
    print(f"{title}: {len(fitted)} of {count} estimable, {clean} with no failed check")
    for quantity, true in truth.items():
        estimates = [result.estimates[quantity] for result in fitted]
        errors = np.quantile([each.value / true - 1 for each in estimates], [0.5, 0.05, 0.95])
        held = sum(each.lower <= true <= (each.upper or np.inf) for each in estimates)
        print(
            f"  {quantity} {true:.4g}: median error {errors[0]:+.1%} (nine in ten from {errors[1]:+.0%} to "
            f"{errors[2]:+.0%}); the 95% interval held the truth in {held / len(fitted):.1%}",
            flush=True,
        )


def maturity() -> None:
    for count in (100, 1000):
        truth = dict(zip(("l50", "l95"), USUAL.maturity, strict=True))
        measure(
            f"{count} females",
            "maturity",
            lambda rng, n=count: ({"specimens": USUAL.examined(rng, n)}, {}),
            truth,
            1000,
        )


def tags() -> None:
    truth, alike = {"linf": USUAL.linf, "k": USUAL.k}, replace(USUAL, linf_cv=0)
    for title, females, scatter, settings in (
        ("one L∞", alike, 0, {}),
        ("one L∞, gains vary by 3 mm a year", alike, 3, {}),
        ("L∞ varies by 7%", USUAL, 0, {}),
        ("L∞ varies by 7%, individual_linf", USUAL, 0, {"individual_linf": True}),
    ):

        def study(rng: np.random.Generator, own: Any = (females, scatter, settings)) -> Any:
            return {"tags": own[0].tags(rng, 100, own[1])}, own[2]

        measure(f"100 tags, {title}", "growth-tags", study, truth, 1000)


def elefan() -> None:
    for title, females in (
        ("fast and even growth, caught from 10 mm", Females(100, 0.8, 0.03, m=0.6, f=0.2, selection=(10, 14))),
        ("lobsters caught from 20 mm", replace(USUAL, selection=(20, 28))),
        ("lobsters caught in traps", USUAL),
    ):

        def study(rng: np.random.Generator, own: Females = females) -> Any:
            return {"lengths": own.monthly_catches(rng, 24, 300)}, {"bootstrap": 100}

        measure(f"24 months of 300, {title}", "growth-elefan", study, {"linf": females.linf, "k": females.k}, 100)


def lbspr() -> None:
    for f in (0.15, 0.6):
        females = replace(USUAL, f=f)
        for title, *case in (
            ("5 mm classes, life history exact", 5, True),
            ("2 mm classes, life history exact", 2, True),
            ("2 mm classes, life history as uncertain as stated", 2, False),
        ):

            def study(rng: np.random.Generator, own: Females = females, case: Any = case) -> Any:
                width, exact = case
                linf, m_k, size = np.exp(rng.normal(0, [0.05, 0.2, 0.05]) * (not exact)).tolist()
                settings = {"linf": linf * own.linf, "m_k": m_k * own.m / own.k, "cv_linf": own.linf_cv}
                settings |= {"l50": size * own.maturity[0], "l95": size * own.maturity[1]}
                return {"lengths": own.catch(rng, 1000, width)}, settings | {"bootstrap": 100}

            measure(f"1,000 lengths, F {f}, {title}", "lbspr", study, {"spr": females.spr, "f_m": f / females.m}, 200)


def mortality() -> None:
    for f in (0.15, 0.6):
        females = replace(USUAL, f=f)
        life = {"linf": females.linf, "k": females.k, "m": females.m}
        for name, more, truth in (
            ("catch-curve", {}, {"z": f + females.m}),
            ("mean-length-z", {}, {"z": f + females.m}),
            ("length-cohort", {"open_from": 0.75 * females.linf}, {"f": f}),
        ):

            def study(rng: np.random.Generator, own: Females = females, settings: Any = life | more) -> Any:
                return {"lengths": own.catch(rng, 1000)}, settings

            measure(f"1,000 lengths, F {f}, {name}", name, study, truth, 200)


if __name__ == "__main__":
    studies = {each.__name__: each for each in (maturity, tags, elefan, lbspr, mortality)}
    for name in sys.argv[1:] or studies:
        studies[name]()
