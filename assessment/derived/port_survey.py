"""The catch by year from the port survey."""

from collections.abc import Iterator

import pandas as pd
from django.utils import timezone

from assessment.derived.product import Work, warning
from assessment.inputs.shares import skewed_years
from assessment.methods.raising.survey import raise_catch
from assessment.methods.result import Check, Record, records_of
from sampling.language import Text, say, year_spans
from sampling.models import Gear, Port

#: This project's own threshold.
_MUCH_BORROWED = 0.5


def survey_tables(work: Work) -> tuple[list[Record], list[Record]]:
    """By year, and by stratum."""
    today, landings = timezone.localdate(), work.landings
    skewed = skewed_years(landings)
    usable = landings.dropna(subset=["catch", "days"])
    years: list[Record] = []
    strata = []
    for year in sorted(set(work.fleets["year"])):
        months = {month for month in work.open_months(year) if (year, month) < (today.year, today.month)}
        survey = raise_catch(year, usable, work.fleets, work.boat_counts, months)
        assert survey, "the year has a fleet count"
        work.surveys[year] = survey
        strata.append(survey.strata)
        is_known = year not in skewed and (survey.strata.empty or survey.strata["catch"].notna().any())
        years.append(
            {
                "year": year,
                **{name: kg and kg / 1000 if is_known else None for name, kg in survey.total.columns("tonnes").items()},  # type: ignore[operator]
                "complete": int(year < today.year and is_known and not survey.gaps and not survey.dropped),
                "skewed": int(year in skewed),
                "dropped": ", ".join(f"{port} ({gear})" for port, gear in survey.dropped) if year < today.year else "",
                "fleets": len(survey.strata.groupby(["port", "gear"])),
                "boat_days": float(survey.strata["boat_days"].sum()),
                "landings": int((usable["year"] == year).sum()),
                "left_out": int((landings["year"] == year).sum() - (usable["year"] == year).sum()),
                "outside": survey.outside,
                "borrowed": survey.borrowed,
                "gaps": ", ".join(map(str, survey.gaps)),
            }
        )
    return years, _strata_table(pd.concat(strata)) if strata else []


def _strata_table(strata: pd.DataFrame) -> list[Record]:
    ports, gears = (
        {port.code: str(port) for port in Port.objects.all()},
        {gear.code: gear for gear in Gear.objects.all()},
    )
    named = strata.assign(
        port=strata["port"].map(ports),
        gear_pt=strata["gear"].map(lambda code: gears[code].name_pt),
        gear_en=strata["gear"].map(lambda code: gears[code].name_en),
        tonnes=strata["catch"] / 1000,
    )
    return records_of(named.drop(columns=["id", "date", "is_open", "catch"]))


def survey_notes(work: Work, years: list[Record]) -> Iterator[Text]:
    if left_out := sum(int(row["left_out"] or 0) for row in years):
        yield say(
            "Landings left out of the survey because their catch or their departure is not known, or no conversion "
            "applies: {count:,}.",
            count=left_out,
        )
    if unraised := year_spans(set(work.landings["year"]) - set(work.surveys)):
        yield say("The landings of {years} cannot be raised, since no fleet was counted.", years=unraised)


def survey_warnings(years: list[Record]) -> Iterator[Check]:
    def years_where(test: str) -> list[str]:
        return year_spans(pd.DataFrame(years).query(test)["year"]) if years else []

    if gaps := years_where(f"gaps != '' and year < {timezone.localdate().year}"):
        message = say(
            "Some months of {years} have no fleet count or no landing, so those years are not whole. Enter 0 active "
            "boats for a month without fishing.",
            years=gaps,
        )
        yield warning("gaps", say("Gaps in the survey"), message)
    for row in (row for row in years if row["dropped"]):
        message = say(
            "{year} is not whole: these fleets fished the year before, and have no count: {fleets}. If they have "
            "stopped, enter 0 active boats for one month.",
            year=row["year"],
            fleets=row["dropped"],
        )
        yield warning("dropped", say("Gaps in the survey"), message)
    if skewed := years_where("skewed > 0"):
        message = say(
            "Too many catches of {years} cannot be converted, or shared among species. The rest would run low, so "
            "there is no total.",
            years=skewed,
        )
        yield warning("skewed", say("Catches that cannot be told"), message)
    if thinned := years_where("left_out > landings / 3"):
        message = say(
            "Over a quarter of the landings of {years} were left out. The rest may not be like them.", years=thinned
        )
        yield warning("thinned", say("Many landings left out"), message)
    if borrowed := years_where(f"borrowed > {_MUCH_BORROWED}"):
        message = say("Most of the catch of {years} comes from strata that borrowed from others.", years=borrowed)
        yield warning("borrowed", say("Much is borrowed"), message)
    if outside := years_where("outside > 0"):
        message = say(
            "Some landings of {years} are of a port, month and gear with no boats counted. That catch is not in "
            "the total.",
            years=outside,
        )
        yield warning("outside", say("Landings outside the survey"), message)
    if len({row["fleets"] for row in years if row["complete"]}) > 1:
        message = say(
            "The number of fleets counted differs between years. If the survey grew, its totals rise with it."
        )
        yield warning("fleets", say("The survey's reach changed"), message)
