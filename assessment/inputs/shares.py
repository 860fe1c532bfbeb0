"""The stock's share of lobsters that are landed or sold under no species' name."""

import pandas as pd

#: A year's shares stand only if this much of its weight was identified. This project's own threshold.
_LEAST_IDENTIFIED = 0.1
#: A year stays whole with up to this share of it unaccounted for. This project's own threshold.
NEGLIGIBLE = 0.05


def species_shares(lines: pd.DataFrame) -> pd.DataFrame:
    """By year: the `share` of the stock's species in the identified weight, that weight in `kg`, and its `lines`."""
    # A year with a weight that cannot be converted would give a share of the rest alone.
    lines = lines[~lines["year"].isin(lines["year"][lines["kg"].isna() & ~lines["is_unidentified"]])]
    identified = lines[~lines["is_unidentified"]].groupby("year")["kg"].agg(kg="sum", lines="size")
    own, total = (
        rows.groupby("year")["kg"].sum().reindex(identified.index, fill_value=0)
        for rows in (lines[lines["is_own"]], lines)
    )
    shares: pd.DataFrame = identified.assign(share=own / identified["kg"])
    return shares[(shares["kg"] > 0) & (shares["kg"] >= _LEAST_IDENTIFIED * total)]


def with_unidentified(catches: pd.DataFrame, lines: pd.DataFrame) -> "pd.Series[float]":
    """Each row's `own` weight with its share of the `unidentified`; NaN in a year when too little was identified."""
    shares = catches["year"].map(species_shares(lines)["share"]).astype(float)
    return catches["own"] + (catches["unidentified"] * shares).where(catches["unidentified"] != 0, 0)


def skewed_years(landings: pd.DataFrame) -> set[int]:
    """Those in which many a known `catch` cannot be told. Empty trips always can, so the rest would run low."""
    known = landings[landings["catch_known"].astype(bool)]
    untold = known["catch"].isna().groupby(known["year"]).mean()
    return set(untold.index[untold > NEGLIGIBLE])
