"""Whether a sampler's draws can be trusted to describe the posterior."""

from collections.abc import Sequence

from assessment.methods.result import Check, SamplerReport
from sampling.language import say

_LARGEST_RHAT = 1.01
_SMALLEST_ESS = 400
_LARGEST_DIVERGENT_SHARE = 0.01


def convergence_checks(report: SamplerReport) -> list[Check]:
    share = report.divergences / report.draws
    return [
        Check(
            name="rhat",
            passed=report.max_rhat <= _LARGEST_RHAT,
            value=report.max_rhat,
            title=say("The chains agree"),
            message=say(
                "R-hat is {value:.3f}; it must not exceed {limit}.", value=report.max_rhat, limit=_LARGEST_RHAT
            ),
        ),
        Check(
            name="ess",
            passed=report.min_ess >= _SMALLEST_ESS,
            value=report.min_ess,
            title=say("There are enough draws"),
            message=say(
                "The effective sample size is {value:,.0f}; it must be at least {limit}.",
                value=report.min_ess,
                limit=_SMALLEST_ESS,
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


def has_converged(report: SamplerReport) -> bool:
    return all(check.passed for check in convergence_checks(report))


def worst_of(reports: Sequence[SamplerReport]) -> SamplerReport:
    """For several fits as one."""
    sums = ("divergences", "draws", "cpu_seconds", "compile_seconds")
    return SamplerReport(
        min_ess=min(each.min_ess for each in reports),
        max_rhat=max(each.max_rhat for each in reports),
        attempts=max(each.attempts for each in reports),
        **{name: sum(getattr(each, name) for each in reports) for name in sums},
    )
