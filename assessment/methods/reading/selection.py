"""Chooses the animals of one sex and gear from a table, and keeps kinds of length apart."""

from typing import Annotated, Literal

import pandas as pd

from assessment.methods.findings import Findings
from assessment.methods.reading.columns import LENGTH_WORDS, kind_of_length
from assessment.methods.result import NotEstimable
from assessment.methods.settings import Label, Settings
from sampling.language import say
from sampling.tables import BadInput, Problem
from sampling.tables.layout import plain
from sampling.tables.problems import quotable

_SEXES = {"M": ("m", "male", "males", "macho", "machos"), "F": ("f", "female", "females", "femea", "femeas")}


class SelectionSettings(Settings):
    measure: Annotated[
        Literal["cephalothorax", "total", "tail"] | None,
        Label(
            say("Kind of length"),
            say("Of the table and of every length on this page. Field records are in millimetres of cephalothorax."),
            is_rare=True,
            words=LENGTH_WORDS,
        ),
    ] = None
    sex: Annotated[str | None, Label(say("Sex"), say("The sex to take, if the table has both."), is_for_files=True)] = (
        None
    )


def select(name: str, table: pd.DataFrame, settings: SelectionSettings, found: Findings) -> pd.DataFrame:
    """Also gives the table a `year` and a `month` where it has dates."""
    require_one_measure(name, table, settings.measure, found)
    if "date" in table:
        days = pd.to_datetime(table["date"])
        table = table.assign(date=days, year=table.get("year", days.dt.year), month=table.get("month", days.dt.month))
    if "month" in table:
        months = table["month"].astype(int)
        table = table.assign(month=months % 100)
        if "year" not in table and (months > 100).all():
            table = table.assign(year=months // 100)
    if "sex" in table:
        table = table.assign(sex=table["sex"].fillna("").map(sex_code))
    if settings.sex is not None:
        table = rows_with(name, table, "sex", sex_code(settings.sex))
    sexes = set(table.get("sex", ()))
    if sexes in ({"M"}, {"F"}):
        found.chosen["sex"] = sexes.pop()
    elif len(sexes) > 1:
        found.notes.append(say("The sexes are pooled, though they grow differently. The setting “sex” takes one."))
    return table


def complete(table: pd.DataFrame, names: list[str], found: Findings) -> pd.DataFrame:
    """The rows that have a value in all these columns."""
    rows = table.dropna(subset=names)
    if len(rows) < len(table):
        found.notes.append(say("Rows left out for an empty cell: {count:,}.", count=len(table) - len(rows)))
    if rows.empty:
        raise NotEstimable(say("No row has all of {names}. Fill them in.", names=names))
    return rows


def rows_with(name: str, table: pd.DataFrame, column: str, wanted: str) -> pd.DataFrame:
    if column not in table:
        raise BadInput(Problem(say("the setting “{name}” needs a column of that name", name=column), name))
    rows = table[table[column].map(plain) == plain(wanted)]
    if rows.empty:
        raise BadInput(Problem(say("no row has “{value}” here", value=quotable(wanted)), name, column=column))
    return rows


def sex_code(written: str) -> str:
    return next((code for code, names in _SEXES.items() if plain(written) in names), written)


def require_one_measure(name: str, table: pd.DataFrame, measure: str | None, found: Findings) -> None:
    if "measure" not in table:
        return
    kinds = {kind_of_length(written) or quotable(written) for written in table["measure"].unique()}
    if len(kinds | {measure} - {None}) > 1:
        words = [LENGTH_WORDS.get(kind, kind) for kind in sorted({*kinds, measure or ""} - {""})]
        cause = say("the table and the settings mix kinds of length ({kinds}); convert them to one", kinds=words)
        raise BadInput(Problem(cause, name))
    if kinds & set(LENGTH_WORDS):
        found.chosen["measure"] = kinds.pop()
