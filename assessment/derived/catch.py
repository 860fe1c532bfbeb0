"""Total catch three ways, side by side."""

from collections.abc import Iterator

from assessment.derived import port_survey, trade
from assessment.derived.product import Product, Work, warning
from assessment.methods.presenting.display import Field, Listing
from assessment.methods.presenting.drawing import ACCENT, GREEN, ORANGE, Canvas, Chart
from assessment.methods.presenting.summarising import YEAR_FIELD, YES_NO
from assessment.methods.result import Check, Record, Result
from sampling.language import say, year_spans
from sampling.models import Declaration, FleetMonth, Landing, Status

#: Each source's name, and how a report credits it.
SOURCES = {
    "survey": (
        say("Port survey"),
        say("Landing interviews, raised by counts of the fleet. It covers only the fleets counted."),
    ),
    "exports": (say("Exports"), say("Comex Stat, converted to catch and split by species.")),
    "declarations": (say("Declarations"), say("Intake declared by processors. It lacks what was sold elsewhere.")),
}
#: The largest of a year's figures over the smallest. This project's own threshold.
_DISAGREEMENT = 1.25


def build(work: Work) -> Result:
    survey, strata = port_survey.survey_tables(work)
    tables = {"survey": survey, "exports": trade.export_table(work), "declarations": trade.declaration_table(work)}
    by_year = _side_by_side(tables)
    notes = [*port_survey.survey_notes(work, survey), *(trade.export_notes(work) if tables["exports"] else ())]
    if waiting := sum(work.records(model, Status.SUBMITTED).count() for model in (Landing, FleetMonth, Declaration)):
        notes.append(say("Records that wait for review, and do not count yet: {count:,}.", count=waiting))
    return Result(
        method="catch",
        tables={"by_year": by_year, **tables, "strata": strata},
        checks=[
            *_disagreement(by_year),
            *port_survey.survey_warnings(survey),
            *trade.export_warnings(tables["exports"]),
        ],
        notes=notes,
        settings={},
    )


def _side_by_side(tables: dict[str, list[Record]]) -> list[Record]:
    names = ("survey", "survey_lower", "survey_upper", "exports", "declarations")
    years: dict[object, Record] = {}
    for source, rows in tables.items():
        for row in rows:
            own = years.setdefault(row["year"], {"year": row["year"], **dict.fromkeys(names)})
            own |= {name.replace("tonnes", source): value for name, value in row.items() if name.startswith("tonnes")}
            own[f"{source}_partial"] = int(not row["complete"])
    unmarked: Record = {f"{source}_partial": 0 for source in tables}
    return [row | (unmarked | row) for _, row in sorted(years.items(), key=str)]


def _disagreement(by_year: list[Record]) -> Iterator[Check]:
    years = []
    for row in by_year:
        whole = [float(row[name] or 0) for name in SOURCES if row[name] is not None and not row[f"{name}_partial"]]
        if whole and max(whole) > _DISAGREEMENT * min(whole):
            years.append(int(row["year"] or 0))
    if years:
        message = say(
            "In {years} the largest figure is more than {excess:.0%} above the smallest. Look at the conversion "
            "factors and at what each source covers before choosing one.",
            years=year_spans(years),
            excess=_DISAGREEMENT - 1,
        )
        yield warning("disagreement", say("The sources disagree"), message)


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows = canvas.figure.subplots(), result.frame("by_year").astype(float)
    for name, colour, marker in (("survey", ACCENT, "o"), ("exports", ORANGE, "s"), ("declarations", GREEN, "^")):
        if rows[name].notna().any():
            is_partial = rows[f"{name}_partial"] == 1
            axes.plot(
                rows["year"],
                rows[name].mask(is_partial),
                marker=marker,
                color=colour,
                label=canvas.word(SOURCES[name][0]),
            )
            axes.plot(rows["year"], rows[name].where(is_partial), marker, color=colour, markerfacecolor="white")
    axes.vlines(rows["year"], rows["survey_lower"], rows["survey_upper"], color=ACCENT)
    axes.set_title(canvas.word(canvas.unit))
    canvas.year_axes(axes)
    canvas.leave_headroom(axes)
    canvas.legend(axes)


