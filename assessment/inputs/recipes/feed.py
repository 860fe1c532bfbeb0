"""One analysis's inputs while they are being put together."""

from datetime import date
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from django.utils import timezone

from assessment.inputs.records import StockRecords
from assessment.methods.presenting.months import month_spans
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.methods.reading.columns import LENGTH_WORDS
from assessment.methods.reading.selection import sex_code
from assessment.methods.result import Floats
from assessment.models import Analysis, Derivation, LifeValue
from assessment.models.inputs import Inputs, Source, SourceKind
from sampling.language import Text, say
from sampling.models import Measure, WeightBasis
from sampling.models.series import this_year
from sampling.tables import fold

UNITS = {"cephalothorax": say("mm CL"), "total": say("mm TL"), "tail": say("mm of tail")}
SEX_WORDS = {"M": say("males"), "F": say("females")}
_GEAR_CODES = {fold(name): code for code, words in GEAR_KINDS.items() for name in (code, words.pt, words.en)}


class Lacking(Exception):
    """The stock has not got something that the method needs. The reason says how to get it."""

    def __init__(self, reason: Text) -> None:
        self.reason = reason


class Feed:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.stock, self.records = analysis, analysis.stock, StockRecords(analysis.stock)
        self.supplied = analysis.tables.first() if analysis.pk else None
        self.table: pd.DataFrame | None = None
        #: Natural mortality, with its lowest and highest, once it is looked up.
        self.m: tuple[float, float, float] | None = None
        self.inputs = Inputs(
            tables={},
            weight_basis=WeightBasis(self.stock.weight_basis),
            result_unit=Text.of(""),
            is_supplied=bool(self.supplied),
            simulated=self.stock.simulated or bool(self.supplied and self.supplied.simulated),
            sources=[],
            notes=[],
            problems=[],
        )
        #: The kind of length of the table, and so of every length in the settings and results.
        self.kind = (self.supplied and kind_of(self.supplied.measure)) or self._stated_kind or "cephalothorax"
        #: The last year that the analysis is about.
        self.year = min(analysis.last_year or this_year(), self.stock.last_year or this_year())

    @property
    def sexes(self) -> str:
        """The one chosen, or the only one in a supplied table. With both, values are the mean of the two."""
        own = set(self.table["sex"]) if self.table is not None and "sex" in self.table else set()
        return self.analysis.sex or (own.pop() if own in ({"M"}, {"F"}) else "MF")

    def states(self, *names: str) -> bool:
        """Whether the analysis's own settings give all these."""
        return all(self.analysis.settings.get(name) is not None for name in names)

    def needs(self, name: str) -> bool:
        """Whether the method cannot do without a setting that the analysis does not state."""
        field = self.analysis.method.settings.model_fields.get(name)
        return bool(field and field.is_required()) and not self.states(name)

    def give(self, **settings: Any) -> None:
        """The method takes those that it knows. They are rounded so that a snapshot is the same on any machine."""
        known = self.analysis.method.settings.model_fields
        for name, value in settings.items():
            if name in known and value is not None:
                self.inputs.settings[name] = _rounded(value)

    def note(self, text: Text) -> None:
        if text not in self.inputs.notes:
            self.inputs.notes.append(text)

    def credit(
        self,
        role: Text,
        name: Text | str,
        credit: Text | str,
        rows: pd.DataFrame | None = None,
        *,
        kind: SourceKind = "",
        key: str = "",
    ) -> None:
        years = rows["year"] if rows is not None and "year" in rows and len(rows) else None
        span = {} if years is None else {"first_year": int(years.min()), "last_year": int(years.max())}
        if (
            source := Source(kind=kind, key=key, role=role, name=name, credit=credit, **span)
        ) not in self.inputs.sources:
            self.inputs.sources.append(source)

    def credit_row(self, role: Text, row: LifeValue) -> None:
        self.credit(role, _row_name(row), row.credit, kind="life-history", key=row.subject)

    def convert(self, values: Any, given: str, gives: str, sex: str) -> Floats | None:
        """Between two measures; None where no equation applies."""
        function = self.records.converter().function(
            given, gives, sex, min(date(self.year, 12, 31), timezone.localdate())
        )
        converted = function(np.asarray(values, dtype=float)) if function else None
        return converted if converted is not None and np.isfinite(converted).all() else None

    def lengths(self, name: Text, values: Any, measure: str, sex: str, kind: str = "") -> Floats:
        """In the analysis's kind of length, or the one named. Kinds are converted openly or refused, never mixed."""
        kind = kind or self.kind
        words = {"name": name, "given": LENGTH_WORDS[kind_of(measure)], "needed": LENGTH_WORDS[kind]}
        converted = self.convert(values, measure, measure_of(kind), sex)
        if converted is None:
            raise Lacking(
                say(
                    "{name} is in {given}, but {needed} is needed, and no equation converts between them for "
                    "{sex}. Fit or enter one under Conversions.",
                    sex=SEX_WORDS[sex],
                    **words,
                )
            )
        if kind != kind_of(measure):
            self.note(say("{name} was converted from {given} to {needed}.", **words))
        return converted

    def derived(self, name: str, table: str) -> pd.DataFrame:
        """A table worked out from the stock's records. Callers share it, and must not alter it."""
        stored = self.stock.derivations.filter(name=name).first()
        return _frames(bytes(stored.content)).get(table, pd.DataFrame()) if stored else pd.DataFrame()

    def narrowed(self, rows: pd.DataFrame, months: list[int] | None = None) -> pd.DataFrame:
        """To the analysis's gear, sex, years and months, as far as the rows have those columns."""
        analysis = self.analysis
        wanted: dict[str, Any] = {
            "kind": analysis.gear_kind and [analysis.gear_kind],
            "sex": analysis.sex and [analysis.sex],
            "year": (analysis.first_year or analysis.last_year)
            and range(analysis.first_year or 0, (analysis.last_year or 9999) + 1),
            "month": months or analysis.month_numbers,
        }
        for column, values in wanted.items():
            if values and column in rows:
                rows = rows[rows[column].isin(values)]
        return rows

    def supplied_table(self) -> pd.DataFrame:
        assert self.supplied
        table = pd.DataFrame(self.supplied.rows)
        if "sex" in table:
            table["sex"] = table["sex"].fillna("").map(sex_code)
        keys = pd.DataFrame(index=table.index)
        if "gear" in table:
            keys["kind"] = table["gear"].map(fold).map(_GEAR_CODES)
        if "date" in table:
            keys = keys.assign(year=table["date"].str[:4].astype(int), month=table["date"].str[5:7].astype(int))
        elif "month" in table and (table["month"] > 100).all():
            keys = keys.assign(year=table["month"] // 100, month=table["month"] % 100)
        rows = self.narrowed(table.assign(**{str(name): keys[name] for name in keys}))
        if rows.empty:
            raise Lacking(say("No row of the supplied table is of the chosen sex, gear, years and months."))
        name = self.supplied.file_name or self.analysis.method.title
        self.credit(say("Supplied table"), name, self.supplied.source, rows, kind="supplied-table")
        self.note(say("It runs on a supplied table, and not on the stock's records."))
        if self.analysis.months and "month" in rows:
            self.note(say("Only these months were taken: {months}.", months=month_spans(self.analysis.month_numbers)))
        return table.loc[rows.index]

    def require_cephalothorax(self) -> None:
        if self.kind != "cephalothorax":
            raise Lacking(
                say(
                    "The settings are in {kind}, but the records are in cephalothorax length. Enter those values as "
                    "life history, which is converted.",
                    kind=LENGTH_WORDS[self.kind],
                )
            )

    def finish(self) -> None:
        if "measure" not in self.analysis.method.settings.model_fields:
            return
        if self._stated_kind not in (None, self.kind):
            words = [LENGTH_WORDS[kind] for kind in (self.kind, self._stated_kind)]
            raise Lacking(say("The table and the settings are in different kinds of length: {kinds}.", kinds=words))
        self.give(measure=self.kind)
        self.inputs.result_unit = UNITS[self.kind]

    @property
    def _stated_kind(self) -> Any:
        return self.analysis.settings.get("measure")


def _rounded(value: Any) -> Any:
    """A range is rounded as its value is, so that it still holds it."""
    if isinstance(value, list):
        return [*map(_rounded, value)]
    if isinstance(value, dict):
        return {name: _rounded(each) for name, each in value.items()}
    return float(f"{value:.7g}") if isinstance(value, float) else value


def _row_name(row: LifeValue) -> Text:
    sex = [SEX_WORDS[row.sex]] if getattr(row, "sex", "") else []  # type: ignore[attr-defined]
    kind = [LENGTH_WORDS[kind_of(row.measure)]] if hasattr(row, "measure") else []
    return Text.joined([*sex, row.values, *kind], ", ")


def kind_of(measure: str) -> str:
    """The methods' name for a measure of length."""
    return measure.removesuffix("_mm")


def measure_of(kind: str) -> Measure:
    return Measure(f"{kind}_mm")


@lru_cache(maxsize=4)
def _frames(content: bytes) -> dict[str, pd.DataFrame]:
    """A stock's analyses all read the same few derivations, one after another."""
    result = Derivation(content=content).result
    return {name: result.frame(name) for name in result.tables}
