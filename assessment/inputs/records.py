"""A stock's accepted records as data frames, with weights in the stock's basis."""

import calendar
import math
from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from django.db.models import Q, QuerySet

from assessment.inputs.shares import with_unidentified
from assessment.methods.raising.conversion import Converter, Equation
from assessment.models import Stock
from sampling import models
from sampling.models import EFFORT_FIELDS, Conversion, Measure, ProductForm, Record, Regulation, Status, Tally

#: The models whose changes can alter what is read here.
SUBJECTS = frozenset(
    f"sampling.{name}"
    for name in (
        "landing",
        "fleetmonth",
        "declaration",
        "vessel",
        "port",
        "processor",
        "species",
        "conversion",
        "regulation",
    )
)
_OF_A_STRATUM = {"port": "port__code", "state": "port__state", "gear": "gear__code", "kind": "gear__kind"}
_ROWS_AT_ONCE = 10_000


def frame_of(rows: QuerySet[Any], *names: str, **renamed: str) -> pd.DataFrame:
    """The database gives each cell an object of its own. Here equal ones share one, which takes far less memory."""
    values = rows.values_list(*names, *renamed.values()).iterator(chunk_size=_ROWS_AT_ONCE)
    columns: dict[str, list[Any]] = {name: [] for name in (*names, *renamed)}
    while some := list(islice(values, _ROWS_AT_ONCE)):
        for column, cells in zip(columns.values(), zip(*some, strict=True), strict=True):
            first: dict[Any, Any] = {}
            column += map(first.setdefault, cells, cells)
    return pd.DataFrame(columns, dtype=None if any(columns.values()) else object)


def mid_year(year: int) -> date:
    """The day whose conversions serve a figure for the whole year."""
    return date(year, 7, 1)


