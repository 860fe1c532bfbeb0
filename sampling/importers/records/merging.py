"""Lays what a file says of a record over the stored one."""

import copy
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from sampling.importers.sheet import Place
from sampling.models import Gear, Landing, Record, Row, Sample, Sex, Specimen
from sampling.reference import UNSPECIFIED_GEARS
from sampling.tables.grids import clean

#: What tells one row of a part from another.
_ROW_KEYS = {"catches": ("species", "form"), "counts": ("day",)}
_LOBSTER_KEYS = ("species", "sex", "cephalothorax_mm", "tail_mm", "total_mm")
_BLANKS = (None, "", Sex.UNKNOWN, Specimen.State.NOT_EXAMINED, Sample.Coverage.UNSTATED)


@dataclass
class Incoming:
    """An unsaved record made from a file's rows."""

    record: Record
    #: The fields and parts that the file speaks of. A nested row's field is named as “specimens.sex”.
    given: Collection[str]
    #: Where the record begins, and each of its nested rows by `id`.
    place: Place
    places: dict[int, Place] = field(default_factory=dict)
    #: How many of the file's rows it stands for.
    rows: int = 1
    #: Whether its uuid is the file's own, and not a new one.
    has_uuid: bool = False
    #: Whether its `origin` is unique everywhere, as a submission's is and a sheet's number is not.
    has_unique_origin: bool = False
    #: Whether it has a weight column for each line of the catch, so that a line it lacks was not caught.
    has_every_line: bool = False
    #: The status that an export gave it.
    status: str = ""


@dataclass
class Merge:
    record: Record
    #: The fields and parts that differ from the stored record's.
    changed: set[str] = field(default_factory=set)
    #: Those of them that had another value.
    revised: list[str] = field(default_factory=list)
    #: Those parts whose rows may as well be further ones as corrected ones.
    doubtful: list[str] = field(default_factory=list)


def merge(stored: Record, incoming: Incoming, *, by_id: bool, existing: str = "") -> Merge:
    """A blank says nothing, unless the file names the record by its id. `existing` is the import's option."""
    new, result = incoming.record, Merge(copy.copy(stored))
    for name in (name for name in stored.content_fields if name in incoming.given):
        before, after = _comparable(stored, name), _comparable(new, name)
        if before != after and (by_id or not _is_blank(getattr(new, name))):
            setattr(result.record, name, getattr(new, name))
            result.changed.add(name)
            result.revised += [] if _is_blank(getattr(stored, name)) else [name]
    for name in (name for name in stored.parts if name in incoming.given):
        _merge_part(result, stored, incoming, name, by_id=by_id, existing=existing)
    return result


def _merge_part(result: Merge, stored: Any, incoming: Incoming, name: str, *, by_id: bool, existing: str) -> None:
    new: Any = incoming.record
    before, after = list(getattr(stored, name)), getattr(new, name)
    was_stated, is_stated = (
        each.catch_known if name == "catches" else bool(getattr(each, name)) for each in (stored, new)
    )
    if not is_stated and not (by_id and was_stated):
        return
    if was_stated:
        wholly = by_id or existing == "replace" or (name == "catches" and incoming.has_every_line)
        if is_stated and _is_within(before, after, incoming.given, name, wholly=wholly):
            return
        if not by_id and name == "samples" and (filled := _filled_in(before, after, incoming)):
            if [each.content() for each in filled] == [each.content() for each in before]:
                return
            result.revised += [name] if len(filled[-1].specimens) > len(before[-1].specimens) else []
            after = filled
        elif by_id or _has_every_row(before, after, name):
            result.revised.append(name)
            after = _with_other_columns(before, after, incoming, name)
        elif existing == "add":
            after = before + after
        else:
            after = _with_other_columns(before, after, incoming, name)
            result.revised.append(name)
            result.doubtful.append(name)
    setattr(result.record, name, after)
    if isinstance(result.record, Landing) and name == "catches":
        result.record.catch_known = new.catch_known
    result.changed.add(name)


