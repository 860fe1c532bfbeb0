"""Turns a draft's runs into the makings of one limit, or says why they cannot be."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from itertools import combinations, islice

from django.core.exceptions import ValidationError
from django.utils import timezone

from assessment.inputs.records import StockRecords, cited_tail_share, mid_year
from assessment.methods import METHODS
from assessment.methods.advice import Advice
from assessment.methods.result import Estimate, Result
from assessment.models import Review, Run, Stock
from reports.disclosure.advice import exposed_by_subtraction, shown_advice, shown_beside
from reports.disclosure.findings import shown_finding
from reports.disclosure.shown import Shown
from reports.models import Draft, Report
from reports.selectors import standing_reports
from sampling.language import Text, say
from sampling.models import WeightBasis
from sampling.models.series import this_year


@dataclass(frozen=True)
class Part:
    """One stock in a report."""

    stock: Stock
    advice: Shown
    findings: list[Shown]
    #: Of the report's weight basis, and the factor that takes the run's weights to it.
    unit: Text
    factor: float
    #: Where the factor comes from, unless it is 1.
    conversion: Text | None
    #: An approved run of each of the stock's other models. They have no say in the limit.
    others: list[Shown] = field(default_factory=list)

    @property
    def beside(self) -> list[Shown]:
        return [each for each in self.others if not each.problems]

    @property
    def kept_private(self) -> list[Shown]:
        """The other models that cannot be made public. They do not stop the report."""
        return [each for each in self.others if each.problems]

    @property
    def weight_basis(self) -> WeightBasis:
        return self.advice.run.snapshot.outline.weight_basis

    @property
    def as_assessed(self) -> Advice:
        """In the stock's own weight basis."""
        assert self.advice.run.advice, "only a run with estimates can be approved"
        return self.advice.run.advice

    @cached_property
    def as_reported(self) -> Advice:
        """In the report's weight basis, as are `limit` and `catches`."""
        return self.as_assessed.in_other_weight(self.factor)

    @property
    def last_year(self) -> int:
        return self.as_assessed.last_year

    @property
    def limit(self) -> float:
        return self.as_reported.limit

    @property
    def catches(self) -> dict[int, float]:
        return dict(self.as_reported.catches)

    # These two are kept for programs written against 0.1.0. They go by a model's own keys, which no report may.

    def value(self, name: str) -> float:
        return self.advice.result.estimates[name].value

    @cached_property
    def converted(self) -> Result:
        result = self.advice.result.model_copy(deep=True)
        result.estimates |= {"msy": self.as_reported.msy, "catch_limit": Estimate(value=self.limit)}
        for row, catch in zip(result.tables["by_year"], self.catches.values(), strict=True):
            row["catch"] = catch
        return result


@dataclass(frozen=True)
class Assembly:
    parts: list[Part]
    year: int
    weight_basis: WeightBasis
    commentary: Text | None
    correction: Text | None
    created_at: datetime

    @property
    def slug(self) -> str:
        return _slug_of(part.stock for part in self.parts)

    @cached_property
    def version(self) -> int:
        return Report.objects.filter(slug=self.slug, year=self.year).count() + 1

    @property
    def limit(self) -> float:
        return sum(part.limit for part in self.parts)

    @property
    def shown(self) -> list[Shown]:
        return [each for part in self.parts for each in (part.advice, *part.beside, *part.findings)]

    @property
    def runs(self) -> list[Run]:
        """Those shown, and those that fed them."""
        return list(dict.fromkeys(run for each in self.shown for run in (each.run, *each.upstream)))

    @property
    def simulated(self) -> bool:
        return any(each.run.snapshot.outline.simulated for each in self.shown)

    @property
    def historical(self) -> bool:
        return self.parts[0].stock.historical

    def obstacles(self, *, is_final: bool = False) -> Iterator[Text]:
        """What stops it from being published, though it can be previewed. The final look is in that transaction."""
        if self.version > 1 and not self.correction:
            yield say("Advice for {year} is already published. Say what this version corrects.", year=self.year)
        if self.version == 1 and self.correction:
            yield say("There is no advice for {year} to correct. Take the correction out.", year=self.year)
        rivals = standing_reports().filter(year=self.year, simulated=self.simulated).exclude(slug=self.slug)
        for rival in filter(self._shares_lobsters, rivals):
            yield say(
                "The same lobsters cannot have two limits for {year}. Withdraw the report on “{name}” first, or cover "
                "the same stocks as it does.",
                year=self.year,
                name=rival.document.title,
            )
        for each in self.shown:
            yield from each.problems
        yield from exposed_by_subtraction(self.shown, simulated=self.simulated, enter=is_final)

    def _shares_lobsters(self, report: Report) -> bool:
        return any(_overlap(own.stock, other.stock) for other in report.parts.all() for own in self.parts)


def assemble(draft: Draft) -> Assembly:
    """Raises `ValidationError` for runs that make no single limit."""
    runs = list(
        draft.runs.with_outline().select_related("analysis__stock__species", "review").order_by("analysis", "pk")
    )
    advice = sorted((run for run in runs if run.analysis.method.gives_advice), key=lambda run: run.analysis.stock.slug)
    _refuse(*_faults(runs, advice))
    years = advice_years(advice)
    year = draft.year or next((each for each in years if each >= this_year()), years[-1])
    if year not in years and not _corrects(advice, year):
        _refuse(say("The advice can be for: {years}.", years=years))
    bases = {run.snapshot.outline.weight_basis for run in advice}
    if len(bases) > 1 and not draft.weight_basis:
        _refuse(say("These stocks are assessed in different weights. Choose the weight basis of the limit."))
    basis = WeightBasis(draft.weight_basis or bases.pop())
    return Assembly(
        parts=[_part(run, runs, basis, year) for run in advice],
        year=year,
        weight_basis=basis,
        commentary=as_written(draft.commentary_pt, draft.commentary_en),
        correction=as_written(draft.correction_pt, draft.correction_en),
        created_at=timezone.now(),
    )


