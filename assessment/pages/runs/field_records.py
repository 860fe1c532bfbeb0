"""The field records that a run drew on, and what has become of them since."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import reduce
from operator import or_
from typing import Any, Literal

from django.db.models import Case, Count, Exists, OuterRef, Q, QuerySet, Subquery, Value, When
from django.utils.translation import gettext_lazy as _

from assessment.inputs.recipes.feed import SEX_WORDS
from assessment.inputs.records import StockRecords
from assessment.methods.presenting.months import month_spans
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.models import Stock
from sampling.kinds import KINDS
from sampling.language import Text, say, year_range
from sampling.models import LogEntry, Species, Specimen, Status
from sampling.tables.cells import FIRST_YEAR, LAST_YEAR

#: What can have happened to a record after a run.
FATES = {
    "changed": _("Changed after the run"),
    "added": _("Accepted after the run"),
    "withdrawn": _("Withdrawn after the run"),
}


@dataclass(frozen=True)
class Scope:
    """Which records of one kind count. Landings without the species do, as zeros, unless `lobsters` asks for some."""

    kind: str
    stock: Stock
    years: tuple[int, int]
    gear: str = ""
    months: tuple[int, ...] = ()
    sex: str = ""
    lobsters: Literal["", "measured", "tagged"] = ""

    def takes_in(self, other: "Scope") -> bool:
        """Whether it is another, wider one, as far as is plain to see."""
        is_wider = self.years[0] <= other.years[0] and other.years[1] <= self.years[1]
        return self != other and is_wider and self == Scope(other.kind, other.stock, self.years)

    @property
    def condition(self) -> Q:
        model, records = KINDS[self.kind].model, StockRecords(self.stock)
        day, (first, last) = model.date_field, self.years
        wanted = records.condition(model) & Q(**{f"{day}__range": (date(first, 1, 1), date(last, 12, 31))})
        wanted &= Q(gear__kind=self.gear) if self.gear else Q()
        wanted &= Q(**{f"{day}__month__in": self.months}) if self.months else Q()
        if self.lobsters:
            lobsters = Specimen.objects.filter(records.is_of_the_stock())
            lobsters = lobsters.filter(sex=self.sex) if self.sex else lobsters
            lobsters = lobsters.exclude(tag="") if self.lobsters == "tagged" else lobsters
            wanted &= Q(Exists(lobsters.filter(sample__landing=OuterRef("pk"))))
        if self.kind == "tags":
            wanted &= records.is_of_the_stock()
        if self.kind == "declarations":  # The stock takes a share of the unidentified.
            wanted &= records.is_of_the_stock() | Q(
                species__in=[each for each in Species.objects.all() if each.is_group]
            )
        return wanted

    @property
    def text(self) -> Text:
        first, last = self.years
        if first > FIRST_YEAR:
            years = Text.of(year_range(self.years)) if last < LAST_YEAR else say("since {first}", first=first)
        else:
            years = say("until {last}", last=last) if last < LAST_YEAR else say("every year")
        species = self.stock.species.name
        lobsters = {"measured": say("with measured lobsters"), "tagged": say("with tagged lobsters")}.get(self.lobsters)
        parts = [
            years,
            month_spans(self.months) if self.months else None,
            Text.of(self.stock.state_codes) if self.stock.state_codes else say("every state"),
            GEAR_KINDS.get(self.gear),
            lobsters,
            species if lobsters or self.kind in ("tags", "declarations") else None,
            SEX_WORDS.get(self.sex),
        ]
        return Text.joined([part for part in parts if part], " · ")


def behind(scopes: Sequence[Scope], moment: datetime) -> QuerySet[Any]:
    """Those that were accepted at that moment or are now, each with its `fate`: one of `FATES`, or empty."""
    model = KINDS[scopes[0].kind].model
    later = LogEntry.objects.filter(record=OuterRef("uuid"), model=model._meta.label_lower, created_at__gt=moment)
    rows: QuerySet[Any] = model.objects.filter(reduce(or_, (scope.condition for scope in scopes)))
    # One span round all the scopes lets the database read them in the order of their dates.
    years = [year for scope in scopes for year in scope.years]
    rows = rows.filter(**{f"{model.date_field}__range": (date(min(years), 1, 1), date(max(years), 12, 31))})
    rows = rows.alias(was=Subquery(later.order_by("pk").values("status_before")[:1]))
    was_accepted, is_accepted = Q(was=Status.ACCEPTED), Q(status=Status.ACCEPTED)
    fate = Case(
        When(was_accepted & is_accepted, then=Value("changed")),
        When(was_accepted, then=Value("withdrawn")),
        When(was__isnull=False, then=Value("added")),
        default=Value(""),
    )
    found: QuerySet[Any] = rows.filter(is_accepted | was_accepted).annotate(fate=fate)
    return found


def touched_after(records: QuerySet[Any], moment: datetime) -> QuerySet[Any]:
    """Those that have a fate. They are found from the log, without going through the others."""
    return records.filter(uuid__in=LogEntry.objects.filter(created_at__gt=moment).values("record")).exclude(fate="")


def counts_by_fate(records: QuerySet[Any], moment: datetime) -> dict[str, int]:
    """Of what `behind` gave for that moment."""
    counts = dict(touched_after(records, moment).order_by().values_list("fate").annotate(count=Count("pk")))
    accepted = records.filter(status=Status.ACCEPTED).count()
    return counts | {"": accepted - counts.get("changed", 0) - counts.get("added", 0)}
