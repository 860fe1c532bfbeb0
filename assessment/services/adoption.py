"""Makes a run's estimate the stock's own life history, which reruns whatever uses it."""

from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from assessment.inputs.recipes.feed import measure_of
from assessment.methods.presenting.months import written_months
from assessment.methods.result import Z_95, Estimate
from assessment.models import GrowthCurve, LifeValue, MaturityOgive, Review, Run, SpawningSeason, Stock
from sampling import services


def proposal(run: Run) -> LifeValue | None:
    """The row that adopting the run would add, unsaved. None if it has nothing to adopt."""
    analysis, result = run.analysis, run.result
    if result is None or not (estimates := result.estimates):
        return None
    values = {name: float(f"{each.value:.4g}") for name, each in estimates.items()}
    shared: dict[str, Any] = {"species": analysis.stock.species, "stock": analysis.stock, "run": run}
    shared |= {"source": f"Manzuá, {analysis.method_name} #{run.pk}", "simulated": run.snapshot.outline.simulated}
    sex, fixed = analysis.sex or result.settings.get("sex") or "", result.settings.get("fixed") or {}
    if analysis.method.adoptable_as == "growth" and not (fixed.get("linf") and fixed.get("k")):
        return GrowthCurve(
            sex=sex,
            measure=measure_of(result.settings["measure"]),
            linf_mm=values["linf"],
            k=values["k"],
            t0=values.get("t0", 0),
            uncertainty=_uncertainty(estimates["linf"]),
            **shared,
        )
    if analysis.method.adoptable_as == "maturity" and sex != "M":
        return MaturityOgive(
            measure=measure_of(result.settings["measure"]),
            l50_mm=values["l50"],
            l90_mm=values["l90"],
            year=max((int(row["year"] or 0) for row in result.tables.get("by_year", ())), default=None),
            uncertainty=_uncertainty(estimates["l50"]),
            **shared,
        )
    if analysis.method.adoptable_as == "spawning-season" and "peak_month" in estimates:
        months = [int(row["month"] or 0) for row in result.tables["by_month"] if row["spawning"]]
        return SpawningSeason(months=written_months(months), **shared)
    return None


def adopted(row: LifeValue) -> LifeValue | None:
    """The stored row from the same run, if it is in use."""
    stored: LifeValue | None = type(row).objects.filter(run=row.run, active=True).first()
    return stored


@transaction.atomic
def adopt(run: Run, comment: str, by: AbstractBaseUser | None) -> LifeValue:
    """The stock's own rows that it replaces go out of use, and are kept. Raises `ValidationError`."""
    stock = Stock.objects.select_for_update(no_key=True).get(pk=run.analysis.stock_id)
    row = proposal(run)
    if row is None or run.result is None:
        raise ValidationError(_("This run has no estimate to adopt."))
    if stored := adopted(row):
        return stored
    if Review.objects.filter(run=run, decision=Review.Decision.REJECTED).exists():
        raise ValidationError(_("A rejected run cannot be adopted."))
    if row.simulated and not stock.simulated:
        raise ValidationError(_("An estimate from simulated data cannot be adopted for a real stock."))
    if run.result.failed_checks and not comment.strip():
        raise ValidationError(_("This run failed a check, so adopting it takes a reason."))
    sex = getattr(row, "sex", "")
    for older in type(row).objects.filter(stock=stock, active=True, **({"sex": sex} if sex else {})):
        older.active = False
        services.save(older, by)
    row.comment = comment.strip()
    try:
        services.save(row, by)
    except ValidationError as error:
        labels = {field.name: getattr(field, "verbose_name", "") for field in row._meta.fields}
        raise ValidationError(
            [
                f"{labels[name]}: {each}" if name in labels else each
                for name, own in error.message_dict.items()
                for each in own
            ]
        ) from None
    return row


def _uncertainty(estimate: Estimate) -> float | None:
    """As a coefficient of variation. An interval that is open above counts as the most allowed."""
    if estimate.lower is None:
        return None
    return (
        1
        if estimate.upper is None
        else min(round((estimate.upper - estimate.lower) / (2 * Z_95 * estimate.value), 3), 1)
    )
