"""Lays what a file says of a record over the stored one."""

import copy
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from sampling.importers.sheet import Place
from sampling.models import Gear, Landing, Record, Row, Sex
from sampling.reference import UNKNOWN_GEAR
from sampling.tables.grids import clean

#: What tells one row of a part from another.
_ROW_KEYS = {"catches": ("species", "form"), "counts": ("day",)}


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


def merge(stored: Record, incoming: Incoming, *, by_id: bool, add: bool = False) -> Merge:
    """A blank says nothing, unless the file names the record by its id. With `add`, doubtful rows are further ones."""
    new, result = incoming.record, Merge(copy.copy(stored))
    for name in (name for name in stored.content_fields if name in incoming.given):
        before, after = _comparable(stored, name), _comparable(new, name)
        if before != after and (by_id or not _is_blank(getattr(new, name))):
            setattr(result.record, name, getattr(new, name))
            result.changed.add(name)
            result.revised += [] if _is_blank(getattr(stored, name)) else [name]
    for name in (name for name in stored.parts if name in incoming.given):
        _merge_part(result, stored, incoming, name, by_id=by_id, add=add)
    return result


def _merge_part(result: Merge, stored: Any, incoming: Incoming, name: str, *, by_id: bool, add: bool) -> None:
    new: Any = incoming.record
    before, after = list(getattr(stored, name)), getattr(new, name)
    was_stated, is_stated = (
        each.catch_known if name == "catches" else bool(getattr(each, name)) for each in (stored, new)
    )
    if not is_stated and not (by_id and was_stated):
        return
    if was_stated:
        if is_stated and _is_within(before, after, incoming.given, name, wholly=by_id):
            return
        if by_id or _is_revision(before, after, name):
            result.revised.append(name)
        elif add:
            after = before + after
        else:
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


def _is_revision(before: list[Any], after: list[Any], part: str) -> bool:
    """Whether the file has all the stored rows: the same lines or days again, or the same lobsters and then more."""
    if part in _ROW_KEYS:
        return {_content(row, _ROW_KEYS[part]) for row in before} <= {_content(row, _ROW_KEYS[part]) for row in after}
    if len(before) != len(after) or any(_content(old) != _content(new) for old, new in zip(before, after, strict=True)):
        return False
    old, new = ([_content(lobster) for sample in side for lobster in sample.specimens] for side in (before, after))
    return new[: len(old)] == old


def _content(row: Row, names: Sequence[str] | None = None) -> tuple[object, ...]:
    return tuple(_comparable(row, name) for name in (row.content_fields if names is None else names))


def _comparable(row: Row, name: str) -> object:
    """Less what a trip through a spreadsheet can alter: a number's last digits, and white space."""
    value = getattr(row, row.field(name).attname)
    if isinstance(value, float):
        return round(value, 9)
    return " ".join(clean(value).split()) if isinstance(value, str) else value


def _is_blank(value: object) -> bool:
    return value.code == UNKNOWN_GEAR if isinstance(value, Gear) else value in (None, "", Sex.UNKNOWN)
