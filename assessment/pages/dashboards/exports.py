"""Exports by product form. The table is small whatever is sampled, so it is read as it stands."""

import pandas as pd
from django.db.models import Count, Q, Sum

from assessment.methods.presenting.display import Field, Listing, Tabulation
from assessment.pages.dashboards.board import MONTH, YEAR, YEARS, Board, period_chart, result_of
from assessment.pages.dashboards.selection import Selection
from sampling.language import Text, say, year_spans
from sampling.models import Export
from sampling.models.tallies import LOBSTER_CODES

_FORMS = {"tails": say("tails"), "whole": say("whole"), "live": say("live"), "unstated": say("form not stated")}


def _build(selection: Selection) -> Tabulation:
    stored = Export.current().filter(simulated=selection.simulated, year__range=selection.years)
    notes = []
    if selection.step == "month":
        if years := year_spans(stored.filter(month=None).values_list("year", flat=True)):
            notes.append(say("The exports of {years} are known only by year, and are left out.", years=years))
        stored = stored.exclude(month=None)
    # The other states' rows still show that a period is covered, and so that this state's figure is a zero.
    own = Q(state=selection.state) if selection.state else Q()
    codes = {form: [code for code in LOBSTER_CODES if LOBSTER_CODES[code] == form] for form in _FORMS}
    sums = stored.values(*selection.period).annotate(
        **{form: Sum("net_kg", filter=own & Q(ncm__in=codes[form]), default=0) / 1000 for form in _FORMS},
        value=Sum("fob_usd", filter=own, default=0),
        unvalued=Count("pk", filter=own & Q(fob_usd=None, net_kg__gt=0)),
        placed=Count("pk", filter=~Q(state="")),
        unplaced=Count("pk", filter=Q(state="", net_kg__gt=0)),
        months=Count("month", distinct=True),
    )
    rows = pd.DataFrame(list(sums.order_by(*selection.period)))
    if rows.empty:
        return result_of(notes=notes)
    rows["value"] = rows["value"].mask(rows["unvalued"] > 0)
    rows["months"] = None if selection.step == "month" else rows["months"].replace(0, 12)
    if selection.state and (years := year_spans(rows["year"][rows["unplaced"] > 0])):
        notes.append(say("Some exports of {years} name no state, and are left out.", years=years))
        rows.loc[(rows["unplaced"] > 0) & (rows["placed"] == 0), [*_FORMS, "value"]] = None
    return result_of({"by_period": rows}, notes)


BOARD = Board(
    "exports",
    say("Exports"),
    say(
        "Spiny lobster exported, by product form and as shipped. Customs codes do not tell the species, and the month "
        "of export is not the month of catch."
    ),
    say("No exports match these filters. Widen them, or import a file from Comex Stat."),
    (*YEARS, "state", "step"),
    _build,
    {
        "by_period": Listing(
            say("Exports by product form"),
            (
                YEAR,
                MONTH,
                Field("months", say("Months covered"), ".0f"),
                Field("tails", say("Tails (t)"), ",.1f"),
                Field("whole", say("Whole (t)"), ",.1f"),
                Field("live", say("Live (t)"), ",.1f"),
                Field("unstated", say("Form not stated (t)"), ",.1f"),
                Field("value", say("Value (US$ FOB)"), ",.0f"),
            ),
        )
    },
    {
        "weight": period_chart(
            say("Exports by product form"),
            say("Net weight, with no conversion. A year with fewer than twelve months covered falls short."),
            say("t as shipped"),
            "by_period",
            _FORMS,
        ),
        "value": period_chart(
            say("Value of exports"),
            say("All forms together, at the prices of the day."),
            Text.of("US$ FOB"),
            "by_period",
            {"value": Text.of("")},
        ),
    },
    stock_page="catch",
)