def _is_within(before: list[Any], after: list[Any], given: Collection[str], part: str, *, wholly: bool) -> bool:
    """Whether the stored rows already hold the file's, in the columns that it has."""

    def seen(rows: Sequence[Row], prefix: str) -> Counter[Any]:
        names = [name for name in rows[0].content_fields if f"{prefix}.{name}" in given] if rows else []
        return Counter(
            (_content(row, names), frozenset(seen(getattr(row, "specimens", ()), "specimens").items())) for row in rows
        )

    if part == "samples":
        before = [sample for sample in before if sample.specimens]
        # A file that does not tell samples apart may hold all of a landing's together.
        pooled = seen([lobster for sample in before for lobster in sample.specimens], "specimens")
        is_undivided = len(after) == 1 and not any(name.startswith("samples.") for name in given)
        if is_undivided and pooled == seen(after[0].specimens, "specimens"):
            return True
    stored, stated = seen(before, part), seen(after, part)
    return stated == stored or (bool(stated) and not wholly and stated <= stored)


def _has_every_row(before: list[Any], after: list[Any], part: str) -> bool:
    """Whether the file gives all the stored catch lines, or counted days, again."""
    keys = _ROW_KEYS.get(part)
    return bool(keys) and {_content(row, keys) for row in before} <= {_content(row, keys) for row in after}


def _filled_in(before: list[Any], after: list[Any], incoming: Incoming) -> list[Any] | None:
    """The samples, if the file has the stored lobsters in their order, contradicts nothing, and at most goes on."""
    if len(before) != len(after):
        return None
    samples = []
    for old, new in zip(before, after, strict=True):
        pairs = list(zip(old.specimens, new.specimens, strict=False))
        if len(pairs) < len(old.specimens) or not all(_agree(*pair) for pair in ((old, new), *pairs)):
            return None
        sample = _completed(new, old, [name for name in new.content_fields if _is_blank(getattr(new, name))], incoming)
        sample.specimens = [
            _completed(
                fresh, stored, [name for name in fresh.content_fields if _is_blank(getattr(fresh, name))], incoming
            )
            for stored, fresh in pairs
        ] + new.specimens[len(pairs) :]
        samples.append(sample)
    return samples


def _agree(stored: Row, new: Row) -> bool:
    stated = [name for name in new.content_fields if not any(_is_blank(getattr(row, name)) for row in (stored, new))]
    return _content(stored, stated) == _content(new, stated)


def _with_other_columns(before: list[Any], after: list[Any], incoming: Incoming, part: str) -> list[Any]:
    """The file's rows, each keeping what the stored row that it stands for has in the columns that the file lacks."""
    if part == "samples":
        samples, lobsters = [], [lobster for sample in before for lobster in sample.specimens]
        for at, new in enumerate(after):
            # A sample's weight holds only for as many lobsters as were weighed.
            is_same = len(before) == len(after) and len(before[at].specimens) == len(new.specimens)
            lacking = [name for name in new.content_fields if is_same and f"samples.{name}" not in incoming.given]
            samples.append(_completed(new, before[at] if is_same else new, lacking, incoming))
            samples[-1].specimens = _with_other_columns(lobsters, new.specimens, incoming, "specimens")
        return samples
    fields = after[0].content_fields if after else ()
    stated = [name for name in fields if f"{part}.{name}" in incoming.given]
    keys = _ROW_KEYS.get(part) or [name for name in stated if name in _LOBSTER_KEYS]
    lacking = [name for name in fields if name not in stated]
    stored: dict[object, list[Row]] = {}
    for row in reversed(before):
        stored.setdefault(_content(row, keys), []).append(row)
    return [_completed(row, (stored.get(_content(row, keys)) or [row]).pop(), lacking, incoming) for row in after]


def _completed(new: Any, stored: Row, names: Sequence[str], incoming: Incoming) -> Any:
    """A copy of the file's row, with the stored values of these fields."""
    row = copy.copy(new)
    for name in names:
        setattr(row, name, getattr(stored, name))
    incoming.places[id(row)] = incoming.places.get(id(new), incoming.place)
    return row


def _content(row: Row, names: Sequence[str] | None = None) -> tuple[object, ...]:
    return tuple(_comparable(row, name) for name in (row.content_fields if names is None else names))


def _comparable(row: Row, name: str) -> object:
    """Less what a trip through a spreadsheet can alter: a number's last digits, and white space."""
    value = getattr(row, row.field(name).attname)
    if isinstance(value, float):
        return round(value, 9)
    return " ".join(clean(value).split()) if isinstance(value, str) else value


def _is_blank(value: object) -> bool:
    return value.code in UNSPECIFIED_GEARS if isinstance(value, Gear) else value in _BLANKS
