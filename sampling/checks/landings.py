from collections.abc import Iterator, Sequence

from sampling.checks.effort import check_voyage
from sampling.checks.findings import Finding, found
from sampling.checks.samples import check_sample
from sampling.checks.thresholds import MEAN_WEIGHT_KG
from sampling.models import Landing


def check_landing(landing: Landing, neighbours: Sequence[Landing]) -> Iterator[Finding]:
    yield from check_voyage(landing, neighbours)
    yield from _check_catch(landing, neighbours)
    for at, sample in enumerate(landing.samples):
        yield from check_sample(landing, sample, f"samples.{at}.")


def _check_catch(landing: Landing, neighbours: Sequence[Landing]) -> Iterator[Finding]:
    if landing.catches and not landing.catch_known:
        yield found("catch_not_known", "catch_known")
    lines = [(catch.species_id, catch.form) for catch in landing.catches]
    for at, line in enumerate(lines):
        if line in lines[:at]:
            yield found("catch_repeated", f"catches.{at}.species")
    for at, catch in enumerate(landing.catches):
        if catch.number and not MEAN_WEIGHT_KG[0] <= (mean := catch.weight_kg / catch.number) <= MEAN_WEIGHT_KG[1]:
            # Rounded down, in which Python and JavaScript agree.
            yield found("implausible_mean_weight", f"catches.{at}.weight_kg", value=int(1000 * mean) / 1000)
    if not landing.catch_kg:
        return
    total, highest = round(landing.catch_kg, 3), landing.gear.highest_catch_rate
    if landing.effort and highest and total / landing.effort > highest:
        yield found("implausible_catch_rate", "catches", value=total)
    if landing.vessel_id is None and any(abs((other.catch_kg or 0) - total) <= 0.001 for other in neighbours):
        yield found("likely_duplicate")
