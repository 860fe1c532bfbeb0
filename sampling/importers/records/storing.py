"""Checks a file's records and stores them, some thousands of rows at a time."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from operator import attrgetter, itemgetter
from typing import Any

from django.db.models import QuerySet

from sampling.checks.findings import Finding
from sampling.checks.neighbours import Neighbours
from sampling.fields import in_both_languages, in_words
from sampling.importers.job import Job
from sampling.importers.records.matching import Match, find_matches
from sampling.importers.records.merging import Incoming, Merge, merge
from sampling.importers.records.sums import Sums, Weights
from sampling.importers.sheet import Place
from sampling.language import Text, say
from sampling.models import Batch, LogEntry, Record, Status
from sampling.services import writing

_WARNINGS_LISTED = 20
_LINES_LISTED = 10


def store_records(job: Job, chunks: Iterable[Sequence[Incoming]], *sums: Sums | Weights) -> None:
    """Records that may be duplicates of each other must come in the same chunk. Making the chunks fills the sums."""
    storing = _Storing(job)
    step, rows = say("Checking the records") if job.options.dry_run else say("Saving the records"), 0
    for chunk in filter(None, chunks):
        storing.store(chunk)
        rows += sum(each.rows for each in chunk)
        job.progress(step, min(rows / job.outcome.read, 1))
    storing.conclude()
    for each in sums:
        job.outcome.totals |= each.totals()


class _Storing:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._existing = job.options.existing or ("keep" if job.earlier else "")
        #: For each group of records that the user is told of: how many, and where the earliest begin.
        self._counts: Counter[str] = Counter()
        self._lines: dict[str, list[int]] = {"revised": [], "kept": [], "voided": []}
        self._statuses: Counter[str] = Counter()
        #: The earliest of the new warnings, by line.
        self._warnings: list[tuple[int, Finding]] = []
        #: How many of the records that its namesake created the file has again.
        self._repeated = 0
        self._first_new: Place | None = None

    def store(self, chunk: Sequence[Incoming]) -> None:
        job = self._job
        neighbours = Neighbours([each.record for each in chunk], lock=job.saves)
        matches, pending = find_matches(chunk, neighbours, lock=job.saves), []
        if job.namesake:
            found = [match.stored.uuid for match in matches if match and not match.is_undone]
            self._repeated += _creations(job.namesake).filter(record__in=found).count()
        for incoming, match in zip(chunk, matches, strict=True):
            if merged := self._merged(incoming, match):
                pending.append((incoming, merged, match if match and merged.record.pk else None))
        for _, merged, match in pending:
            if match:
                neighbours.remove(match.stored)
            neighbours.add(merged.record)
        versions = [self._checked(incoming, merged, match, neighbours) for incoming, merged, match in pending]
        self._warnings = sorted(self._warnings, key=itemgetter(0))[:_WARNINGS_LISTED]
        if versions and job.saves:
            writing.write(versions, LogEntry.Action.IMPORTED, job.by, job.writing_batch())

    def conclude(self) -> None:
        job = self._job
        wordings: dict[str, Callable[..., Text]] = {
            "revised": lambda **values: say(
                "Stored records that the file revises: {count:,} (lines {lines}). Their history keeps the old values.",
                **values,
            ),
            "kept": lambda **values: say(
                "Records that differ from the stored ones, which are kept: {count:,} (lines {lines}). "
                "The file can be told to replace them (--existing replace).",
                **values,
            ),
            "voided": lambda **values: say(
                "Records that a scientist has voided, and that stay so: {count:,} (lines {lines}).", **values
            ),
        }
        for group, lines in self._lines.items():
            if lines:
                count = self._counts[group]
                job.warn(wordings[group](count=count, lines=[*lines, *(["…"] if count > len(lines) else [])]))
        if waiting := self._statuses[Status.SUBMITTED]:
            job.warn(
                say(
                    "Records that wait for review before they count: {waiting:,}. Accepted at once: {accepted:,}.",
                    waiting=waiting,
                    accepted=self._statuses[Status.ACCEPTED],
                )
            )
        for line, finding in self._warnings:
            job.outcome.warnings.append(say("Line {line}: {warning}", line=line, warning=finding.text))
        if self._first_new and self._existing != "add":
            self._mind_earlier_imports(self._first_new)

    def _mind_earlier_imports(self, first_new: Place) -> None:
        """A record whose date, port or vessel is corrected looks new, and would stand beside its old self."""
        job = self._job
        if job.earlier:
            cause = say(
                "this file is already in, as import {number}, and was read in another way; undo that import first",
                number=job.earlier.pk,
            )
            first_new.refuse("", cause)
        elif (namesake := job.namesake) and (absent := _creations(namesake).count() - self._repeated) > 0:
            job.warn(
                say(
                    "Import {number}, of a file with this name, has records that this one lacks: {count:,}. If "
                    "this file corrects their date, port or vessel, undo that import, or they count twice.",
                    number=namesake.pk,
                    count=absent,
                )
            )

    def _note(self, group: str, line: int) -> None:
        self._counts[group] += 1
        self._lines[group] = sorted([*self._lines[group], line])[:_LINES_LISTED]

    def _merged(self, incoming: Incoming, match: Match | None) -> Merge | None:
        """The record to write, if there is one; the file's rows are counted either way."""
        outcome, line = self._job.outcome, incoming.place.line
        if match is None or match.is_undone:
            return self._new(incoming, match)
        if match.stored.status == Status.VOIDED:
            outcome.skipped += incoming.rows
            self._note("voided", line)
            return None
        adds = self._existing == "add" and not match.by_id
        merged = merge(match.stored, incoming, by_id=match.by_id, existing=self._existing)
        if not merged.changed:
            outcome.unchanged += incoming.rows
            return None
        if merged.revised:
            if adds:
                return self._new(incoming, None)
            if self._existing == "keep":
                outcome.skipped += incoming.rows
                self._note("kept", line)
                return None
            if self._existing != "replace" and (merged.doubtful or match.is_handmade or not match.is_certain):
                _refuse_conflict(incoming, match.stored, merged)
                return None
            self._note("revised", line)
        if "samples" in merged.changed and not merged.revised:
            outcome.created += incoming.rows
        else:
            outcome.updated += incoming.rows
        merged.record.origin = merged.record.origin or incoming.record.origin
        return merged

    def _new(self, incoming: Incoming, undone: Match | None) -> Merge:
        record = incoming.record
        record.created_by = self._job.by
        self._first_new = min(self._first_new or incoming.place, incoming.place, key=attrgetter("line"))
        if undone:
            record.pk, record.revision = undone.stored.pk, undone.stored.revision
        self._job.outcome.created += incoming.rows
        return Merge(record, changed=set(record.parts))

    def _checked(self, incoming: Incoming, merged: Merge, match: Match | None, near: Neighbours) -> writing.Version:
        record = merged.record
        for error in writing.check(record, near):
            place, name = _place_of(error, record, incoming)
            place.refuse(name, _as_cause(error.text))
        known = {Finding(**each).key for each in match.stored.warnings_json} if match and not match.is_undone else ()
        fresh = [finding for each in record.warnings_json if (finding := Finding(**each)).key not in known]
        self._warnings += [(_place_of(finding, record, incoming)[0].line, finding) for finding in fresh]
        record.status = self._status(incoming, merged, match, has_fresh_warnings=bool(fresh))
        self._statuses[record.status] += 1
        return writing.Version(record, match.stored.status if match else "", set(record.parts) - merged.changed)

    def _status(self, incoming: Incoming, merged: Merge, match: Match | None, *, has_fresh_warnings: bool) -> str:
        review, before = self._job.options.review, match.stored.status if match and not match.is_undone else ""
        # A file accepts nothing that a person sent or sent back.
        if review == "all" or before == Status.RETURNED or (before == Status.SUBMITTED and match and match.is_handmade):
            return Status.SUBMITTED
        if review == "none":
            return Status.ACCEPTED
        if incoming.status and not merged.revised and not (match and match.is_handmade):
            return Status.ACCEPTED if incoming.status == Status.ACCEPTED else Status.SUBMITTED
        if before == Status.SUBMITTED and not merged.revised:
            return Status.SUBMITTED
        is_doubtful = has_fresh_warnings if before == Status.ACCEPTED else bool(merged.record.warnings_json)
        return Status.SUBMITTED if is_doubtful else Status.ACCEPTED


