"""An adopted limit beside the one that a report proposed."""

import math
from functools import cached_property

from django.db.models import QuerySet

from assessment.inputs.records import mid_year
from assessment.methods.presenting.display import Fact, measured
from reports.models import AdoptedLimit, Report
from reports.quota.weights import Weights
from reports.selectors import standing_reports
from sampling.language import Text, say
from sampling.models import WeightBasis

_NONE = Text.of("–")


def answers_to(report: Report) -> QuerySet[AdoptedLimit]:
    """The limits that cite any version of this advice."""
    return AdoptedLimit.objects.filter(revoked=False, report__slug=report.slug, report__year=report.year)


def proposals() -> QuerySet[Report]:
    """The advice that a regulator could adopt, newest first."""
    return standing_reports().filter(historical=False).order_by("-year", "simulated", "slug")


def unanswered() -> list[Report]:
    answered = set(AdoptedLimit.objects.filter(revoked=False).values_list("report__slug", "report__year"))
    return [report for report in proposals() if (report.slug, report.year) not in answered]


def proposed_amount(report: Report) -> Text:
    return measured(report.catch_limit_t, WeightBasis(report.weight_basis).unit)


def species_codes_of(report: Report) -> set[str]:
    return set(report.parts.values_list("stock__species__code", flat=True))


class Comparison:
    """The proposal is the version that the regulator cited. What became of it since is told beside it."""

    def __init__(self, limit: AdoptedLimit) -> None:
        self.limit, self.report = limit, limit.report

    @property
    def facts(self) -> list[Fact]:
        limit, report, proposed = self.limit, self.report, self.proposed_t
        basis = WeightBasis(limit.weight_basis).text if limit.weight_basis else say("weight basis not stated")
        adopted = Fact(label=say("Adopted limit"), value=tonnes(limit.tonnes), detail=basis)
        share = say("{percent:.10g}% of the limit", percent=limit.closure_percent)
        closure = Fact(label=say("Closure threshold"), value=tonnes(limit.closure_t), detail=share)
        if report is None:
            return [adopted, closure, Fact(label=say("Proposed limit"), value=_NONE, detail=say("no report cited"))]
        detail = say("{basis}; advice for {year}", basis=WeightBasis(report.weight_basis).text, year=report.year)
        proposal = Fact(label=say("Proposed limit"), value=measured(report.catch_limit_t, Text.of("t")), detail=detail)
        if proposed is None:
            value, detail = _NONE, say("not comparable")
        else:
            # From the proposal as it is printed, so that adopting it to the letter shows no difference.
            gap = limit.tonnes - float(Text.of(proposed, "amount").en.replace(",", ""))
            value = Text.joined([Text.of("+" if gap > 0 else "−" if gap else ""), tonnes(abs(gap))], "")
            detail = _in_proportion(gap, proposed)
        return [adopted, closure, proposal, Fact(label=say("Adopted less proposed"), value=value, detail=detail)]

    @property
    def notes(self) -> list[Text]:
        report, notes = self.report, []
        if report is None:
            return []
        newest = self._newest
        if self._obstacle:
            notes.append(self._obstacle)
        elif report.weight_basis != self.limit.weight_basis:
            converted = measured(self.proposed_t or 0, self.limit.counting_basis.unit)
            notes.append(say("Converted, the proposal is {amount}.", amount=converted))
            notes += Weights(self.limit).in_words(self.limit.species, [mid_year(self.limit.year)])
        if newest != report and not newest.is_withdrawn:
            corrected = say(
                "That report has been corrected, and now proposes {amount}.", amount=proposed_amount(newest)
            )
            notes.append(corrected)
        return notes

    @property
    def proposed_t(self) -> float | None:
        """In the adopted limit's weight basis, if the two can be compared."""
        return None if self.report is None or self._obstacle else self.report.catch_limit_t * self._factors[0]

    @cached_property
    def _newest(self) -> Report:
        assert self.report
        return Report.objects.filter(slug=self.report.slug, year=self.report.year).latest("version")

    @cached_property
    def _factors(self) -> list[float]:
        """For each species. A weight basis is named as the product form that has it."""
        assert self.report
        weights, day = Weights(self.limit), mid_year(self.limit.year)
        return [weights.factor(self.report.weight_basis, day, each.pk) for each in self.limit.species]

    @cached_property
    def _obstacle(self) -> Text | None:
        assert self.report
        if self.report.is_withdrawn or self._newest.is_withdrawn:
            return say("That report was withdrawn, and its advice no longer stands.")
        is_regional = self.report.parts.exclude(stock__states="").exists()
        if is_regional or species_codes_of(self.report) != set(self.limit.species_codes.split()):
            return say("The proposal and the limit do not cover the same species and states, so they are not compared.")
        if not self.limit.weight_basis:
            return say("The limit is recorded with no weight basis, whole or tail, so the two are not compared.")
        if any(map(math.isnan, self._factors)) or len(set(self._factors)) != 1:
            return say("One is in whole weight and the other in tails, and no single conversion serves these species.")
        return None


def tonnes(weight: float) -> Text:
    return measured(round(weight, 3), Text.of("t"), ",.10g")


def _in_proportion(gap: float, proposed: float) -> Text:
    if not gap:
        return say("as proposed")
    if not proposed:
        return say("no catch was proposed")
    share = Text.of(abs(gap) / proposed, ",.1%")
    return say("{share} above the proposal", share=share) if gap > 0 else say("{share} below the proposal", share=share)
