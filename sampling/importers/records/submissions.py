"""KoboToolbox and ODK Central exports with repeat groups.

Each submission is a landing. A group with lengths holds its lobsters, one with weights its catch, and a group that
holds the lobsters' group its samples.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import itemgetter

import numpy as np
import pandas as pd

from sampling.importers import columns
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import catches, common, grouping, samples, voyages
from sampling.importers.records.merging import Incoming
from sampling.importers.records.repeat_groups import SYSTEM_COLUMNS, Group, groups_of, names_in
from sampling.importers.records.storing import store_records
from sampling.importers.records.sums import Sums
from sampling.importers.sheet import Values
from sampling.language import Text, say
from sampling.models import Landing
from sampling.tables import BadInput, Column, Layout
from sampling.tables.grids import Cell
from sampling.tables.header import Header, find_header
from sampling.tables.layout import SPREAD
from sampling.tables.table import repeated_rows

_OF_A_LOT = (columns.SPECIES, columns.FORM)

_MAIN = (*voyages.IDENTITY, *voyages.DETAILS, *catches.COLUMNS, *samples.SAMPLE_COLUMNS, common.NOTES)
#: Every column that a question can be mapped to.
LAYOUT = Layout(tuple({column.name: column for column in (*_MAIN, *samples.LOBSTER_COLUMNS)}.values()))


def has_repeat_groups(job: Job) -> bool:
    return not job.options.read.sheet and bool(groups_of(job.grids)[1])


def read(job: Job) -> Store:
    mains, repeats = groups_of(job.grids)
    if len(mains) != 1 or not repeats:
        raise BadInput(
            say(
                "this is not an export with repeat groups; take KoboToolbox's XLS, since its CSV drops them, or "
                "ODK Central's ZIP. A form with no repeat group is imported as landings or specimens"
            )
        )
    return _Export(job, mains[0], repeats).store


class _Export:
    def __init__(self, job: Job, main: Group, repeats: list[Group]) -> None:
        self._job, self._main, self._catch, self._sums = job, main, catches.Catches(job), Sums()
        self._options = job.with_constants({"species": job.options.species})
        self._lobsters: Group | None = None
        self._scan(main, self._layout(_MAIN, any_of=(("landed_on",),)))
        voyages.tidy(job, main.sheet, needs_gear=False)
        self._lobsters = self._only([group for group in repeats if self._holds(group, "lobsters")])
        self._catches = self._only(
            [each for each in repeats if each is not self._lobsters and self._holds(each, "catch")]
        )
        used = [group for group in (self._catches, self._lobsters) if group]
        # Only lobsters have a sex, so such a group lacks nothing but a name for its length.
        unmeasured = [] if self._lobsters else [group for group in repeats if self._holds(group, "sexes")]
        if unmeasured or not used:
            for group in unmeasured or repeats:
                job.meanings.note_columns(self._header(group, self._lobster_layout), self._lobster_layout)
            raise BadInput(
                say("no column of a repeat group is known as the lobsters' length; say which it is (--column)")
            )
        for group in used:
            self._read_repeat(group)
        if unused := [group.name for group in repeats if not group.is_read]:
            job.warn(say("Repeat groups not used: {names}.", names=unused))
        self._catch.check_columns((self._catches or main).sheet)
        self._rows_below = Counter(
            key for group in repeats if group.is_read for key in self._submission_of(group, group.sheet.frame)
        )
        if main.left_out:
            job.warn(say("Submissions marked as rejected were left out: {count:,}.", count=len(main.left_out)))

    def store(self) -> None:
        store_records(self._job, self._chunks(), self._sums, self._catch.weights)

    def _chunks(self) -> Iterator[list[Incoming]]:
        lines_of, lobsters_of = self._rows_of(self._catches), self._rows_of(self._lobsters)
        lobsters = self._lobsters.sheet.sound() if self._lobsters else pd.DataFrame({"sex": []})
        samples.add_up(self._sums, lobsters)
        self._sums.count(landings=len(self._main.sheet.sound()))
        for sheet in voyages.by_vessel(self._job, [self._main.sheet]):
            self._sums.span(sheet["landed_on"])
            at_once = grouping.ROWS_AT_ONCE * len(sheet.frame) // self._job.outcome.read + 1
            for chunk in grouping.in_chunks(sheet, np.arange(len(sheet.frame)), itemgetter(0), at_once):
                keys = [row["form_row"] for row in chunk]
                lines, measured = lines_of(keys), lobsters_of(keys)
                yield [self._landing(row, lines[row["form_row"]], measured[row["form_row"]]) for row in chunk]

    @property
    def _lobster_layout(self) -> Layout:
        own = (*samples.LOBSTER_COLUMNS, *samples.SAMPLE_COLUMNS, *SYSTEM_COLUMNS)
        return Layout(own, any_of=(samples.MEASURED,), names_in=names_in)

    def _layout(self, own: tuple[Column, ...], any_of: tuple[tuple[str, ...], ...] = ()) -> Layout:
        return Layout((*own, *SYSTEM_COLUMNS), any_of=any_of, spread=self._catch.column_for, names_in=names_in)

    def _header(self, group: Group, layout: Layout) -> Header:
        return find_header([group.grid], layout, replace(self._options, sheet=None))

    def _holds(self, group: Group, what: str) -> bool:
        layouts = {
            "lobsters": self._lobster_layout,
            "catch": self._layout(catches.COLUMNS, any_of=(("weight_kg", SPREAD),)),
            "sexes": self._layout((columns.SEX,), any_of=(("sex",),)),
        }
        return not self._header(group, layouts[what]).missing

    def _only(self, groups: list[Group]) -> Group | None:
        if len(groups) > 1:
            for group in groups:
                self._job.meanings.note_columns(
                    self._header(group, self._layout(LAYOUT.columns)), self._layout(LAYOUT.columns)
                )
            names = [group.name for group in groups]
            raise BadInput(say("several repeat groups hold the same kind of row: {names}", names=names))
        return next(iter(groups), None)

    def _scan(self, group: Group, layout: Layout) -> None:
        # What is given for every row is the submission's, and its groups inherit it.
        options = self._options if group is self._main else replace(self._options, constants={})
        header = find_header([group.grid], layout, replace(options, sheet=None))

        def keeps(cells: list[Cell]) -> bool:
            return group.keeps(cells) and not (group is self._lobsters and group.is_empty(cells))

        (sheet,) = self._job.scan(header, layout, options, keeps, may_be_empty=bool(group.parent)).sheets()
        group.sheet = self._job.look_up(sheet)
        for key in ("form_row", *(() if group.parent else ("form_number",))):
            if key in group.sheet:
                group.sheet.table.problems += repeated_rows(group.sheet.frame.dropna(subset=key), (key,))

    def _read_repeat(self, group: Group) -> None:
        if group.is_read or not group.parent:
            return
        self._read_repeat(group.parent)
        if group is self._lobsters:
            self._scan(group, self._lobster_layout)
            samples.tidy(self._job, group.sheet)
        else:
            own = catches.COLUMNS if group is self._catches else _OF_A_LOT
            self._scan(group, self._layout((*own, *samples.SAMPLE_COLUMNS)))
        is_orphan = ~group.sheet["form_parent"].isin(group.parent.sheet["form_row"].dropna())
        group.sheet.refuse(is_orphan, "form_parent", say("no row of “{sheet}” has this key", sheet=group.parent.name))

    def _submission_of(self, group: Group, rows: pd.DataFrame) -> "pd.Series[str]":
        keys = rows["form_parent"]
        while group.parent and (group := group.parent).parent:
            keys = keys.map(dict(zip(group.sheet["form_row"], group.sheet["form_parent"], strict=True)))
        return keys

    def _rows_of(self, group: Group | None) -> Callable[[list[str]], dict[str, list[Values]]]:
        """Gives some submissions' rows, each with what the groups above it say of its species, form and sample."""
        if group is None or group.parent is None:
            return lambda keys: defaultdict(list)
        frame, rows_above = group.sheet.sound(), self._rows_of(group.parent)
        submissions = self._submission_of(group, frame)
        positions = submissions.groupby(submissions).indices

        def rows_of(keys: list[str]) -> dict[str, list[Values]]:
            above = {row["form_row"]: row for rows in rows_above(keys).values() for row in rows}
            wanted = [int(at) for key in keys for at in positions.get(key, ())]
            rows = defaultdict(list)
            for key, row in zip(submissions.iloc[wanted], group.sheet.values(frame.iloc[wanted]), strict=True):
                if parent := above.get(row["form_parent"]):
                    # The lobsters of one row of a group of samples, or of catch lines, are one sample of that lot.
                    lot = {
                        "sample": parent["form_row"],
                        "sample_species": parent.get("species"),
                        "sample_form": parent.get("form"),
                    }
                    _inherit(row, lot | {name: value for name, value in parent.items() if value is not None})
                rows[key].append(row)
            return rows

        return rows_of

    def _landing(self, row: Values, lines: list[Values], lobsters: list[Values]) -> Incoming:
        incoming = voyages.incoming_of(self._job, Landing, [row])
        incoming.rows += self._rows_below[row["form_row"]]
        # Kobo's _uuid changes with every edit, and its _index with every export.
        platform = "odk" if row["at"].sheet.table.headings["form_row"].written == "KEY" else "kobo"
        key = row["form_row"] if platform == "odk" else row.get("form_number") or row.get("form_root")
        if key:
            incoming.record.origin, incoming.has_unique_origin = f"{platform}:{key.removeprefix('uuid:')}"[:100], True
        for each in (*lines, *lobsters):
            _inherit(each, row)
        self._catch.fill(incoming, lines if self._catches else [row])
        if not self._catches and not self._catch.has_weights(row["at"].sheet):
            incoming.given = {name for name in incoming.given if not name.startswith("catches")}
        elif self._catches and not lines:
            self._job.warn(
                say("Submissions with no row of catch were taken as catch not known, not as nothing caught.")
            )
        if self._lobsters:
            samples.fill(incoming, lobsters)
        return incoming


def _inherit(row: Values, parent: Values) -> None:
    for name in ("species", "form", "sample", *samples.SAMPLE_FIELDS):
        if name in parent and row.get(name) is None:
            row[name] = parent[name]


_OPTIONS = (*common.OPTIONS, "species", "unit")
KOBO = Importer(
    "kobo",
    Text.of("KoboToolbox"),
    say("The XLS export of a landing form, with a sheet for each repeat group of catch or lobsters."),
    LAYOUT,
    read,
    options=_OPTIONS,
)
ODK = Importer(
    "odk",
    Text.of("ODK Central"),
    say("The ZIP export of a landing form, with a table for each repeat group of catch or lobsters."),
    LAYOUT,
    read,
    options=_OPTIONS,
)
