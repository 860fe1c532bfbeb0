"""One table of a file on its way in. Problems gather on it, so that the user gets them all at once."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

import pandas as pd
from django.utils import timezone

from sampling.language import Text, say
from sampling.tables import Problem, Table
from sampling.tables.problems import MOST_PROBLEMS
from sampling.tables.reader import Scan

#: A row's values by column name, None where blank, with its `Place` under "at".
Values = dict[str, Any]


class Place(NamedTuple):
    sheet: "Sheet"
    line: int

    def refuse(self, name: str, cause: Text) -> None:
        self.sheet.table.refuse([self.line], name, cause)


class Reading:
    """A whole table of a file: what its sheets share."""

    def __init__(self, scan: Scan) -> None:
        self.scan = scan
        #: The columns that the rows turned out to need.
        self.lacking: list[str] = []
        #: The columns that the file lacks, and that were filled in.
        self.defaulted: set[str] = set()

    @property
    def problems(self) -> list[Problem]:
        return [replace(each, sheet=self.scan.header.grid.sheet) for each in self.scan.problems[:MOST_PROBLEMS]]

    def sheets(self) -> Iterator["Sheet"]:
        return (Sheet(self, table) for table in self.scan.tables())


class Sheet:
    """All of a table's rows or, of a large file of records, some."""

    def __init__(self, reading: Reading, table: Table) -> None:
        self.reading, self.table = reading, table
        self.header, self.layout = reading.scan.header, reading.scan.layout
        #: The columns that the file has. Words are replaced by what they stand for as they are looked up.
        self.frame = table.frame

    def __contains__(self, name: str) -> bool:
        return name in self.frame

    def __getitem__(self, name: str) -> "pd.Series[Any]":
        """A column, which is all blank if the file lacks it."""
        return (
            self.frame[name]
            if name in self
            else pd.Series([None], dtype=object).repeat(len(self.frame)).set_axis(self.frame.index)
        )

    def refuse(self, which: "pd.Series[bool]", name: str, cause: Text) -> None:
        self.table.refuse(which.index[which.fillna(False).to_numpy(dtype=bool)], name, cause)

    def require(self, name: str, cause: Text | None = None) -> None:
        """Refuse the blanks of a column, except on lines that already have a problem."""
        is_sound = ~self.frame.index.isin(self.table.faulty)
        self.refuse(self[name].isna() & is_sound, name, cause or say("a value is needed here"))

    def lacks(self, name: str, line: int) -> None:
        """A row needs a value that it does not have. If the whole column is missing, that is said once."""
        if name in self.table.headings:
            self.table.refuse([line], name, say("a value is needed here"))
            return
        self.table.faulty.add(line)
        if name not in self.reading.lacking:
            self.reading.lacking.append(name)
            cause = say(
                "there is no column “{name}”; add one, or give one value for every row (--set {name}=VALUE)", name=name
            )
            self.table.problems.append(Problem(cause, line=self.header.line))

    def default(self, name: str, value: Any) -> None:
        """Fill a column's blanks. If the file lacks the column, it still says nothing of it."""
        if name not in self:
            self.reading.defaulted.add(name)
        self.frame[name] = self[name].map(lambda cell: value if pd.isna(cell) else cell)

    def recode(self, name: str, meaning: Callable[[Any], Any]) -> None:
        """Replace each value of a column, asking once for each distinct one."""
        codes, distinct = pd.factorize(self.frame[name])
        meanings = pd.Series([*map(meaning, distinct), None], dtype=object)
        self.frame[name] = meanings.take(codes).set_axis(self.frame.index)

    def sound(self) -> pd.DataFrame:
        """The rows that have no problem so far."""
        return self.frame.drop(index=list(self.table.faulty), errors="ignore") if self.table.faulty else self.frame

    def values(self, frame: pd.DataFrame | None = None) -> Iterator[Values]:
        frame = self.sound() if frame is None else frame
        columns = [frame[name].astype(object).where(frame[name].notna(), None).tolist() for name in frame]
        names = ["at", *map(str, frame)]
        for line, *cells in zip(frame.index.tolist(), *columns, strict=True):
            yield dict(zip(names, [Place(self, line), *cells], strict=True))

    def split_period(self) -> None:
        """Give `year`, `month` and `day` from whichever of a date, a month and its parts the file has."""
        stated = self["month"].astype("Int64")
        parts = {"year": (stated // 100).where(stated >= 100), "month": stated % 100}
        self.refuse(parts["year"] != self["year"].astype("Int64"), "month", say("this contradicts the year's column"))
        parts["year"] = parts["year"].fillna(self["year"].astype("Int64"))
        parts["day"] = self["day"].astype("Int64")
        for name, part in parts.items():
            of_date = self["date"].map(lambda day, name=name: getattr(day, name), na_action="ignore").astype("Int64")
            self.refuse(of_date != part, name, say("this contradicts the date"))
            self.frame[name] = of_date.fillna(part)
        for name, finer in (("month", "day"), ("year", "month")):
            sound = self.sound()
            for line in sound.index[sound[finer].notna() & sound[name].isna()]:
                self.lacks(name, line)
        for key, rows in self.frame.groupby(list(parts), dropna=False).groups.items():
            year, month, day = (1 if pd.isna(part) else int(part) for part in key)  # type: ignore[attr-defined]
            name = next(name for name in ("date", "day", "month", "year") if name in self.table.cells or name == "year")
            try:
                if date(year, month, day) > timezone.localdate():
                    self.table.refuse(rows, name, say("this is in the future"))
            except ValueError:
                self.table.refuse(rows, "day", say("the month has no such day"))

    def join_date(self, name: str) -> None:
        """Make a date of the day, month and year, if the file has them apart."""
        if name not in self and "day" in self:
            self.split_period()
            parts = self.sound()[["year", "month", "day"]].dropna()
            days = {key: date(*key) for key in set(parts.itertuples(index=False, name=None))}
            joined = [days[key] for key in parts.itertuples(index=False, name=None)]
            self.frame[name] = pd.Series(joined, index=parts.index, dtype=object)
        self.frame = self.frame.drop(columns=["day", "month", "year"], errors="ignore")
