"""The trips and the factors that the model is to use."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from assessment.methods.cpue.settings import CpueSettings
from sampling.language import Text, say
from sampling.tables import BadInput, Column, Kind, Layout, Problem, fold
from sampling.tables.columns import CATCH, YEAR
from sampling.tables.layout import plain

#: The level of a factor's blanks.
UNKNOWN = "?"

_NOT_FACTORS = ("year", "catch", "effort", "gear", "effort_unit", "vessel", "species")
_KNOWN_FACTORS = ("month", "quarter", "area", "port", "vessel_type", "gear_type")
_MOST_LEVELS, _TRIPS_PER_LEVEL = 200, 3


def _factor(name: str, *aliases: str) -> Column:
    return Column(name, Kind.TEXT, aliases, required=False, blank=True, labels=True)


def _other_factor(header: str) -> Column | None:
    return replace(_factor(fold(header).replace(" ", "_")), key=header) if fold(header) else None


INPUTS = {
    "trips": Layout(
        (
            YEAR,
            replace(CATCH, blank=True),
            Column("effort", Kind.NUMBER, ("esforço", "trap days", "covos-dia", "diver hours"), blank=True, above=0),
            Column("month", Kind.MONTH, ("mês",), required=False, blank=True),
            _factor("quarter", "trimestre", "season"),
            _factor("area", "área de pesca", "pesqueiro", "zone", "zona", "region", "região"),
            _factor("port", "porto"),
            _factor("species", "espécie"),
            _factor("vessel_type", "tipo de embarcação", "tipo de barco", "boat type"),
            _factor("vessel", "embarcação", "barco", "boat"),
            _factor("gear", "petrecho", "arte de pesca", "aparelho"),
            _factor("effort_unit", "unidade de esforço", "unit", "unidade"),
        ),
        spread=_other_factor,
    )
}


@dataclass(frozen=True)
class Trips:
    #: With a known catch and effort. The factors are text, with no blank.
    frame: pd.DataFrame
    factors: list[str]


def prepare(table: pd.DataFrame, settings: CpueSettings, notes: list[Text]) -> Trips:
    trips = _of_one_gear(table, settings.gear, notes).astype({"catch": float, "effort": float})
    if (
        (trips["catch"] < 0).any()
        or (trips["effort"] <= 0).any()
        or np.isinf(trips[["catch", "effort"]]).any(axis=None)
    ):
        raise BadInput(Problem(say("a catch is negative, or an effort is not above zero"), "trips"))
    known = trips.dropna(subset=["catch", "effort"]).astype({"year": int})
    if unknown := len(trips) - len(known):
        notes.append(say("Trips left out because their catch or effort is not known: {count:,}.", count=unknown))
    if "month" in known:
        known["month"] = known["month"].astype("Int64") % 100
    factors = _factors(known, settings, notes)
    for name in factors:
        known[name] = known[name].astype(object).map(str).where(known[name].notna(), UNKNOWN)
    return Trips(known, factors)


def _of_one_gear(trips: pd.DataFrame, gear: str | None, notes: list[Text]) -> pd.DataFrame:
    """Trap-days and diver-hours are never pooled."""
    gears = list(trips["gear"].dropna().unique()) if "gear" in trips else []
    if gears and (blanks := int(trips["gear"].isna().sum())):
        notes.append(say("Trips left out because they name no gear: {count:,}.", count=blanks))
        trips = trips.dropna(subset="gear")
    if "species" in trips and trips["species"].nunique() > 1:
        cause = say("the table has several species; give each trip once, with its catch of one species")
        raise BadInput(Problem(cause, "trips", column="species"))
    if gear is not None:
        chosen = [each for each in gears if plain(each) == plain(gear)]
        if not chosen:
            raise BadInput(Problem(say("there is no trip with the gear “{gear}”", gear=gear), "trips"))
        trips = trips[trips["gear"].isin(chosen)]
    elif len(gears) > 1:
        cause = say("the table has several gears ({names}); choose one with the setting “gear”", names=gears[:10])
        raise BadInput(Problem(cause, "trips", column="gear"))
    if "effort_unit" in trips and trips["effort_unit"].nunique() > 1:
        raise BadInput(
            Problem(say("the effort is in more than one unit; fit each apart"), "trips", column="effort_unit")
        )
    return trips


def _factors(trips: pd.DataFrame, settings: CpueSettings, notes: list[Text]) -> list[str]:
    others = [str(name) for name in trips if name not in _NOT_FACTORS]
    if settings.factors is None:
        chosen = [name for name in others if _names_groups(trips[name])]
        if left := [name for name in others if name not in chosen]:
            notes.append(
                say(
                    "Columns of numbers or of many values are factors only if the settings name them. Not used: "
                    "{names}.",
                    names=left,
                )
            )
        return chosen
    found = {name: INPUTS["trips"].match(name) for name in settings.factors}
    chosen = list(dict.fromkeys(heading.column.name if heading else name for name, heading in found.items()))
    available = [*others, *(["vessel"] if "vessel" in trips else [])]
    if absent := [name for name in chosen if name not in (*available, "year")]:
        cause = say("there is no column for the factors {names}; there are: {others}", names=absent, others=available)
        raise BadInput(Problem(cause, "trips"))
    if crowded := [name for name in chosen if trips[name].nunique() > _MOST_LEVELS]:
        cause = say("these factors have more than {most} levels; group them: {names}", most=_MOST_LEVELS, names=crowded)
        raise BadInput(Problem(cause, "trips"))
    return [name for name in chosen if name != "year"]


def _names_groups(values: "pd.Series[str]") -> bool:
    """As against a date, a serial number, or a count of the catch, which would explain the trend away."""
    levels = values.dropna().unique()
    if values.name in _KNOWN_FACTORS:
        return len(levels) <= _MOST_LEVELS
    are_words = any(char.isalpha() for level in levels for char in str(level))
    return are_words and len(levels) <= min(50, len(values) / _TRIPS_PER_LEVEL)