def _creations(batch: Batch) -> QuerySet[LogEntry]:
    return batch.entries.filter(status_before="")


def _place_of(finding: Finding, record: Record, incoming: Incoming) -> tuple[Place, str]:
    """The line and column that a finding's path leads to. A stored row is placed at the record's first line."""
    *steps, name = finding.path.split(".")
    row: Any = record
    for part, at in zip(steps[::2], steps[1::2], strict=True):
        row = getattr(row, part)[int(at)]
    return incoming.places.get(id(row), incoming.place), name


def _as_cause(sentence: Text) -> Text:
    pt, en = (text[0].lower() + text[1:].removesuffix(".") for text in (sentence.pt, sentence.en))
    return Text(pt=pt, en=en)


def _refuse_conflict(incoming: Incoming, stored: Record, merged: Merge) -> None:
    name = merged.revised[0]
    if name in stored.parts:
        what = {"catches": say("another catch"), "samples": say("other lobsters"), "counts": say("other counts")}[name]
    else:
        field = stored.field(name)
        what = in_both_languages(partial(in_words, field, field.value_from_object(stored)))
        what = say("“{value}” here", value=what)
    cause = say(
        "this record is already stored, with {what}; say whether the file replaces it, leaves it or adds to it "
        "(--existing replace, --existing keep or --existing add)",
        what=what,
    )
    incoming.place.refuse(name, cause)
