"""The examined females, as counts of mature and immature ones."""

from dataclasses import replace

import pandas as pd

from assessment.methods.findings import Findings
from assessment.methods.maturity.settings import MaturitySettings
from assessment.methods.presenting.months import month_spans
from assessment.methods.reading import columns
from assessment.methods.reading.selection import select, sex_code
from sampling.language import say
from sampling.tables import BadInput, Column, Kind, Layout, Problem, fold
from sampling.tables.cells import is_missing

_WORDS = {
    1: "1, 1 0, 1 00, yes, y, true, t, sim, s, verdadeiro, mature, madura, maduro, ovigerous, berried, ovada, ov, "
    "spermatophore, com espermateca, ce, remains, restos, cr",
    0: "0, 0 0, 0 00, no, n, false, f, nao, falso, immature, imatura, imaturo, no signs, sem sinais",
    None: "not examined, nao examinada",
}
#: Numbers up to this may be stages of a maturity scale, which only the user can turn into mature and immature.
_LAST_STAGE = 8
_MEANINGS = {word: meaning for meaning, words in _WORDS.items() for word in words.split(", ")}

INPUTS = {
    "specimens": Layout(
        (
            replace(columns.LENGTH, blank=True),
            Column("mature", Kind.TEXT, ("madura", "maduro", "maturidade", "maturity"), blank=True),
            replace(columns.COUNT, required=False),
            columns.OPTIONAL_YEAR,
            replace(columns.MONTH, required=False),
            replace(columns.DATE, required=False),
            columns.SEX,
            columns.MEASURE,
        )
    )
}


def examined(table: pd.DataFrame, settings: MaturitySettings, found: Findings) -> pd.DataFrame:
    """With `length`, `count`, and `mature` as 0 or 1."""
    table = _one_row_a_state(table, found)
    table = table.assign(mature=_states(table), count=table.get("count", 1))
    if settings.sex is None and "sex" in table and {"F"} < set(table["sex"].fillna("").map(sex_code)):
        settings = settings.model_copy(update={"sex": "F"})
        found.notes.append(say("Only the females were taken."))
    table = select("specimens", table, settings, found)
    for name, column in (("months", "month"), ("periods", "year")):
        if getattr(settings, name) and column not in table:
            cause = say("the setting “{name}” needs a column “{column}” or “date”", name=name, column=column)
            raise BadInput(Problem(cause, "specimens"))
    if settings.months:
        table = table[table["month"].isin(settings.months)]
        found.notes.append(say("Only these months were taken: {months}.", months=month_spans(settings.months)))
    known = table.dropna(subset=["length", "mature"])
    if left := table["count"].sum() - known["count"].sum():
        found.notes.append(say("Animals left out for not being examined or measured: {count:,.0f}.", count=float(left)))
    return known[known["count"] > 0].astype({"length": float, "mature": float, "count": float})


def _one_row_a_state(table: pd.DataFrame, found: Findings) -> pd.DataFrame:
    """A table with a row for each class may give how many of its `count` are mature."""
    mature = pd.to_numeric(table["mature"], errors="coerce")
    groups = [name for name in table if name not in ("mature", "count")]
    if "count" not in table or not (mature > 1).any() or table.duplicated(groups).any():
        return table
    if not (mature.between(0, table["count"]) & (mature % 1 == 0)).all() or mature.max() <= _LAST_STAGE:
        return table
    found.notes.append(say("The column “mature” is taken as how many of each row's count are mature."))
    return pd.concat([table.assign(mature=1, count=mature), table.assign(mature=0, count=table["count"] - mature)])


def _states(table: pd.DataFrame) -> "pd.Series[float]":
    written = table["mature"].astype(object).where(table["mature"].notna(), "").map(str)
    meanings, problems = {}, []
    for text in written.unique():
        if is_missing(text) or (fold(text) in _MEANINGS and not text.startswith("-")):
            meanings[text] = _MEANINGS.get(fold(text))
        else:
            cause = say(
                "write 1 for mature and 0 for immature, and leave it empty if the animal was not examined; with "
                "counts, give each length one row for the mature and one for the immature"
            )
            problem = Problem.on_lines(cause, written.index[written == text].tolist(), "mature", text)
            problems.append(replace(problem, source="specimens"))
    BadInput.raise_if_any(problems)
    return written.map(meanings).astype(float)
