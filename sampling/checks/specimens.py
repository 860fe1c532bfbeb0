from collections.abc import Iterator

from sampling.checks.findings import Finding, found
from sampling.checks.thresholds import LARGEST_CEPHALOTHORAX_MM, LENGTH_RATIOS, SMALLEST_CEPHALOTHORAX_MM, WEIGHT_RATIOS
from sampling.models import Sex, Species, Specimen


def check_specimen(specimen: Specimen, prefix: str) -> Iterator[Finding]:
    if specimen.sex != Sex.FEMALE and specimen.reproductive_state != Specimen.State.NOT_EXAMINED:
        yield found("state_not_female", f"{prefix}reproductive_state")
    lengths = {name: value for name in LENGTH_RATIOS if (value := getattr(specimen, name)) is not None}
    if not lengths:
        yield found("no_length", f"{prefix}cephalothorax_mm")
    doubts = [each for name, value in lengths.items() for each in check_length(specimen.species, name, value, prefix)]
    yield from doubts
    # A length that is doubtful by itself would put everything else out of proportion too.
    if specimen.cephalothorax_mm and not doubts:
        yield from _check_proportions(specimen, specimen.cephalothorax_mm, prefix)


def check_length(species: Species, name: str, value: float, prefix: str = "") -> Iterator[Finding]:
    low, high = LENGTH_RATIOS[name]
    least = round(low * SMALLEST_CEPHALOTHORAX_MM, 1)
    most = round(high * (species.largest_cephalothorax_mm or LARGEST_CEPHALOTHORAX_MM), 1)
    if value < least <= 10 * value <= most:
        yield found("centimetres", prefix + name, value=value)
    elif not least <= value <= most:
        yield found("implausible_size", prefix + name, value=value, least=least, most=most)


def _check_proportions(specimen: Specimen, length: float, prefix: str) -> Iterator[Finding]:
    for ratios, scale in ((LENGTH_RATIOS, length), (WEIGHT_RATIOS, (length / 10) ** 3)):
        for name, (low, high) in ratios.items():
            value = getattr(specimen, name)
            if value is not None and not low <= value / scale <= high:
                yield found("out_of_proportion", prefix + name, value=value, length=length)
