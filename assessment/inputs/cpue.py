"""A stock's landings by one kind of gear as the `cpue` method's trips."""

import pandas as pd

from assessment.inputs import records
from assessment.inputs.shares import skewed_years
from assessment.methods.result import records_of
from assessment.models import Analysis
from assessment.models.inputs import Inputs, Source
from sampling.language import Text, say
from sampling.models import GearKind, WeightBasis
from sampling.models.series import this_year

UNITS: dict[str, Text] = {
    GearKind.TRAP: say("trap-day"),
    GearKind.DIVING: say("diver-hour"),
    GearKind.GILLNET: say("metre of net per day"),
}


def subjects(analysis: Analysis) -> set[str]:
    return set(records.SUBJECTS)


def unit_of(analysis: Analysis) -> Text:
    basis = WeightBasis(analysis.stock.weight_basis).text
    return say("kg ({basis}) per {effort}", basis=basis, effort=UNITS[analysis.gear_kind])


def build(analysis: Analysis) -> Inputs:
    stock = analysis.stock
    landings = records.StockRecords(stock).landings
    landings = landings[landings["kind"] == analysis.gear_kind]
    inputs = Inputs(
        tables={},
        weight_basis=WeightBasis(stock.weight_basis),
        result_unit=unit_of(analysis),
        simulated=stock.simulated,
        sources=[],
        notes=[],
        problems=[],
    )
    reasons = (
        (~landings["catch_known"].astype(bool), say("their catch is not known")),
        (landings["catch"].isna(), say("their catch cannot be converted, or shared among species")),
        (landings["year"].isin(skewed_years(landings)), say("too many of their year's catches cannot be told")),
        (landings["effort"].isna(), say("their effort is not known")),
    )
    is_usable = pd.Series(True, index=landings.index)
    for is_left_out, reason in reasons:
        if count := int((is_usable & is_left_out).sum()):
            inputs.notes.append(say("Landings left out because {reason}: {count:,}.", reason=reason, count=count))
        is_usable &= ~is_left_out
    trips = landings[is_usable]
    if trips.empty:
        inputs.problems.append(say("No accepted landing of this gear has both its catch and its effort."))
        return inputs
    inputs.tables["trips"] = records_of(
        pd.DataFrame(
            {
                "year": trips["year"],
                "month": trips["month"],
                "area": trips["port_name"] + " (" + trips["state"] + ")",
                "vessel_type": trips["vessel_type"].where(trips["vessel_type"] != ""),
                "gear_type": trips["gear"],
                "vessel": trips["vessel"].astype("Int64"),
                "catch": trips["catch"].round(6),
                "effort": trips["effort"],
            }
        )
    )
    first, last = int(trips["year"].min()), int(trips["year"].max())
    credit = say("Accepted records of port sampling")
    inputs.sources.append(
        Source(kind="trips", role=say("Trips"), name=say("Landings"), first_year=first, last_year=last, credit=credit)
    )
    if last == this_year():
        inputs.notes.append(say("{year} is still under way. Its index is shown, but enters no assessment.", year=last))
    return inputs
