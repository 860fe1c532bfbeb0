"""Whether a sampler's draws can be trusted to describe the posterior."""

from collections.abc import Sequence
from dataclasses import dataclass

from assessment.methods.result import Check, SamplerReport
from sampling.language import say

_LARGEST_DIVERGENT_SHARE = 0.01


@dataclass(frozen=True)
class Bar:
    """How well the chains must have mixed."""

    largest_rhat: float
    smallest_ess: int


FOR_INTERVALS = Bar(largest_rhat=1.01, smallest_ess=400)
#: The middle of a posterior is found long before its tails.
FOR_MEDIANS = Bar(largest_rhat=1.05, smallest_ess=100)


def convergence_checks(report: SamplerReport, bar: Bar = FOR_INTERVALS) -> list[Check]:
    share = report.divergences / report.draws
    return [
        Check(
            name="rhat",
            passed=report.max_rhat <= bar.largest_rhat,
            value=report.max_rhat,
            title=say("The chains agree"),
            message=say(
                "R-hat is {value:.3f}; it must not exceed {limit}.", value=report.max_rhat, limit=bar.largest_rhat
            ),
        ),
        Check(
            name="ess",
            passed=report.min_ess >= bar.smallest_ess,
            value=report.min_ess,
            title=say("There are enough draws"),
            message=say(
                "The effective sample size is {value:,.0f}; it must be at least {limit}.",
                value=report.min_ess,
                limit=bar.smallest_ess,
            ),
        ),
        Check(
            name="divergences",
            passed=share < _LARGEST_DIVERGENT_SHARE,
            value=share,
            title=say("The sampler was stable"),
            message=say(
                "{count:,} of {draws:,} draws diverged; the share must be under {limit:.0%}.",
                count=report.divergences,
                draws=report.draws,
                limit=_LARGEST_DIVERGENT_SHARE,
            ),
        ),
    ]


def has_converged(report: SamplerReport, bar: Bar = FOR_INTERVALS) -> bool:
    return all(check.passed for check in convergence_checks(report, bar))


def worst_of(reports: Sequence[SamplerReport]) -> SamplerReport:
    """For several fits as one."""
    sums = ("divergences", "draws", "cpu_seconds", "compile_seconds")
    return SamplerReport(
        min_ess=min(each.min_ess for each in reports),
        max_rhat=max(each.max_rhat for each in reports),
        attempts=max(each.attempts for each in reports),
        **{name: sum(getattr(each, name) for each in reports) for name in sums},
    )
