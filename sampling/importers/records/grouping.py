"""Brings the rows of each record together, wherever in the file they are, without holding the file in memory.

Records are kin if they may be duplicates of each other, as a vessel's trips may. Kin are never parted, so the parts of
a file are dealt out anew by kin, through a temporary file, and then cut into chunks to be checked and stored.
"""

import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sampling.importers.sheet import Sheet, Values
from sampling.tables.spool import Spool

T = TypeVar("T")
Codes = NDArray[np.intp]

ROWS_AT_ONCE = 5000


def codes_of(frame: pd.DataFrame, names: Sequence[str]) -> Codes:
    """A number for each row, equal just where rows agree in those of these columns that the frame has."""
    codes = np.zeros(len(frame), dtype=np.intp)
    for name in (name for name in names if name in frame):
        own, distinct = pd.factorize(frame[name])
        codes = pd.factorize(codes * (len(distinct) + 1) + own + 1)[0]
    return codes


def hashes_of(frame: pd.DataFrame, names: Sequence[str]) -> Codes:
    """As `codes_of`, but the same in every part of the file. Now and then, rows that differ get one number."""
    hashes = np.zeros(len(frame), dtype=np.intp)
    for name in (name for name in names if name in frame):
        codes, distinct = pd.factorize(frame[name])
        own = [zlib.crc32(str(getattr(value, "pk", value)).encode()) for value in distinct]
        hashes = (hashes * 65_599 + np.array([*own, 0])[codes]) % (2**31 - 1)
    return hashes


def record_codes(frame: pd.DataFrame, codes: Codes | None = None) -> Codes:
    """Which record each row belongs to: the one that its id names, else its code's; or else one of its own."""
    codes = np.arange(len(frame)) if codes is None else codes
    if "record_id" not in frame:
        return codes
    return np.where(frame["record_id"].notna(), -1 - codes_of(frame, ["record_id"]), codes)


def among_kin(sheets: Iterable[Sheet], kin_of: Callable[[pd.DataFrame], Codes]) -> Iterator[Sheet]:
    """The sound rows, in parts that hold kin whole. No part comes until all have gone in.

    `kin_of` gives hashes, made negative for the kin that must be stored after all the others.
    """

    def marked(sheet: Sheet) -> Sheet:
        sheet.frame = sheet.sound()
        sheet.frame = sheet.frame.assign(kin=kin_of(sheet.frame))
        return sheet

    sheets = map(marked, sheets)
    return _dealt(_with_one_kin_a_record(sheets), lambda frame: frame["kin"].to_numpy())


def in_chunks(
    sheet: Sheet, records: Codes, make: Callable[[list[Values]], T], rows_at_once: int | None = None
) -> Iterator[list[T]]:
    """What `make` gives for the rows of each record of a sheet from `among_kin`, some thousands of rows at a time."""
    kin = pd.factorize(sheet["kin"])[0]
    order = np.lexsort((records, kin, sheet["kin"] < 0))
    starts = np.flatnonzero(np.diff(kin[order])) + 1
    cuts = starts[np.flatnonzero(np.diff(starts // (rows_at_once or ROWS_AT_ONCE), prepend=0))]
    for positions in np.split(order, cuts):
        groups: dict[int, list[Values]] = {}
        for code, row in zip(records[positions].tolist(), sheet.values(sheet.frame.iloc[positions]), strict=True):
            groups.setdefault(code, []).append(row)
        yield [*map(make, groups.values())]


def _with_one_kin_a_record(sheets: Iterator[Sheet]) -> Iterator[Sheet]:
    """Rows with one id are one record, even where a later one has another vessel or none."""
    first = next(sheets)
    sheets = chain([first], sheets)
    if "record_id" not in first:
        yield from sheets
        return
    for sheet in _dealt(sheets, _id_or_line):
        sheet.frame["kin"] = sheet["kin"].groupby(record_codes(sheet.frame)).transform("max")
        yield sheet


def _id_or_line(frame: pd.DataFrame) -> Codes:
    return np.where(frame["record_id"].notna(), hashes_of(frame, ["record_id"]), frame.index)


def _dealt(sheets: Iterable[Sheet], key_of: Callable[[pd.DataFrame], NDArray[Any]]) -> Iterator[Sheet]:
    """Into new parts, none of them empty. Rows with one key meet, in the file's order."""
    spool: Spool[tuple[pd.DataFrame, pd.DataFrame]] = Spool()
    names: dict[str, None] = {}
    for sheet in sheets:
        # Tidying adds a column only to the parts that need it.
        names |= dict.fromkeys(sheet.frame.columns)
        keys, parts = key_of(sheet.frame), len(sheet.reading.scan.body.parts)
        # Negative keys get later piles of their own, unless the whole file can be looked at together.
        piles = keys % parts + parts * ((keys < 0) & (parts > 1))
        for pile, rows in sheet.frame.groupby(piles):
            spool.add((rows, sheet.table.cells.loc[rows.index]), int(str(pile)))
    for pile in spool.piles:
        frame, cells = (pd.concat(pieces).sort_index() for pieces in zip(*spool.read(pile), strict=True))
        table = replace(sheet.table, frame=frame.reindex(columns=list(names)), cells=cells, faulty=set())
        yield Sheet(sheet.reading, table)
