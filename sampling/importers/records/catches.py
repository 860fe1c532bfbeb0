"""A landing's catch from a file's rows: a row for each species and form, or a column for each."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from sampling.importers import columns
from sampling.importers.job import Job
from sampling.importers.records.merging import Incoming
from sampling.importers.records.sums import Weights
from sampling.importers.sheet import Sheet, Values
from sampling.language import Text, say
from sampling.models import Catch, Landing
from sampling.tables import Column, fold
from sampling.tables.cells import is_missing

WEIGHT = replace(columns.WEIGHT, at_most=columns.of_field(Catch, "weight_kg", say("Weight")).at_most)
COLUMNS = (
    columns.SPECIES,
    columns.FORM,
    WEIGHT,
    columns.of_field(
        Catch,
        "number",
        say("Number of lobsters"),
        "quantidade, quantity, nº de lagostas, número de indivíduos, nº de indivíduos, unidades",
    ),
)

_WEIGHT_WORDS = re.compile(r"\b(peso|captura|producao|weight|catch|kg|t)\b")
_JOINING_WORDS = re.compile(r"\b(de|da|em|of|in)\b")


class Catches:
    """Reads the catch of a file's landings, and adds it up."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self.weights = Weights()

    def column_for(self, header: str) -> Column | None:
        """For a header such as “Vermelha, cauda (kg)”: a weight that names its species, its form or both."""
        words = _JOINING_WORDS.sub("", _WEIGHT_WORDS.sub("", fold(header))).split()
        if not _WEIGHT_WORDS.search(fold(header)):
            return None
        form = next((term for word in words if (term := self._job.meanings.vocabulary("form").find(word))), None)
        name = " ".join(word for word in words if not self._job.meanings.vocabulary("form").find(word))
        species = self._job.meanings.vocabulary("species").find(name)
        if not species and (name not in ("", "lagosta", "lobster") or not form):
            return None
        key = (species.value if species else None, form.value if form else None)
        title = Text.joined([term.label for term in (species, form) if term], ", ")
        return replace(WEIGHT, name=f"weight {key}", key=key, title=title)

    def check_columns(self, sheet: Sheet) -> None:
        weighed = self._weight_columns(sheet)
        self._job.warn_if_no_unit(sheet, *weighed)
        if "weight_kg" in sheet and "weight_kg" not in weighed:
            parts = sheet.frame[list(weighed)].sum(axis="columns")
            cause = say(
                "this is not the sum of the other weights ({names}); leave one side out (--column)",
                names=[sheet.table.headings[name].written for name in weighed],
            )
            sheet.refuse((sheet["weight_kg"] - parts).abs() > 0.5 + 0.02 * parts, "weight_kg", cause)
        # A dash is how sheets say none. “n/d” beside other weights would pass for none too.
        is_weighed = sheet.frame[list(weighed)].notna().any(axis="columns")
        for name, (species, form) in weighed.items():
            cells = sheet.table.cells[name]
            unknown = [cell for cell in cells.unique() if isinstance(cell, str) and is_missing(cell) and fold(cell)]
            sheet.refuse(
                is_weighed & cells.isin(unknown), name, say("a weight is needed, since the catch is otherwise given")
            )
            for column, own in (("species", species), ("form", form)):
                if own:
                    is_other = sheet[column].notna() & (sheet[column] != own) & (sheet[name] > 0)
                    sheet.refuse(is_other, column, say("this contradicts the header"))

    def has_weights(self, sheet: Sheet) -> bool:
        return bool(self._weight_columns(sheet))

    def fill(self, incoming: Incoming, rows: Sequence[Values]) -> None:
        """A blank weight is a catch that nobody knows; a zero with no species is a trip that caught nothing."""
        landing = incoming.record
        assert isinstance(landing, Landing)
        weighed = self._weight_columns(rows[0]["at"].sheet) if rows else {}
        stated = [(row, name) for row in rows for name in weighed if row[name] is not None]
        landing.catch_known = bool(stated)
        landing.catches = [catch for row, name in stated if (catch := self._line(incoming, row, name, weighed[name]))]
        incoming.given = {*incoming.given, "catches", "catches.species", "catches.form", "catches.weight_kg"}
        incoming.has_every_line = len(weighed) > 1
        if rows and "number" in rows[0]:
            incoming.given = {*incoming.given, "catches.number"}
        for row in rows:
            if (stated or row.get("number")) and all(row[name] is None for name in weighed):
                row["at"].refuse("weight_kg", say("a weight is needed, since the catch is otherwise given"))
        if len(weighed) > 1 and 0 < len(stated) < len(weighed) * len(rows):
            self._job.warn(say("Where a row has some weights, its blank ones were read as nothing caught."))

    def _weight_columns(self, sheet: Sheet) -> dict[str, Any]:
        """Each with the species and the form that its header gives."""
        spread = {name: each.column.key for name, each in sheet.table.headings.items() if each.column.key}
        return spread or ({"weight_kg": (None, None)} if "weight_kg" in sheet else {})

    def _line(self, incoming: Incoming, row: Values, name: str, key: tuple[Any, Any]) -> Catch | None:
        species, form = key[0] or row.get("species"), key[1] or row.get("form")
        if not row[name] and (name != "weight_kg" or not species or not form):
            return None
        if not species or not form:
            row["at"].sheet.lacks("form" if species else "species", row["at"].line)
            return None
        catch = Catch(species=species, form=form, weight_kg=row[name])
        if row.get("number") is not None and name == "weight_kg":
            catch.number = int(row["number"])
        incoming.places[id(catch)] = row["at"]
        self.weights.add(species, form, catch.weight_kg)
        return catch
