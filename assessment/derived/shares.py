"""The stock's share of lobsters that are landed or sold under no species' name."""

import pandas as pd


def species_shares(lines: pd.DataFrame) -> pd.DataFrame:
    """By year: the `share` of the stock's species in the identified weight, and that weight in `kg`."""
    identified = lines[~lines["is_unidentified"]]
    # A year with a weight that cannot be converted would give a share of the rest alone.
    identified = identified[~identified["year"].isin(identified["year"][identified["kg"].isna()])]
    kg = identified.groupby("year")["kg"].sum()
    own = identified[identified["is_own"]].groupby("year")["kg"].sum().reindex(kg.index, fill_value=0)
    return pd.DataFrame({"share": own / kg, "kg": kg})[kg > 0]


def with_unidentified(catches: pd.DataFrame, lines: pd.DataFrame) -> "pd.Series[float]":
    """Each row's `own` weight with its share of the `unidentified`; NaN in a year when nothing was identified."""
    shares = catches["year"].map(species_shares(lines)["share"]).astype(float)
    return catches["own"] + (catches["unidentified"] * shares).where(catches["unidentified"] != 0, 0)
