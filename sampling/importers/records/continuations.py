"""Rows that lean on the one above, as a paper sheet's do."""

from collections.abc import Collection, Iterable, Iterator, Sequence

import pandas as pd

from sampling.importers.records.grouping import codes_of
from sampling.importers.sheet import Sheet

_DITTO = ("idem", "ditto", '"', "''", "//")


def continued(sheets: Iterable[Sheet], of_a_trip: Sequence[str], *, fill_down: bool) -> Iterator[Sheet]:
    """The parts of a file, in order, with what each row repeats written out."""
    above: list[pd.DataFrame] = []
    for sheet in sheets:
        frame = pd.concat([*above, sheet.frame])
        if fill_down:
            _fill_down(frame, of_a_trip, sheet.table.faulty)
        if "vessel" in frame:
            _repeat_vessels(frame, blanks_too=fill_down)
        sheet.frame, above = frame.iloc[len(above) :], [frame.tail(1).copy()]
        yield sheet


def _fill_down(frame: pd.DataFrame, names: Sequence[str], faulty: Collection[int]) -> None:
    """A row with no date and no vessel is of the trip above."""
    continues = frame.filter(["landed_on", "day", "vessel"]).isna().all(axis="columns") & ~frame.index.isin(faulty)
    for name in (name for name in names if name in frame):
        frame[name] = frame[name].groupby((~continues).cumsum()).ffill()


def _repeat_vessels(frame: pd.DataFrame, *, blanks_too: bool) -> None:
    """“Idem” is the vessel above. So may a blank be, such as a merged cell leaves, on the same day in the same port."""
    repeats = frame["vessel"].map(str.casefold, na_action="ignore").isin(_DITTO)
    if blanks_too:
        day = pd.Series(codes_of(frame, ("landed_on", "day", "month", "year", "port")), frame.index)
        repeats |= frame["vessel"].isna() & (day == day.shift())
    frame["vessel"] = frame["vessel"].mask(repeats).groupby((~repeats).cumsum()).ffill()