class StockRecords:
    """A real stock never reads a simulated row. A simulated stock reads them all, and is marked wherever it shows."""

    def __init__(self, stock: Stock) -> None:
        self.stock = stock
        self._real_only = {} if stock.simulated else {"simulated": False}
        self._converters: dict[int, Converter] = {}

    def records(self, model: type[Record], status: str = Status.ACCEPTED) -> QuerySet[Any]:
        return model.objects.filter(self.condition(model), status=status).order_by("pk")

    def condition(self, model: type[Record]) -> Q:
        """What makes a record the stock's, whatever its status."""
        first, last = self.stock.years
        wanted = Q(**self._real_only) & Q(**{f"{model.date_field}__range": (date(first, 1, 1), date(last, 12, 31))})
        if not (states := self.stock.state_codes):
            return wanted
        unplaced = Q(port=None, processor__state__in=[*states, ""]) if model is models.Declaration else Q()
        return wanted & (Q(port__state__in=states) | unplaced)

    def tallies(self, model: type[Tally]) -> QuerySet[Any]:
        rows: QuerySet[Any] = model.current().filter(**self._real_only).order_by("pk")
        return rows.filter(year__range=self.stock.years) if "year" in model.scope_fields else rows

    def conversions(self, species_id: int) -> list[Conversion]:
        """The preferred ones first: the species' own, then one sex's, then the newest."""
        rows = Conversion.objects.filter(Q(species=species_id) | Q(species=None), active=True, **self._real_only)
        return sorted(rows, key=lambda row: (row.species_id is None, not row.sex, -row.pk))

    def converter(self, species_id: int | None = None) -> Converter:
        species_id = species_id or self.stock.species_id
        if species_id not in self._converters:
            self._converters[species_id] = Converter([*map(equation_of, self.conversions(species_id))])
        return self._converters[species_id]

    def factor(self, form: str, day: date, species_id: int | None = None) -> float:
        """What turns a weight in a product form into the stock's basis; NaN if no conversion applies."""
        if (form == ProductForm.TAIL) == (self.stock.weight_basis == models.WeightBasis.TAIL):
            return 1
        share = self.converter(species_id).tail_share(day) or math.nan
        return 1 / share if form == ProductForm.TAIL else share

    @cached_property
    def lines(self) -> pd.DataFrame:
        """The landings' catch lines."""
        rows = models.Catch.objects.filter(landing__in=self.records(models.Landing)).order_by("pk")
        return self._weighed(frame_of(rows, "landing", "species", "form", "weight_kg", date="landing__landed_on"))

    @cached_property
    def declarations(self) -> pd.DataFrame:
        """`is_unplaced` marks one of no known state, for a stock that is limited to some."""
        names = {"date": "received_on", "state": "processor__state"}
        frame = frame_of(self.records(models.Declaration), "species", "form", "weight_kg", "port", **names)
        is_unplaced = frame["port"].isna() & (frame["state"] == "") & bool(self.stock.state_codes)
        return self._weighed(frame.assign(is_unplaced=is_unplaced))

    @cached_property
    def landings(self) -> pd.DataFrame:
        """By landing. `catch` is its `own` species and that one's share of the `unidentified`; or NaN."""
        factors = list(dict.fromkeys(name for names in EFFORT_FIELDS.values() for name in names))
        names = {"date": "landed_on", "vessel_type": "vessel__propulsion", "port_name": "port__name", **_OF_A_STRATUM}
        frame = frame_of(self.records(models.Landing), "id", "vessel", "departed_on", "catch_known", *factors, **names)
        frame = _dated(frame).set_index("id")
        frame["days"] = (pd.to_datetime(frame["date"]) - pd.to_datetime(frame["departed_on"])).dt.days + 1
        frame["effort"] = np.nan
        for kind, own in EFFORT_FIELDS.items():
            if own:
                frame.loc[frame["kind"] == kind, "effort"] = frame[list(own)].astype(float).prod(axis=1, skipna=False)
        for name in ("own", "unidentified"):
            lines = self.lines[self.lines[f"is_{name}"]]
            kg = lines.groupby("landing")["kg"].sum().reindex(frame.index, fill_value=0).astype(float)
            is_unconverted = frame.index.isin(lines["landing"][lines["kg"].isna()])
            frame[name] = kg.where(frame["catch_known"].astype(bool) & ~is_unconverted)
        return frame.assign(catch=with_unidentified(frame, self.lines))

    @cached_property
    def fleets(self) -> pd.DataFrame:
        names = {"date": "month", "active": "active_boats", "fishable": "fishable_days", **_OF_A_STRATUM}
        frame = _dated(frame_of(self.records(models.FleetMonth), "id", **names))
        open_months = {year: self.open_months(year) for year in set(frame["year"])}
        return frame.assign(is_open=np.array([day.month in open_months[day.year] for day in frame["date"]], dtype=bool))

    @cached_property
    def boat_counts(self) -> pd.DataFrame:
        rows = models.BoatCount.objects.filter(fleet_month__in=self.records(models.FleetMonth)).order_by("pk")
        return (
            frame_of(rows, id="fleet_month", out="boats_out")
            .astype(int)
            .merge(self.fleets.astype({"id": int}), on="id")
        )

    def is_of_the_stock(self, species: str = "species") -> Q:
        """A stock of unidentified lobsters is the stock of them all."""
        return Q(**{f"{species}__isnull": False} if self.stock.species.is_group else {species: self.stock.species_id})

    def lobsters_by_year(self, *fields: str) -> Iterator[tuple[int, pd.DataFrame]]:
        """The species' measured lobsters, a year at a time so that memory stays small."""
        for year in sorted(set(self.landings["year"])):
            landings = self.records(models.Landing).filter(landed_on__year=year)
            rows = models.Specimen.objects.filter(self.is_of_the_stock(), sample__landing__in=landings)
            frame = frame_of(rows.order_by("pk"), "sample", "sex", *Measure.values, *fields, landing="sample__landing")
            if len(frame):
                frame = frame.astype(dict.fromkeys(Measure.values, float))
                yield year, frame.assign(date=frame["landing"].map(self.landings["date"]))

    def open_months(self, year: int) -> set[int]:
        """Those with a day on which no regulation closes the fishery."""

        def is_open(day: date) -> bool:
            return not any(rule.is_in_force(day) and rule.closes(day) for rule in self._closures)

        days = {month: range(1, calendar.monthrange(year, month)[1] + 1) for month in range(1, 13)}
        return {month for month in days if any(is_open(date(year, month, day)) for day in days[month])}

    @cached_property
    def _closures(self) -> list[Regulation]:
        rules = Regulation.objects.filter(kind=Regulation.Kind.CLOSED_SEASON)
        return list(rules.filter(Q(species=None) | Q(species=self.stock.species_id)))

    def _weighed(self, lines: pd.DataFrame) -> pd.DataFrame:
        keys = list(zip(lines["form"], lines["date"], lines["species"], strict=True))
        factors = {key: self.factor(*key) for key in set(keys)}
        groups = [
            each.pk for each in models.Species.objects.all() if each.is_group and each.pk != self.stock.species_id
        ]
        weights = lines["weight_kg"].to_numpy(dtype=float)
        is_own = (lines["species"] == self.stock.species_id) | self.stock.species.is_group
        return _dated(lines).assign(
            kg=np.where(weights == 0, 0, weights * [factors[key] for key in keys]),
            is_own=is_own,
            is_unidentified=lines["species"].isin(groups) & ~is_own,
        )


def equation_of(row: Conversion) -> Equation:
    is_power, period = row.form == Conversion.Form.POWER, (row.valid_from or date.min, row.valid_to or date.max)
    return Equation(row.given, row.gives, row.a, row.b, is_power, row.sex, *period)


def cited_tail_share(conversions: Iterable[Conversion], day: date) -> tuple[float, str] | None:
    """The tail's share of the whole weight by the first of these that gives one on that day, with its source."""
    for row in conversions:
        if share := Converter([equation_of(row)]).tail_share(day):
            return share, row.source
    return None


def _dated(frame: pd.DataFrame) -> pd.DataFrame:
    days = pd.to_datetime(frame["date"])
    return frame.assign(year=days.dt.year.astype(int), month=days.dt.month.astype(int))
