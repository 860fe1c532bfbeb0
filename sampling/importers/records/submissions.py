"""KoboToolbox and ODK Central exports: a table of submissions, and one more for each repeat group.

Each submission is a landing. A group with lengths holds its lobsters, one with weights its catch, and a group that
holds the lobsters' group its samples.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from sampling.importers import columns
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import catches, common, parties, samples, voyages
from sampling.importers.records.merging import Incoming
from sampling.importers.records.storing import store_records
from sampling.importers.sheet import Sheet, Values
from sampling.language import Text, say
from sampling.models import Landing
from sampling.tables import BadInput, Column, Kind, Layout, fold
from sampling.tables.grids import Grid, as_written
from sampling.tables.header import Header, find_header
from sampling.tables.reader import repeated_rows

#: The platforms' own columns, by the name given to them here.
_SYSTEM = {
    "_index": "form_row",
    "KEY": "form_row",
    "_parent_index": "form_parent",
    "PARENT_KEY": "form_parent",
    "_parent_table_name": "form_parent_table",
    "_id": "form_number",
    "meta/rootUuid": "form_root",
    "_validation_status": "form_verdict",
    "ReviewState": "form_verdict",
}
_SYSTEM_COLUMNS = tuple(columns.optional(name, Kind.TEXT, Text.of(name)) for name in dict.fromkeys(_SYSTEM.values()))
_OTHER_SYSTEM = re.compile(
    r"_.*|meta[/-].*|start|end|today|deviceid|username|instanceID|SubmissionDate|Submitter(ID|Name)|Status|DeviceID"
    r"|Attachments(Present|Expected)|Edits|FormVersion"
)
_REJECTED = ("rejected", "not approved", "validation status not approved", "nao aprovado")
_OF_A_LOT = (columns.SPECIES, columns.FORM)

_MAIN = (*voyages.IDENTITY, *voyages.DETAILS, *catches.COLUMNS, *samples.SAMPLE_COLUMNS, common.NOTES)
#: Every column that a question can be mapped to.
LAYOUT = Layout(tuple({column.name: column for column in (*_MAIN, *samples.LOBSTER_COLUMNS)}.values()))


@dataclass
class _Group:
    """One table of the export."""

    name: str
    grids: list[Grid]
    system: set[str]
    parent: "_Group | None" = None
    sheet: Sheet = field(init=False)

    @property
    def is_repeat(self) -> bool:
        return "form_parent" in self.system


def has_repeat_groups(job: Job) -> bool:
    return not job.options.read.sheet and any(group.is_repeat for group in _groups(job))


def read(job: Job) -> Store:
    groups = _groups(job)
    mains = [group for group in groups if not group.is_repeat]
    if len(mains) != 1 or len(groups) < 2:
        raise BadInput(
            say(
                "this is not an export with repeat groups; take KoboToolbox's XLS, since its CSV drops them, or "
                "ODK Central's ZIP. A form with no repeat group is imported as landings or specimens"
            )
        )
    export = _Export(job, mains[0], [group for group in groups if group.is_repeat])

    def store() -> None:
        parties.find_vessels(job, export.main.sheet)
        store_records(job, export.chunks())
        job.outcome.totals = export.totals()

    return store


class _Export:
    def __init__(self, job: Job, main: _Group, repeats: list[_Group]) -> None:
        self._job, self.main, self._catch = job, main, catches.Catches(job)
        self._options = job.with_constants({"species": job.options.species})
        self._scan(main, self._layout(_MAIN, any_of=(("landed_on",), ("gear",))))
        voyages.tidy(job, main.sheet)
        self._lobsters = self._only([group for group in repeats if self._holds(group, "lobsters")])
        self._catches = self._only(
            [each for each in repeats if each is not self._lobsters and self._holds(each, "catch")]
        )
        used = [group for group in (self._catches, self._lobsters) if group]
        if not used:
            for group in repeats:
                job.note_columns(self._header(group, self._lobster_layout), self._lobster_layout)
            raise BadInput(say("no repeat group has a column of lengths or weights; say which it is (--column)"))
        for group in used:
            self._read_repeat(group, [main, *repeats])
        if unused := [group.name for group in repeats if not hasattr(group, "sheet")]:
            job.warn(say("Repeat groups not used: {names}.", names=unused))
        self._catch.check_columns((self._catches or main).sheet)
        self._rows_below = Counter(
            key for group in repeats if hasattr(group, "sheet") for key in self._submission_of(group, group.sheet.frame)
        )
        self._leave_out_rejected()

    def chunks(self) -> Iterator[list[Incoming]]:
        sheet, frame = self.main.sheet, self._kept
        below = {id(group): self._rows_by_submission(group) for group in (self._catches, self._lobsters) if group}
        for chunk in voyages.in_chunks(sheet, frame, np.arange(len(frame))):
            yield [
                self._landing(
                    row, *(below.get(id(g), {}).pop(row["form_row"], []) for g in (self._catches, self._lobsters))
                )
                for (row,) in chunk
            ]

    def totals(self) -> dict[str, object]:
        frame = self._kept
        lobsters = pd.DataFrame({"sex": []})
        if self._lobsters:
            lobsters = self._lobsters.sheet.sound()
            lobsters = lobsters[self._submission_of(self._lobsters, lobsters).isin(frame["form_row"])]
        return samples.totals(lobsters, len(frame), frame["landed_on"]) | self._catch.totals()

    @property
    def _kept(self) -> pd.DataFrame:
        frame = self.main.sheet.sound()
        return frame[~frame.index.isin(self._rejected)]

    @property
    def _lobster_layout(self) -> Layout:
        own = (*samples.LOBSTER_COLUMNS, *samples.SAMPLE_COLUMNS, *_SYSTEM_COLUMNS)
        return Layout(own, any_of=(samples.MEASURED,), names_in=_names_in)

    def _layout(self, own: tuple[Column, ...], any_of: tuple[tuple[str, ...], ...] = ()) -> Layout:
        return Layout((*own, *_SYSTEM_COLUMNS), any_of=any_of, spread=self._catch.column_for, names_in=_names_in)

    def _header(self, group: _Group, layout: Layout) -> Header:
        return find_header(group.grids, layout, replace(self._options, sheet=None))

    def _holds(self, group: _Group, what: str) -> bool:
        weights = self._layout(catches.COLUMNS, any_of=(("weight_kg", "*"),))
        return not self._header(group, self._lobster_layout if what == "lobsters" else weights).missing

    def _only(self, groups: list[_Group]) -> _Group | None:
        if len(groups) > 1:
            for group in groups:
                self._job.note_columns(self._header(group, self._layout(LAYOUT.columns)), self._layout(LAYOUT.columns))
            names = [group.name for group in groups]
            raise BadInput(say("several repeat groups hold the same kind of row: {names}", names=names))
        return next(iter(groups), None)

    def _scan(self, group: _Group, layout: Layout) -> None:
        # What is given for every row is the submission's, and its groups inherit it.
        options = self._options if group is self.main else replace(self._options, constants={})
        header = find_header(group.grids, layout, replace(options, sheet=None))
        group.sheet = self._job.look_up(self._job.scan(header, layout, options, may_be_empty=group.is_repeat))
        if "form_row" in group.sheet:
            group.sheet.table.problems += repeated_rows(group.sheet.frame.dropna(subset="form_row"), ("form_row",))

    def _read_repeat(self, group: _Group, groups: list[_Group]) -> None:
        if hasattr(group, "sheet"):
            return
        if group is self._lobsters:
            self._scan(group, self._lobster_layout)
            samples.tidy(self._job, group.sheet)
        else:
            own = catches.COLUMNS if group is self._catches else _OF_A_LOT
            self._scan(group, self._layout((*own, *samples.SAMPLE_COLUMNS)))
        group.parent = _parent_of(group, groups) or self.main
        self._read_repeat(group.parent, groups)
        is_orphan = ~group.sheet["form_parent"].isin(group.parent.sheet["form_row"].dropna())
        group.sheet.refuse(is_orphan, "form_parent", say("no row of “{sheet}” has this key", sheet=group.parent.name))

    def _leave_out_rejected(self) -> None:
        verdicts = self.main.sheet["form_verdict"].dropna().map(fold)
        self._rejected = verdicts.index[verdicts.isin(_REJECTED)]
        if len(self._rejected):
            self._job.warn(say("Submissions marked as rejected were left out: {count:,}.", count=len(self._rejected)))
            keys = self.main.sheet["form_row"][self._rejected]
            self._job.outcome.skipped += sum(1 + self._rows_below[key] for key in keys)

    def _submission_of(self, group: _Group, rows: pd.DataFrame) -> "pd.Series[str]":
        keys = rows["form_parent"]
        while group.parent and (group := group.parent).is_repeat:
            keys = keys.map(dict(zip(group.sheet["form_row"], group.sheet["form_parent"], strict=True)))
        return keys

    def _rows_by_submission(self, group: _Group) -> dict[str, list[Values]]:
        """Each row with what the groups above it say of its species, form and sample."""
        above: dict[str, Values] = {}
        if group.parent and group.parent.is_repeat:
            above = {row["form_row"]: row for rows in self._rows_by_submission(group.parent).values() for row in rows}
        rows: dict[str, list[Values]] = {}
        frame = group.sheet.sound()
        for key, row in zip(self._submission_of(group, frame), group.sheet.values(frame), strict=True):
            if parent := above.get(row["form_parent"]):
                # The lobsters of one row of a group of samples, or of catch lines, are one sample of that lot.
                lot = {
                    "sample": parent["form_row"],
                    "sample_species": parent.get("species"),
                    "sample_form": parent.get("form"),
                }
                _inherit(row, lot | {name: value for name, value in parent.items() if value is not None})
            rows.setdefault(key, []).append(row)
        return rows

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


def _groups(job: Job) -> list[_Group]:
    """The sheets whose first row has the platform's keys."""
    groups: dict[str, _Group] = {}
    for grid in (grid for grid in job.grids if grid.sheet):
        _, cells = next(grid.rows(), (0, []))
        system = {_SYSTEM[text] for text in map(as_written, cells) if text in _SYSTEM}
        if system & {"form_row", "form_parent"}:
            groups.setdefault(grid.sheet, _Group(grid.sheet, [grid], system))
    return list(groups.values())


def _parent_of(group: _Group, groups: list[_Group]) -> _Group | None:
    """Kobo names the parent's sheet. ODK's keys spell the path, as in “uuid:…/samples[1]”."""
    names, keys = group.sheet["form_parent_table"].dropna(), group.sheet["form_parent"].dropna()
    repeats = [each for each in groups if each.is_repeat and each is not group and each.parent is not group]
    if len(names):
        return next((each for each in repeats if each.name == names.iloc[0][: max(len(each.name), 31)]), None)
    if len(keys) and (step := re.search(r"([^/\[]+)\[[0-9]+\]$", keys.iloc[0])):
        return next((each for each in repeats if each.name.endswith(f"-{step[1]}")), None)
    return None


def _names_in(header: str) -> list[str]:
    """A question's name comes after those of its groups: “trip/port” in KoboToolbox, “trip-port” in ODK."""
    if header in _SYSTEM:
        return [_SYSTEM[header]]
    if _OTHER_SYSTEM.fullmatch(header):
        return []
    return [header, *(header[joint.end() :] for joint in re.finditer(r"[/-](?![^(]*\))", header))]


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
