"""The yearly catch and effort that both methods read."""

import pandas as pd

from assessment.methods.method import Tables
from assessment.methods.reading import columns
from sampling.language import say
from sampling.tables import BadInput, Layout, Problem
from sampling.tables.columns import CATCH

INPUTS = {"effort": Layout((columns.YEAR, CATCH, columns.EFFORT), ("year",))}


def fished_years(tables: Tables) -> pd.DataFrame:
    """With `cpue`. Years without fishing are left out."""
    rows = tables["effort"].sort_values("year")
    if (is_wrong := (rows["effort"] == 0) & (rows["catch"] > 0)).any():
        cause = say("there is a catch, but no effort")
        raise BadInput(Problem(cause, "effort", int(str(is_wrong.idxmax())), "effort", "0"))
    rows = rows.loc[rows["effort"] > 0, ["year", "catch", "effort"]]
    return rows.assign(cpue=rows["catch"] / rows["effort"])
