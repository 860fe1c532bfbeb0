"""The catch by year from exports, and from what processors declared."""

import math
from collections.abc import Iterator

import pandas as pd

from assessment.derived.product import Work, warning
from assessment.inputs.records import frame_of, mid_year
from assessment.inputs.shares import NEGLIGIBLE, species_shares, with_unidentified
from assessment.methods.result import Check, Record, records_of
from sampling.language import Text, say, year_spans
from sampling.models import Export, ProductForm
from sampling.models.series import this_year
from sampling.models.tallies import LOBSTER_CODES

#: Up to this share of a year's weight may be of no stated form, and count as whole, without the scientist's say.
_MOST_UNSTATED = 0.01
#: Species shares split a year's exports if they rest on this many catch lines, or on this share of its weight.
_ENOUGH_LINES, _ENOUGH_WEIGHT = 30, 0.01


def export_rows(work: Work) -> pd.DataFrame:
    """Each stored row with its fishing `year`, product `form` and weight in the stock's basis, `kg`."""
    stock = work.stock
    rows = Export.current().filter(**({} if stock.simulated else {"simulated": False})).order_by("pk")
    frame = frame_of(rows, "year", "month", "ncm", "state", "net_kg", "simulated")
    frame = frame.astype({"year": int, "month": float, "net_kg": float, "simulated": bool})
    frame = frame[frame["simulated"] == frame.groupby("year")["simulated"].transform("max")]
    frame["year"] -= frame["month"] < stock.export_year_start
    frame = frame[frame["year"].between(*stock.years)]
    frame["unplaced_kg"] = frame["net_kg"].where((frame["state"] == "") & bool(stock.state_codes), 0)
    if stock.state_codes:  # The other states' rows still show which months are covered.
        frame["net_kg"] = frame["net_kg"].where(frame["state"].isin(stock.state_codes), 0)
    frame["form"] = frame["ncm"].map(LOBSTER_CODES)
    forms = {"tails": ProductForm.TAIL, "unstated": stock.unstated_exports or ProductForm.WHOLE}
    factors = [
        work.factor(forms.get(form, form), mid_year(year))
        for form, year in zip(frame["form"], frame["year"], strict=True)
    ]
    return frame.assign(kg=(frame["net_kg"] * factors).where(frame["net_kg"] > 0, 0))


def export_table(work: Work) -> list[Record]:
    stock, years = work.stock, []
    shares = {"declarations": species_shares(work.declarations), "landings": species_shares(work.lines)}
    for key, rows in export_rows(work).groupby("year"):
        year = int(str(key))
        net = rows.groupby("form")["net_kg"].sum().reindex(list(dict.fromkeys(LOBSTER_CODES.values())), fill_value=0)
        all_species = rows["kg"].sum(skipna=False) / stock.export_share / 1000
        found = {name: table.to_dict("index")[year] for name, table in shares.items() if year in table.index}
        weights = {
            name: float(each["kg"])
            for name, each in found.items()
            if each["lines"] >= _ENOUGH_LINES or each["kg"] >= _ENOUGH_WEIGHT * rows["kg"].sum()
        }
        source = max(weights, key=lambda name: weights[name], default=None)
        share = 1 if stock.species.is_group else found[source]["share"] if source else math.nan
        is_unplaced = rows["unplaced_kg"].sum() > NEGLIGIBLE * net.sum()
        is_covered = rows["month"].nunique() == 12 or (rows["month"].isna().all() and stock.export_year_start == 1)
        is_in_doubt = not stock.unstated_exports and net["unstated"] > _MOST_UNSTATED * net.sum()
        years.append(
            {"year": year, **{str(form): kg / 1000 for form, kg in net.items()}}
            | {
                "tail_share": work.converter().tail_share(mid_year(year)),
                "all_species": math.nan if is_in_doubt else all_species,
                "share": share,
                "share_from": source,
                "tonnes": math.nan if is_in_doubt else all_species * share,
                "share_on": weights[source] / 1000 if source else None,
                "unplaced": rows["unplaced_kg"].sum() / 1000 if stock.state_codes else None,
                "is_unplaced": int(is_unplaced),
                "complete": int(is_covered and year < this_year() and not is_unplaced),
                "form_in_doubt": int(is_in_doubt),
            }
        )
    return records_of(pd.DataFrame(years))


def export_notes(work: Work) -> Iterator[Text]:
    stock = work.stock
    yield say("Exports are taken as {share:.0%} of the catch.", share=stock.export_share)
    if stock.export_year_start == 1:
        yield say("Exports count in their calendar year, though those of the closed season were caught before it.")
    else:
        yield say("Exports before month {month} count in the year before.", month=stock.export_year_start)


def export_warnings(years: list[Record]) -> Iterator[Check]:
    if doubtful := year_spans(int(row["year"] or 0) for row in years if row["form_in_doubt"]):
        message = say(
            "The exports of {years} are partly under codes that state no form, and tails stand for three times their "
            "weight. Say in the stock's settings what they were.",
            years=doubtful,
        )
        yield warning("unstated", say("Form not stated"), message)
    if unplaced := year_spans(int(row["year"] or 0) for row in years if row["is_unplaced"]):
        message = say(
            "Much of the exports of {years} names no state, and this stock takes only some states.", years=unplaced
        )
        yield warning("unplaced", say("State not known"), message)
    if unsplit := year_spans(int(row["year"] or 0) for row in years if row["share"] is None):
        message = say(
            "Too few declarations and landings of {years} name a species. Those exports stay Panulirus spp., and "
            "feed no stock of one species.",
            years=unsplit,
        )
        yield warning("unsplit", say("No species shares"), message)
    if unconverted := year_spans(
        int(row["year"] or 0) for row in years if row["all_species"] is None and not row["form_in_doubt"]
    ):
        message = say("No conversion between tail and whole weight applies to {years}.", years=unconverted)
        yield warning("unconverted", say("No conversion"), message)


def declaration_table(work: Work) -> list[Record]:
    lines = work.declarations
    lines = lines.assign(**{name: lines["kg"].where(lines[f"is_{name}"], 0) for name in ("own", "unidentified")})
    lines["catch"] = with_unidentified(lines, lines)
    lines = lines[lines["is_own"] | lines["is_unidentified"]]
    lines = lines.assign(catch=lines["catch"].mask(lines["is_unplaced"]))
    years = []
    for key, rows in lines.groupby("year"):
        year = int(str(key))
        gaps = sorted(work.open_months(year) - set(rows["month"])) if year < this_year() else []
        unconverted = int(rows["catch"].isna().sum())
        years.append(
            {
                "year": year,
                "tonnes": rows["catch"].sum(min_count=1) / 1000,
                "complete": int(year < this_year() and not gaps and not unconverted),
                "declarations": len(rows),
                "left_out": unconverted,
                "gaps": ", ".join(map(str, gaps)),
            }
        )
    return records_of(pd.DataFrame(years))