_TONNES = Field("tonnes", say("Catch (t)"), "amount")
_WHOLE, _GAPS = Field("complete", say("Whole year"), words=YES_NO), Field("gaps", say("Months missing"))
_BORROWED = {
    "": say("own"),
    "nearest": say("nearest month"),
    "port": say("the port"),
    "state": say("the state"),
    "month": say("all ports"),
    "year": say("the whole year"),
    "none": say("no data"),
}

PRODUCT = Product(
    name="catch",
    title=say("Total catch"),
    summary=say(
        "Three separate estimates of the same catch. None enters an assessment until a scientist chooses it, and a "
        "year that is not whole never does."
    ),
    if_empty=say("Nothing to show yet. It takes landings with fleet counts, or exports, or processors' declarations."),
    build=build,
    tables={
        "by_year": Listing(
            say("Catch by source (t)"),
            (
                YEAR_FIELD,
                Field("survey", SOURCES["survey"][0], "amount", has_interval=True, partial_if="survey_partial"),
                Field("exports", SOURCES["exports"][0], "amount", partial_if="exports_partial"),
                Field("declarations", SOURCES["declarations"][0], "amount", partial_if="declarations_partial"),
            ),
            note=say("* Part of the year only."),
        ),
        "exports": Listing(
            say("From exports to catch"),
            (
                YEAR_FIELD,
                Field("tails", say("Tails (t)"), "amount"),
                Field("whole", say("Whole (t)"), "amount"),
                Field("live", say("Live (t)"), "amount"),
                Field("unstated", say("Form not stated (t)"), "amount"),
                Field("tail_share", say("Tail over whole weight"), ".3g"),
                Field("all_species", say("Catch of all species (t)"), "amount"),
                Field("share", say("Share of the species"), ".1%"),
                Field(
                    "share_from",
                    say("Share from"),
                    words={"declarations": say("declarations"), "landings": say("landings")},
                ),
                Field("share_on", say("Identified (t)"), "amount"),
                Field("unplaced", say("Of no state (t)"), "amount"),
                _TONNES,
                _WHOLE,
            ),
        ),
        "survey": Listing(
            say("The port survey by year"),
            (
                YEAR_FIELD,
                _TONNES,
                Field("fleets", say("Fleets (port and gear)"), ","),
                Field("boat_days", say("Boat-days"), ",.0f"),
                Field("landings", say("Landings used"), ","),
                Field("left_out", say("Left out"), ","),
                Field("borrowed", say("Catch that borrowed"), ".0%"),
                _GAPS,
                _WHOLE,
            ),
            is_folded=True,
        ),
        "strata": Listing(
            say("The port survey by port, month and gear"),
            (
                YEAR_FIELD,
                Field("month", say("Month")),
                Field("port", say("Port")),
                Field("gear", say("Gear"), is_bilingual=True),
                Field("active", say("Active boats"), ",.0f"),
                Field("fishable", say("Fishable days"), ".0f"),
                Field("share_out", say("Boats out"), ".0%"),
                Field("landings", say("Landings"), ","),
                Field("rate", say("kg per boat-day"), "amount"),
                _TONNES,
                Field("fleet_from", say("Fleet from"), words=_BORROWED),
                Field("activity_from", say("Boats out from"), words=_BORROWED),
                Field("rate_from", say("Catch rate from"), words=_BORROWED),
            ),
            is_folded=True,
        ),
        "declarations": Listing(
            say("Declarations by year"),
            (
                YEAR_FIELD,
                _TONNES,
                Field("declarations", say("Declarations"), ","),
                Field("left_out", say("Left out"), ","),
                _GAPS,
                _WHOLE,
            ),
            is_folded=True,
        ),
    },
    charts={
        "by_year": Chart(
            say("Catch by source"),
            say("Bars are the port survey's 95% intervals. A hollow mark is only part of a year."),
            _draw,
        )
    },
)
