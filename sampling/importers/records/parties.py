"""Finds the vessels and processors that a file names, and adds those that are new."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import pandas as pd

from sampling import services
from sampling.importers.job import Job
from sampling.importers.records.grouping import codes_of
from sampling.importers.sheet import Sheet, Values
from sampling.language import say
from sampling.models import Processor, Vessel
from sampling.tables import fold

_NAMES_LISTED = 10
_OF_A_VESSEL = ("vessel", "registration", "home_port", "port", "propulsion")


def with_vessels(job: Job, sheets: Iterable[Sheet]) -> Iterator[Sheet]:
    """A vessel is known by its registration, or else by its name in its port, as in the form."""
    fleet = _Fleet(job)
    for sheet in sheets:
        if "vessel" in sheet or "registration" in sheet:
            frame = sheet.sound()
            codes = codes_of(frame, _OF_A_VESSEL)
            vessels = [fleet.find(row) for row in sheet.values(frame[~pd.Series(codes).duplicated().to_numpy()])]
            _add(job, fleet.new)
            sheet.frame["vessel"] = pd.Series(vessels, dtype=object).take(codes).set_axis(frame.index)
        yield sheet
    if fleet.new:
        job.warn(say("New vessels: {count:,} ({names}).", count=len(fleet.new), names=_some(fleet.new)))


def with_processors(job: Job, sheets: Iterable[Sheet]) -> Iterator[Sheet]:
    known = {fold(each.name): each for each in Processor.objects.all()}
    new: list[Processor] = []

    def processor(name: str) -> Processor:
        if fold(name) not in known:
            new.append(known.setdefault(fold(name), Processor(name=name)))
        return known[fold(name)]

    for sheet in sheets:
        if "processor" in sheet:
            states = sheet["state"].groupby(sheet["processor"]).first().dropna()
            sheet.recode("processor", processor)
            for each in (each for each in new if not each.state and each.name in states):
                each.state = states[each.name]
                _amend(job, each)
            _add(job, new)
        yield sheet
    if new:
        job.warn(say("New processors: {count:,} ({names}).", count=len(new), names=_some(new)))


class _Fleet:
    def __init__(self, job: Job) -> None:
        self._job = job
        self.new: list[Vessel] = []
        self._named: dict[tuple[int, str], list[Vessel]] = defaultdict(list)
        self._registered: dict[str, list[Vessel]] = defaultdict(list)
        self._found: dict[tuple[object, ...], Vessel | None] = {}
        for vessel in Vessel.objects.all():
            self._index(vessel)

    def find(self, row: Values) -> Vessel | None:
        """The same words are the same vessel throughout the file, even once it has brought in a namesake."""
        words = tuple(map(row.get, _OF_A_VESSEL))
        if words not in self._found:
            self._found[words] = self._look_up(row)
        return self._found[words]

    def _look_up(self, row: Values) -> Vessel | None:
        registration, port = row.get("registration") or "", row.get("home_port") or row["port"]
        name = row.get("vessel") or registration
        if not fold(name):
            return None
        found = self._registered[_bare(registration)] if registration else []
        if len(found) != 1:
            found = self._named[port.pk, fold(name)]
            found = [
                each for each in found if not registration or _bare(each.registration) in ("", _bare(registration))
            ]
            exact = [each for each in found if _bare(each.registration) == _bare(registration)]
            found = exact if len(found) > 1 and len(exact) == 1 and "registration" in row else found
        if len(found) > 1:
            row["at"].refuse("vessel", say("several vessels of this port have that name; add a registration column"))
        if not found:
            found = [Vessel(name=name, folded_name=fold(name), port=port, registration=registration, confirmed=False)]
            self.new.append(found[0])
            self._index(found[0])
        self._complete(found[0], row)
        return found[0]

    def _index(self, vessel: Vessel) -> None:
        self._named[vessel.port_id, vessel.folded_name].append(vessel)
        self._registered[_bare(vessel.registration)].append(vessel)

    def _complete(self, vessel: Vessel, row: Values) -> None:
        """The file may fill in what is not known of a vessel, but alters nothing."""
        if row.get("propulsion") and vessel.propulsion not in ("", row["propulsion"]):
            self._job.warn(say("The propulsion of “{name}” differs between rows or from the list.", name=vessel.name))
        blanks = {
            name: row[name] for name in ("propulsion", "registration") if row.get(name) and not getattr(vessel, name)
        }
        vars(vessel).update(blanks)
        if "registration" in blanks:
            self._registered[_bare(vessel.registration)].append(vessel)
        if blanks and vessel in self.new:
            _amend(self._job, vessel)
        elif blanks and self._job.saves:
            self._job.save(vessel)


def _add(job: Job, new: Sequence[Any]) -> None:
    """Store those that have no key yet. In a dry run they only get keys, which no stored row has."""
    if job.saves:
        services.create_all([row for row in new if row.pk is None], job.by, job.reason)
    else:
        for number, row in enumerate(new, start=1):
            row.pk = row.pk or -number


def _amend(job: Job, new: Vessel | Processor) -> None:
    """An earlier part may have stored it. Undoing leaves it as it is, so this is no edit to take back."""
    if new.pk and job.saves:
        services.save(new, job.by, job.reason)


def _bare(registration: str) -> str:
    return fold(registration).replace(" ", "")


def _some(rows: Sequence[Any]) -> list[str]:
    return [row.name for row in rows[:_NAMES_LISTED]] + (["…"] if len(rows) > _NAMES_LISTED else [])
