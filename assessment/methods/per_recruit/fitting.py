"""Reference points, curves and surfaces per recruit. Today's fishing is stated, or comes from lengths by LBSPR."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from assessment.methods.findings import Findings
from assessment.methods.lbspr import checks
from assessment.methods.lbspr.model import USUAL_CV, Population
from assessment.methods.lengths import frequency as freq
from assessment.methods.method import Tables
from assessment.methods.per_recruit.model import Fishery, YearClass
from assessment.methods.per_recruit.settings import PerRecruitSettings
from assessment.methods.result import Estimate, NotEstimable
from sampling.language import say
from sampling.tables import BadInput


def fit(tables: Tables, settings: PerRecruitSettings, found: Findings) -> None:
    if "lengths" in tables:
        settings = _with_todays_fishing(tables, settings, found)
    if not (settings.sl50 or settings.capture_age or settings.recruitment_age):
        raise BadInput(say("give the size or age at first capture, as “sl50” or “capture_age”, or a table of lengths"))
    if not settings.sl50 and settings.capture_age is None:
        found.notes.append(say("Fishing is taken to begin at the age of recruitment."))
    freq.check_maturity(settings.l50, settings.linf, found)
    year_class = YearClass(settings, settings.m)
    fishery, over_m = year_class.fishery(), year_class.over_m()
    if year_class.yields(replace(fishery, f=settings.m)) < 1e-12 * settings.winf:
        raise NotEstimable(say("Almost no animal lives to be caught. Check the size at first capture, M and K."))

    peaks = [each.f_max(fishery) for each in over_m]
    if peaks[0]:
        found.estimates["f_max"] = spanning([peak or np.inf for peak in peaks])
        highest = [
            each.yields(replace(fishery, f=peak or 50 * each.m)) for each, peak in zip(over_m, peaks, strict=True)
        ]
        found.estimates["max_yield"] = spanning(highest)
    found.estimates["f_01"] = spanning([each.f_01(fishery) for each in over_m])
    found.check(
        "f_max",
        say("Peak of the yield"),
        peaks[0],
        peaks[0],
        say("The yield falls again at a higher F."),
        say("The yield never falls as F rises, so there is no Fmax. Use F0.1."),
    )
    if settings.f is not None:
        today = [(each, each.at_same_z(fishery)) for each in over_m]
        found.estimates["f"] = spanning([own.f for _, own in today])
        found.estimates["yield"] = spanning([each.yields(own) for each, own in today])
        if settings.l50:
            found.estimates["spr"] = spanning([each.spr(own) for each, own in today])
    _tabulate(year_class, fishery, max(1.5 * fishery.f, 4 * found.estimates["f_01"].value), found)


def spanning(values: Sequence[float]) -> Estimate:
    """The first value, within the range of them all."""
    lower, upper = min(values), max(values)
    if lower == upper:
        return Estimate(value=lower)
    return Estimate(value=values[0], lower=lower, upper=upper if np.isfinite(upper) else None)


def _with_todays_fishing(tables: Tables, settings: PerRecruitSettings, found: Findings) -> PerRecruitSettings:
    """From the latest year. Whatever the settings state comes first."""
    if not settings.linf:
        raise BadInput(say("with a table of lengths, give the setting “linf”"))
    lengths = freq.read_lengths(tables, settings, found, one_gear=False)
    rows = lengths.table[lengths.table["count"] > 0]
    if year := int(rows["year"].max()) if "year" in rows else None:
        rows = rows[rows["year"] == year]
        found.notes.append(say("The current fishing is that of {year}.", year=year))
    catch = lengths.frequency(rows).enough().trimmed()
    freq.check_against_linf(catch, settings.linf, found)
    found.table("by_length", catch.frame())
    cv = USUAL_CV if settings.cv_linf is None else settings.cv_linf
    population = Population.behind(catch, settings.linf, settings.m / settings.k, cv)
    fishing = population.fit()
    chosen = {"cv_linf": cv} | ({"f": fishing.f_m * settings.m} if settings.f is None else {})
    if settings.sl50 is None and settings.capture_age is None:
        chosen |= {"sl50": fishing.sl50, "sl95": fishing.sl95}
    if len(chosen) > 1:
        if not checks.F_M_RANGE[0] < fishing.f_m < checks.F_M_RANGE[1] or fishing.sl50 >= settings.linf:
            raise NotEstimable(
                say(
                    "The lengths give an F/M of {ratio:.2f}, which is not plausible. Check the life history, or state "
                    "“f” and “sl50”.",
                    ratio=fishing.f_m,
                )
            )
        found.notes.append(say("The current F and selection, where not stated, are fitted to the lengths as in LBSPR."))
        fitted = {year: population.compared(fishing)}
        if not catch.is_raised:
            checks.check_animals(fitted, found)
        checks.check_fit(fitted, found)
        checks.check_life_history(population, found)
    found.chosen |= chosen
    return settings.model_copy(update=chosen)


def _tabulate(year_class: YearClass, fishery: Fishery, highest_f: float, found: Findings) -> None:
    def row(own: Fishery) -> dict[str, float]:
        return {"f": own.f, "yield": year_class.yields(own)} | ({"spr": year_class.spr(own)} if settings.l50 else {})

    settings = year_class.settings
    found.table("by_f", (row(replace(fishery, f=f)) for f in np.linspace(0, highest_f, 61)))
    youngest = float(year_class.size_at(settings.recruitment_age))
    sizes = np.linspace(min(max(youngest, 0.15), fishery.sl50), max(0.9, (1 + fishery.sl50) / 2), 21)
    found.table(
        "surface",
        (
            {"capture": size * (settings.linf or 1)} | row(replace(fishery.starting_at(size), f=f))
            for size in sizes
            for f in np.linspace(0, highest_f, 21)
        ),
    )
    found.table("today", [{"capture": fishery.sl50 * (settings.linf or 1), "f": settings.f}])