def advice_years(runs: Sequence[Run]) -> list[int]:
    """The year after the data, and for a living fishery this year and the next. A wrong one could not be taken back."""
    last = max(run.advice.last_year for run in runs if run.advice)
    later = () if runs[0].analysis.stock.historical else (this_year(), this_year() + 1)
    return sorted({last + 1, *(year for year in later if year > last)})


def as_written(portuguese: str, english: str) -> Text | None:
    """A scientist's words. Where one language is left empty, its readers get the other, and are told so."""
    portuguese, english = (text.replace("\r\n", "\n").strip() for text in (portuguese, english))
    if not (portuguese or english):
        return None
    return Text(
        pt=portuguese or say("(In English only) {text}", text=english).pt,
        en=english or say("(In Portuguese only) {text}", text=portuguese).en,
    )


def _slug_of(stocks: Iterable[Stock]) -> str:
    return "+".join(stock.slug for stock in stocks)


def _corrects(advice: list[Run], year: int) -> bool:
    """Advice can be corrected once its year has passed, though not with that year's data."""
    slug = _slug_of(run.analysis.stock for run in advice)
    return year >= advice_years(advice)[0] and Report.objects.filter(slug=slug, year=year).exists()


def _refuse(*faults: Text) -> None:
    if faults:
        raise ValidationError([str(fault) for fault in faults])


def _faults(runs: list[Run], advice: list[Run]) -> Iterator[Text]:
    stocks = [run.analysis.stock for run in advice]
    if not advice:
        yield say("Choose the approved run of the model that the limit comes from.")
    for run in runs:
        if not run.is_approved:
            yield say(
                "Run {run} is not approved. Only a run that a scientist has approved can be published.", run=run.pk
            )
        if run not in advice and (not run.analysis.method.quoted or run.analysis.stock not in stocks):
            yield say("Run {run} is no finding on a stock whose limit the report gives.", run=run.pk)
    for one, other in combinations(runs, 2):
        are_rivals = one in advice and other in advice and one.analysis.stock == other.analysis.stock
        if are_rivals and one.analysis.method_name != other.analysis.method_name:
            yield say(
                "Runs {one} and {other} both give a limit. Tick only the one that is to carry it, and the report will "
                "show the other beside it.",
                one=one.pk,
                other=other.pk,
            )
        elif are_rivals or one.analysis == other.analysis:
            yield say("Runs {one} and {other} answer the same question. Choose one.", one=one.pk, other=other.pk)
    for first, second in combinations(dict.fromkeys(stocks), 2):
        if _overlap(first, second):
            yield say(
                "“{first}” and “{second}” can hold the same lobsters, so their limits cannot be added.",
                first=first.name,
                second=second.name,
            )
    if len({run.snapshot.outline.simulated for run in runs}) > 1:
        yield say("Simulated and real data cannot share a report.")
    if len({stock.historical for stock in stocks}) > 1:
        yield say("A historical stock cannot share a limit with a living fishery.")


def _overlap(first: Stock, second: Stock) -> bool:
    share_species = first.species == second.species or first.species.is_group or second.species.is_group
    are_apart = first.state_codes and second.state_codes and not set(first.state_codes) & set(second.state_codes)
    return share_species and not are_apart


def _part(run: Run, runs: list[Run], basis: WeightBasis, year: int) -> Part:
    stock = run.analysis.stock
    own = [each for each in runs if each != run and each.analysis.stock == stock]
    findings = sorted(map(shown_finding, own), key=lambda each: each.quotation.order)
    others = [shown_beside(each, run) for each in _other_models(run)]
    if run.snapshot.outline.weight_basis == basis:
        return Part(stock, shown_advice(run), findings, basis.unit, 1, None, others)
    if not (cited := cited_tail_share(StockRecords(stock).conversions(stock.species_id), mid_year(year))):
        raise ValidationError(
            str(
                say(
                    "No conversion between tail and whole weight applies to “{stock}” in {year}. Enter one, or give "
                    "the stock a report of its own.",
                    stock=stock.name,
                    year=year,
                )
            )
        )
    share, source = cited
    how = say(
        "“{stock}” is assessed in {given} and converted to {needed}, taking a tail as {share:.3g} of the whole lobster "
        "({source}). The uncertainty of that factor is not counted.",
        stock=stock.name,
        given=run.snapshot.outline.weight_basis.text,
        needed=basis.text,
        share=share,
        source=source,
    )
    factor = share if basis == WeightBasis.TAIL else 1 / share
    return Part(stock, shown_advice(run), findings, basis.unit, factor, how, others)


def _other_models(chosen: Run) -> Iterator[Run]:
    """For each, the newest approved run of its first analysis that has one to compare."""
    approved = Run.objects.filter(analysis__stock=chosen.analysis.stock, review__decision=Review.Decision.APPROVED)
    approved = approved.with_outline().select_related("analysis__stock__species", "review")
    for name, method in METHODS.items():
        if method.gives_advice and name != chosen.analysis.method_name:
            runs = approved.filter(analysis__method_name=name).order_by("-analysis__active", "analysis", "-pk")
            yield from islice((run for run in runs if _question(run) == _question(chosen)), 1)


def _question(run: Run) -> tuple[int, WeightBasis, bool]:
    """What two runs must share for their answers to be compared."""
    assert run.advice, "only a run with estimates can be approved"
    return run.advice.last_year, run.snapshot.outline.weight_basis, run.snapshot.outline.simulated
