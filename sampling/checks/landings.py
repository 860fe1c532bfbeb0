from collections.abc import Iterator

from django.db.models import Sum

from sampling.checks.effort import check_voyage
from sampling.checks.findings import Finding, found
from sampling.checks.specimens import check_specimen
from sampling.checks.thresholds import WEIGHING_SLACK
from sampling.models import Catch, Landing, ProductForm, Sample


def check_landing(landing: Landing) -> Iterator[Finding]:
    yield from check_voyage(landing)
    yield from _check_catch(landing)
    for at, sample in enumerate(landing.samples):
        prefix = f"samples.{at}."
        if sample.coverage == Sample.Coverage.PART and sample.weight_kg is None:
            yield found("sample_not_weighed", f"{prefix}weight_kg")
        if landing.catch_known:
            yield from _check_against_catch(landing, sample, prefix)
        for number, specimen in enumerate(sample.specimens):
            yield from check_specimen(specimen, f"{prefix}specimens.{number}.")
            if sample.species_id not in (None, specimen.species_id):
                yield found("sample_of_other_species", f"{prefix}specimens.{number}.species")


def _check_catch(landing: Landing) -> Iterator[Finding]:
    if landing.catches and not landing.catch_known:
        yield found("catch_not_known", "catch_known")
    lines = [(catch.species_id, catch.form) for catch in landing.catches]
    for at, line in enumerate(lines):
        if line in lines[:at]:
            yield found("catch_repeated", f"catches.{at}.species")
    if not landing.catch_kg:
        return
    total, highest = round(landing.catch_kg, 3), landing.gear.highest_catch_rate
    if landing.effort and highest and total / landing.effort > highest:
        yield found("implausible_catch_rate", "catches", value=total)
    if landing.vessel_id is None:
        same_day = landing.others().filter(port=landing.port, landed_on=landing.landed_on, gear=landing.gear)
        if same_day.annotate(total=Sum("catches__weight_kg")).filter(total__range=(total - 0.001, total + 0.001)):
            yield found("likely_duplicate")


def _check_against_catch(landing: Landing, sample: Sample, prefix: str) -> Iterator[Finding]:
    lot = [catch for catch in landing.catches if sample.draws_on(catch) and catch.weight_kg > 0]
    if not lot:
        yield found("sample_without_catch", f"{prefix}coverage")
        return
    # Every sample that can only have come out of this lot counts against it.
    within = [each for each in landing.samples if all(sample.draws_on(c) for c in landing.catches if each.draws_on(c))]
    lot_kg = round(sum(catch.weight_kg for catch in lot), 3)
    stated_kg = round(sum(each.weight_kg or 0 for each in within), 3)
    weighed_kg = round(_weighed_kg(sample, lot), 3)
    if stated_kg > lot_kg or weighed_kg > lot_kg * WEIGHING_SLACK:
        yield found("sample_heavier_than_catch", f"{prefix}weight_kg", sample=max(stated_kg, weighed_kg), catch=lot_kg)
    landed = {catch.species_id for catch in lot}
    for code in sorted({each.species.code for each in sample.specimens if each.species_id not in landed}):
        yield found("species_not_landed", "catches", value=code)


def _weighed_kg(sample: Sample, lot: list[Catch]) -> float:
    """The least that the lobsters weighed one by one can add up to, in the form in which the lot was weighed."""
    has_tails = any(catch.form == ProductForm.TAIL for catch in lot)
    grams = ((None if has_tails else each.whole_weight_g) or each.tail_weight_g or 0 for each in sample.specimens)
    return sum(grams) / 1000
