from collections.abc import Iterator

from sampling.checks.findings import Finding, found
from sampling.checks.specimens import check_specimen
from sampling.checks.thresholds import FEWEST_TO_WEIGH, WEIGHING_SLACK, WEIGHT_RATIOS
from sampling.models import Catch, Landing, ProductForm, Sample


def check_sample(landing: Landing, sample: Sample, prefix: str) -> Iterator[Finding]:
    if sample.coverage == Sample.Coverage.PART and sample.weight_kg is None:
        yield found("sample_not_weighed", f"{prefix}weight_kg")
    if not sample.specimens:
        yield found("sample_empty", f"{prefix}coverage")
    if landing.catch_known:
        yield from _check_against_catch(landing, sample, prefix)
    for number, specimen in enumerate(sample.specimens):
        yield from check_specimen(specimen, f"{prefix}specimens.{number}.")
        if sample.species_id not in (None, specimen.species_id):
            yield found("sample_of_other_species", f"{prefix}specimens.{number}.species")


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
    is_whole = sample.coverage == Sample.Coverage.WHOLE
    if is_whole and (len(within) > 1 or (sample.weight_kg or lot_kg) * WEIGHING_SLACK < lot_kg):
        yield found("not_the_whole_catch", f"{prefix}coverage")
    yield from _check_lobsters_against(lot, sample, lot_kg if is_whole else sample.weight_kg, f"{prefix}coverage")


def _check_lobsters_against(lot: list[Catch], sample: Sample, weight_kg: float | None, path: str) -> Iterator[Finding]:
    """A part that passes for the whole, or a slip in its weight, would scale the catch's length frequencies."""
    lengths = [each.cephalothorax_mm for each in sample.specimens if each.cephalothorax_mm]
    tails = [catch.form == ProductForm.TAIL for catch in lot]
    if lengths and all(tails):
        yield found("cephalothorax_of_tails", path, value=len(lengths))
    number = sum(catch.number or 0 for catch in lot)
    if all(catch.number is not None for catch in lot) and len(sample.specimens) > number:
        yield found("more_measured_than_landed", path, value=len(sample.specimens), landed=number)
    if weight_kg and len(lengths) == len(sample.specimens) >= FEWEST_TO_WEIGH:
        litres = sum((length / 100) ** 3 for length in lengths)
        least = litres * WEIGHT_RATIOS["tail_weight_g" if any(tails) else "whole_weight_g"][0]
        most = litres * WEIGHT_RATIOS["tail_weight_g" if all(tails) else "whole_weight_g"][1]
        if not least <= weight_kg <= most:
            yield found("sample_does_not_fit", path, value=weight_kg, least=round(least, 1), most=round(most, 1))
    landed = {catch.species_id for catch in lot}
    for code in sorted({each.species.code for each in sample.specimens if each.species_id not in landed}):
        yield found("species_not_landed", "catches", value=code)


def _weighed_kg(sample: Sample, lot: list[Catch]) -> float:
    """The least that the lobsters weighed one by one can add up to, in the form in which the lot was weighed."""
    has_tails = any(catch.form == ProductForm.TAIL for catch in lot)
    grams = ((None if has_tails else each.whole_weight_g) or each.tail_weight_g or 0 for each in sample.specimens)
    return sum(grams) / 1000
