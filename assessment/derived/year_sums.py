"""One year's landings, summed in the database. Each table has a row for each stratum, however many records it holds."""

import math
from collections import Counter
from collections.abc import Mapping
from datetime import date
from functools import cached_property
from typing import Any

import pandas as pd
from django.db.models import Case, Count, Exists, F, FloatField, OuterRef, Q, QuerySet, Sum, When
from django.db.models.functions import Cast, ExtractMonth, Floor

from assessment.inputs.records import StockRecords
from assessment.methods.raising.lengths import CLASS_MM
from assessment.models import Stock
from sampling.models import (
    EFFORT_FIELDS,
    Catch,
    Landing,
    LogEntry,
    Measure,
    ProductForm,
    Species,
    Status,
    WeightBasis,
)

LENGTHS = (Measure.CEPHALOTHORAX, Measure.TAIL, Measure.TOTAL)
#: Stand in for a user's key.
IMPORTED, NOBODY = -1, 0

#: The columns that tell each table's rows apart, besides the year, the port and the kind of gear. The rest are sums.
KEYS = {
    "landings": ["month", "is_unidentified"],
    "catches": ["month", "is_unidentified", "species"],
    "lengths": ["measure", "species", "sex", "length"],
    "samplers": ["sampler", "check"],
}
_MONTH = ExtractMonth("landed_on")
_EFFORT = Case(
    *(
        When(gear__kind=kind, then=math.prod((F(name) for name in names[1:]), start=Cast(names[0], FloatField())))
        for kind, names in EFFORT_FIELDS.items()
        if names
    ),
    output_field=FloatField(),
)
_IS_RATED = Q(catch_known=True, trip_effort__isnull=False)
_SPECIMEN = "samples__specimens"


class YearSums:
    def __init__(self, year: int, *, simulated: bool) -> None:
        self._all = Landing.objects.filter(simulated=simulated, landed_on__year=year)
        self._accepted = self._all.filter(status=Status.ACCEPTED)
        self._converter = StockRecords(Stock(simulated=simulated, weight_basis=WeightBasis.WHOLE))

    def coverage(self) -> pd.DataFrame:
        is_accepted = Q(status=Status.ACCEPTED)
        return _summed(
            self._all.filter(status__in=(Status.ACCEPTED, Status.SUBMITTED)),
            {"day": F("landed_on")},
            landings=Count("pk", filter=is_accepted, distinct=True),
            waiting=Count("pk", filter=~is_accepted, distinct=True),
            lobsters=Count(_SPECIMEN, filter=is_accepted),
        ).pipe(_by_month)

    def landings(self) -> pd.DataFrame:
        """A landing is rated if both its catch and its effort are known."""
        has_catch = Exists(Catch.objects.filter(landing=OuterRef("pk"), weight_kg__gt=0))
        return _summed(
            self._voyages,
            {"month": _MONTH, "is_unidentified": self._is_unidentified},
            landings=Count("pk"),
            known=Count("pk", filter=Q(catch_known=True)),
            empty=Count("pk", filter=Q(~has_catch, catch_known=True)),
            with_effort=Count("trip_effort"),
            effort=Sum("trip_effort", default=0),
            rated=Count("pk", filter=_IS_RATED),
            rated_effort=Sum("trip_effort", filter=_IS_RATED, default=0),
        )

    def catches(self) -> pd.DataFrame:
        """Kilograms of each form. `converted` is the tails' whole weight, save for those that are `unconverted`."""
        weights = {
            f"{prefix}{form}": Sum("catches__weight_kg", filter=Q(catches__form=form) & condition, default=0)
            for prefix, condition in (("", Q()), ("rated_", _IS_RATED))
            for form in ProductForm.values
        }
        keys = {"day": F("landed_on"), "is_unidentified": self._is_unidentified, "species": F("catches__species")}
        rows = _summed(self._voyages.filter(catch_known=True), keys, **weights).dropna(subset="species")
        rows = rows.astype({"species": int})
        pairs: list[tuple[date, int]] = list(zip(rows["day"], rows["species"], strict=True))
        known = {pair: self._converter.factor(ProductForm.TAIL, *pair) for pair in set(pairs)}
        factors = pd.Series([known[pair] for pair in pairs], index=rows.index, dtype=float)
        for prefix in ("", "rated_"):
            rows[f"{prefix}converted"] = rows[f"{prefix}tail"] * factors.fillna(0)
            rows[f"{prefix}unconverted"] = rows[f"{prefix}tail"] * factors.isna()
        return _by_month(rows, "is_unidentified", "species")

    def lengths(self) -> pd.DataFrame:
        frames = []
        for measure in LENGTHS:
            length = F(f"{_SPECIMEN}__{measure}")
            keys = {"species": F(f"{_SPECIMEN}__species"), "sex": F(f"{_SPECIMEN}__sex")}
            rows = _summed(
                self._accepted.filter(**{f"{_SPECIMEN}__{measure}__gt": 0}),
                keys | {"length": Floor(length / CLASS_MM) * CLASS_MM},
                lobsters=Count("*"),
                sum_mm=Sum(length),
            )
            frames.append(rows.astype({"length": int}).assign(measure=measure.value))
        return joined(frames)

    def samplers(self) -> pd.DataFrame:
        """Under the check “” is every landing sent, and under “any” each one that has a warning."""
        log = LogEntry.objects.filter(record=OuterRef("uuid"), model=Landing._meta.label_lower)
        sent = self._all.annotate(
            by_hand=Exists(log.filter(action=LogEntry.Action.SUBMITTED)),
            was_returned=Exists(log.filter(action=LogEntry.Action.RETURNED)),
        ).filter(Q(by_hand=True) | ~Q(status=Status.VOIDED))
        landings: Counter[tuple[Any, ...]] = Counter()
        returned: Counter[tuple[Any, ...]] = Counter()
        # Warnings are JSON lists, which the two databases unpack in different ways, so they are streamed instead.
        rows = sent.values_list("port", "gear__kind", "created_by", "by_hand", "was_returned", "warnings_json")
        for port, kind, author, by_hand, was_returned, warnings in rows.iterator():
            for check in {"", *(each["code"] for each in warnings), *(["any"] if warnings else [])}:
                key = (port, kind, (author or NOBODY) if by_hand else IMPORTED, check)
                landings[key] += 1
                returned[key] += was_returned
        return pd.DataFrame(
            [(*key, count, returned[key]) for key, count in landings.items()],
            columns=["port", "kind", "sampler", "check", "landings", "returned"],
        )

    @cached_property
    def _voyages(self) -> QuerySet[Any]:
        return self._accepted.alias(trip_effort=_EFFORT)

    @cached_property
    def _is_unidentified(self) -> Exists:
        groups = [species.pk for species in Species.objects.all() if species.is_group]
        return Exists(Catch.objects.filter(landing=OuterRef("pk"), species__in=groups, weight_kg__gt=0))


def joined(frames: list[pd.DataFrame]) -> pd.DataFrame:
    """An empty frame has no types, and would take away the others'."""
    return pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)


def _summed(landings: QuerySet[Any], keys: Mapping[str, Any], /, **sums: Any) -> pd.DataFrame:
    rows = landings.values("port", kind=F("gear__kind"), **keys).annotate(**sums).order_by()
    return pd.DataFrame(list(rows), columns=["port", "kind", *keys, *sums])


def _by_month(rows: pd.DataFrame, *keys: str) -> pd.DataFrame:
    months = rows.drop(columns="day").assign(month=[day.month for day in rows["day"]])
    return months.groupby(["port", "kind", "month", *keys], as_index=False).sum()
