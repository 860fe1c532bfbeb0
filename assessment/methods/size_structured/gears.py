"""Matches the gears of the catch, the lengths and the indices."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from assessment.methods.assessing import series
from assessment.methods.findings import Findings
from assessment.methods.result import Floats
from assessment.methods.size_structured.model_settings import ModelSettings
from assessment.methods.size_structured.quantities import gear_in_words
from sampling.language import say, year_spans
from sampling.tables import BadInput, Problem
from sampling.tables.layout import plain


def with_gear(table: pd.DataFrame) -> pd.DataFrame:
    """Each gear in one spelling for all the tables. It is empty where none is given."""
    written = table["gear"] if "gear" in table else [""] * len(table)
    return table.assign(gear=[plain(each) if isinstance(each, str) else "" for each in written])


def summed(catch: pd.DataFrame) -> pd.DataFrame:
    """A row for each year, under the number of its first line."""
    is_split = catch["gear"] != ""
    if both := sorted(set(catch["year"][is_split]) & set(catch["year"][~is_split])):
        cause = say("{years} has both a total and a catch by gear; keep only one of them", years=year_spans(both))
        raise BadInput(Problem(cause, "catch", column="gear"))
    BadInput.raise_if_any(series.unusable_catch(catch))
    return catch.assign(catch=catch.groupby("year")["catch"].transform("sum")).drop_duplicates("year")


def names(catch: pd.DataFrame, lengths: pd.DataFrame) -> list[str]:
    """Where either table names none, the other may name one, which then stands for all."""
    fished = set(catch["gear"][catch["catch"] > 0]) - {""}
    measured = set(lengths["gear"]) - {""}
    if len(fished | measured) <= 1:
        return [*fished | measured] or [""]
    problems = []
    if unmeasured := sorted(fished - measured):
        cause = say(
            "no lengths are of the gear {names}, so its selectivity is unknown; add them, or add its catch to that of "
            "a gear that takes the same sizes",
            names=unmeasured,
        )
        problems.append(Problem(cause, "catch", column="gear"))
    if unfished := sorted(measured - fished):
        cause = say("no catch is of the gear {names}; split the catch of at least one year by gear", names=unfished)
        problems.append(Problem(cause, "lengths", column="gear"))
    if measured and "" in set(lengths["gear"]):
        problems.append(Problem(say("some rows name no gear, though there are several"), "lengths", column="gear"))
    BadInput.raise_if_any(problems)
    return sorted(fished)


def split(catch: pd.DataFrame, totals: series.StockData, gears: list[str], found: Findings) -> Floats:
    """By year and gear. A year with no split takes the mix of the nearest years that have one."""
    if len(gears) == 1:
        return totals.catch[:, None]
    known = catch[catch["gear"].isin(gears)].pivot_table("catch", "year", "gear", "sum", fill_value=0)[gears]
    known = known[known.sum(axis="columns") > 0]
    mix = known.div(known.sum(axis="columns"), axis="index")
    if unsplit := sorted(set(totals.years[totals.catch > 0].tolist()) - set(mix.index)):
        note = say("The catch of {years} takes the mix of gears of the nearest years.", years=year_spans(unsplit))
        found.notes.append(note)
    shares = np.column_stack([np.interp(totals.years, mix.index.astype(float), mix[gear]) for gear in gears])
    return np.asarray(totals.catch[:, None] * shares)


def of_indices(indices: Sequence[str], gears: list[str], catch: Floats, settings: ModelSettings) -> dict[str, int]:
    """The number of the gear that each index is the catch rate of."""

    def number(setting: str, gear: str) -> int:
        if len(gears) > 1 and plain(gear) not in gears:
            cause = say("it must be one of {choices}", choices=gears)
            raise BadInput(say("setting {name}: {cause}", name=setting, cause=cause))
        return gears.index(plain(gear)) if len(gears) > 1 else 0

    usual = number("index_gear", settings.index_gear) if settings.index_gear else int(catch.sum(axis=0).argmax())
    chosen = dict.fromkeys(indices, usual)
    for each in settings.index_gears:
        if each.series not in indices:
            raise BadInput(say("there is no index “{name}”; the indices are {names}", name=each.series, names=indices))
        chosen[each.series] = number("index_gears", each.gear)
    return chosen


def note_indices(
    indices: Sequence[str], gears: list[str], catch: Floats, settings: ModelSettings, found: Findings
) -> None:
    chosen, stated = of_indices(indices, gears, catch, settings), {each.series for each in settings.index_gears}
    if len(gears) > 1 and not settings.index_gear and (others := [name for name in indices if name not in stated]):
        gear = gear_in_words(gears[chosen[others[0]]])
        found.notes.append(
            say("Taken as the catch rate of the largest gear, {gear}: {names}.", gear=gear, names=others)
        )
