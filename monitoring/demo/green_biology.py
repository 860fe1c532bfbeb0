"""The historical stock's biology and other models, from the paper's other tables. Their README gives the source."""

from typing import Any

import pandas as pd

from assessment.methods.result import records_of
from assessment.models import Analysis, GrowthCurve, PublishedValue, Stock, SuppliedTable
from monitoring.demo.green_lobster import FOLDER
from sampling import services
from sampling.models import Measure

_PAPER = "Fonteles-Filho 1979"
_Z, _F, _EXPLOITATION = 0.94, 0.68, 0.44


def add(stock: Stock) -> None:
    """The stock takes the paper's own growth curve, and not the species' newer ones."""
    services.save(
        GrowthCurve(species=stock.species, stock=stock, measure=Measure.TOTAL, linf_mm=380, k=0.171, source=_PAPER)
    )

    def analysis(method: str, published: dict[str, float] | None = None, **settings: Any) -> Analysis:
        services.save(added := Analysis(stock=stock, method_name=method, settings=settings))
        for quantity, value in (published or {}).items():
            services.save(PublishedValue(analysis=added, quantity=quantity, value=value, source=_PAPER))
        return added

    at_age = _read("cpue_at_age", number_per_100_trap_days="number")
    mortality = {"z": _Z, "f": _F, "exploitation_rate": _EXPLOITATION}
    _supply(analysis("cohort-survival", mortality, full_selection_age=3), at_age, "VII")
    _supply(analysis("catch-curve-age", full_selection_age=3), at_age, "VII")
    _supply(analysis("sex-ratio"), _read("sex_by_year"), "II")
    _supply(
        analysis("seasonality"), _read("tail_weight_by_quarter", quarter="period", mean_tail_weight_g="value"), "IX"
    )

    states = _read("females_by_month", with_spermatophore="spermatophore", spermatophore_remains="remains")
    moults = _read("moulting_by_month").set_index("month").sum(axis="columns").rename("moulted")
    _supply(analysis("spawning-season", {"first_month": 2, "last_month": 5}), states.join(moults, "month"), "I, V")

    berried = _read("ovigerous_at_length", number="count")
    berried["length_mid"] = 10 * berried[["total_length_from_cm", "total_length_to_cm"]].mean(axis="columns")
    _supply(analysis("egg-production"), berried[["year", "length_mid", "count"]], "XI", Measure.TOTAL)

    pairs = _read("stock_recruit")[["spawning_year", "spawner_index", "recruit_index"]]
    _supply(analysis("stock-recruit"), pairs.set_axis(["year", "spawners", "recruits"], axis="columns"), "XII")

    analysis("yield-per-recruit", measure="total", recruitment_age=3, capture_age=3, f=_F)
    analysis("growth-review", measure="total")

    _supply(analysis("catch-at-age", weights={"index": 0}), _read("catch_at_age"), "VII")
    analysis("equilibrium")
    analysis("removal")


def _read(name: str, **columns: str) -> pd.DataFrame:
    return pd.read_csv(FOLDER / f"{name}.csv").rename(columns=columns)


def _supply(analysis: Analysis, rows: pd.DataFrame, table: str, measure: str = "") -> None:
    name, source = analysis.method.main_input, f"{_PAPER}, tab. {table}"
    services.save(SuppliedTable(analysis=analysis, name=name, rows=records_of(rows), measure=measure, source=source))
