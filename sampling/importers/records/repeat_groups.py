"""How KoboToolbox and ODK Central lay a form out: a table of submissions, and one more for each repeat group."""

import re
from dataclasses import dataclass, field

from sampling.importers import columns
from sampling.importers.sheet import Sheet
from sampling.language import Text
from sampling.tables import Kind, fold
from sampling.tables.grids import Cell, Grid, as_written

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
SYSTEM_COLUMNS = tuple(columns.optional(name, Kind.TEXT, Text.of(name)) for name in dict.fromkeys(_SYSTEM.values()))
_OTHER_SYSTEM = re.compile(
    r"_.*|meta[/-].*|start|end|today|deviceid|username|instanceID|SubmissionDate|Submitter(ID|Name)|Status|DeviceID"
    r"|Attachments(Present|Expected)|Edits|FormVersion"
)
_REJECTED = ("rejected", "not approved", "validation status not approved", "nao aprovado")


@dataclass(eq=False)
class Group:
    """One table of an export."""

    grid: Grid
    header: list[str]
    #: The platform's own cells in its first row.
    first: dict[str, str]
    parent: "Group | None" = None
    #: The keys of the rows that are left out, with all that they hold.
    left_out: set[str] = field(default_factory=set)
    #: Set once it is read.
    sheet: Sheet = field(init=False)

    @property
    def name(self) -> str:
        return self.grid.sheet

    @property
    def is_read(self) -> bool:
        return hasattr(self, "sheet")

    def keeps(self, cells: list[Cell]) -> bool:
        """Not a rejected submission, nor a row within one."""
        system = _system_cells(self.header, cells)
        is_rejected = fold(system.get("form_verdict", "")) in _REJECTED
        if is_rejected or (self.parent and system.get("form_parent") in self.parent.left_out):
            self.left_out.add(system.get("form_row", ""))
            return False
        return True

    def is_empty(self, cells: list[Cell]) -> bool:
        """A repeat that was opened and never filled in."""
        return all(cell == "" for name, cell in zip(self.header, cells, strict=False) if question_names(name))


def groups_of(grids: list[Grid]) -> tuple[list[Group], list[Group]]:
    """The tables of submissions and those of repeats, among the sheets whose first row has the platform's keys."""
    groups: dict[str, Group] = {}
    for grid in (grid for grid in grids if grid.sheet):
        rows = (cells for _, cells in grid.rows())
        header, first = next(rows, []), next(rows, [])
        names = list(map(as_written, header))
        if {"form_row", "form_parent"} & {_SYSTEM.get(name) for name in names}:
            groups.setdefault(grid.sheet, Group(grid, names, _system_cells(names, first)))
    repeats = [group for group in groups.values() if "form_parent" in map(_SYSTEM.get, group.header)]
    mains = [group for group in groups.values() if group not in repeats]
    for group in repeats:
        others = [each for each in repeats if group not in _lineage(each)]
        group.parent = _parent_of(group, others) or next(iter(mains), None)
    return mains, repeats


def question_names(header: str) -> list[str]:
    """A question's name comes after those of its groups: “trip/port” in KoboToolbox, “trip-port” in ODK."""
    if header in _SYSTEM or _OTHER_SYSTEM.fullmatch(header):
        return []
    header = re.sub(r"(^|(?<=/))[0-9]+(\.[0-9]+)*[.)] +", "", header)
    *groups, name = steps = re.split(r"[/-](?![^(]*\))", header)
    # The group may be what tells it from another question, as in “departure-date”.
    qualified = [f"{groups[-1]} {name}", f"{name} {groups[-1]}"] if groups else []
    return [header, *qualified, *(" ".join(steps[at:]) for at in range(1, len(steps)))]


def names_in(header: str) -> list[str]:
    return [_SYSTEM[header]] if header in _SYSTEM else question_names(header)


def _system_cells(header: list[str], cells: list[Cell]) -> dict[str, str]:
    return {_SYSTEM[name]: as_written(cell) for name, cell in zip(header, cells, strict=False) if name in _SYSTEM}


def _lineage(group: Group) -> list[Group]:
    return [group, *(_lineage(group.parent) if group.parent else ())]


def _parent_of(group: Group, others: list[Group]) -> Group | None:
    """Kobo names the parent's sheet, which Excel may have shortened. ODK's keys end as in “…/samples[1]”."""
    if name := group.first.get("form_parent_table"):
        return next((each for each in others if each.name in (name, name[:31])), None)
    step = re.search(r"([^/\[]+)\[[0-9]+\]$", group.first.get("form_parent", ""))
    return next((each for each in others if step and each.name.endswith(f"-{step[1]}")), None)
