"""What a model that proposes a catch limit tells the rest of the product. Reports read this, and no model's own keys.

It is built from the stored `Result` each time, so old runs still open. Weights are in the unit of the result.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from assessment.methods.result import Estimate, Record
from sampling.language import Text


@dataclass(frozen=True)
class Rule:
    """How a report speaks of the rule behind a limit. `rules.RULES` has the shared ones."""

    #: How the report's first sentence begins, such as “Under the precautionary rule”.
    opening: Text
    explanation: Text


@dataclass(frozen=True)
class Status:
    """The stock against the size and the fishing that give the MSY."""

    #: By year. The last is the last year of data.
    b_bmsy: Mapping[int, Estimate]
    f_fmsy: Mapping[int, Estimate]
    #: The probability of each quarter of the Kobe plot in the last year. Green is above Bmsy with no overfishing.
    p_green: float
    #: Below Bmsy, with no overfishing.
    p_yellow: float
    #: Above Bmsy, with overfishing.
    p_orange: float
    #: Below Bmsy, with overfishing.
    p_red: float

    @property
    def p_depleted(self) -> float:
        return self.p_red + self.p_yellow

    @property
    def p_overfishing(self) -> float:
        return self.p_red + self.p_orange


@dataclass(frozen=True)
class Contents:
    """What a report shows of a run, section by section. What is not named here is not made public.

    A name that a run has no rows for is passed over.
    """

    #: Tables of the method's `Summary`: the steps to the limit.
    steps: tuple[str, ...] = ()
    #: The status and the limit under other assumptions.
    sensitivities: tuple[str, ...] = ()
    #: Other catches, with their risks.
    options: tuple[str, ...] = ()
    estimates: tuple[str, ...] = ()
    #: How the model was set up.
    set_up: tuple[str, ...] = ()
    #: The method's charts: those of the first page, beside the catch.
    status_figures: tuple[str, ...] = ()
    #: Those that show how well the model fits.
    fit_figures: tuple[str, ...] = ()
    #: Tables of the `Result` that are given out as open data, just as they are. Never name one with counts of lobsters.
    open_data: tuple[str, ...] = ()
    #: Whether every table that repeats an index, or tells its values, has them in rows with `series` and `year`.
    #: A year from too few vessels is then taken out of those tables. Otherwise it stops the report.
    can_withhold_index: bool = False
    #: Every table of the `Result` that tells of one year's measured lobsters, or of one gear's catch or F, in rows with
    #: `year`. A year in which any of those comes from too few vessels is taken out of them, their column `observed` is
    #: rounded, and they are never open data. With None, such a year stops the report.
    sample_tables: tuple[str, ...] | None = None
    #: Every table of the `Result` that tells of single tagged lobsters. A report is made without them. With None, a
    #: run that read tags cannot be published.
    tag_tables: tuple[str, ...] | None = None
    #: The method's charts that go with the `options`.
    option_figures: tuple[str, ...] = ()


@dataclass(frozen=True)
class Advice:
    limit: float
    rule: Rule
    #: By year. The last is the last year of data.
    catches: Mapping[int, float]
    #: The years in which the model saw an abundance index.
    index_years: frozenset[int]
    msy: Estimate
    status: Status
    contents: Contents = Contents()
    #: A row for each constant catch, with its probabilities as `p_…`. A rule's own catch names it under `rule`.
    catch_options: Sequence[Record] = ()
    #: For a model with a sampler: the spread over the draws behind each estimate that has no interval, as a standard
    #: deviation. The limit's is under "catch_limit". It says how closely a rerun must agree.
    spreads: Mapping[str, float] = field(default_factory=dict)

    @property
    def last_year(self) -> int:
        return max(self.catches)

    @property
    def b_bmsy(self) -> Estimate:
        return self.status.b_bmsy[self.last_year]

    @property
    def f_fmsy(self) -> Estimate:
        return self.status.f_fmsy[self.last_year]

    def in_other_weight(self, factor: float) -> Self:
        """With the limit, the catches and the MSY times a factor. What it would not convert is left out."""
        return replace(
            self,
            limit=factor * self.limit,
            catches={year: factor * catch for year, catch in self.catches.items()},
            msy=self.msy.mapped(lambda weight: factor * weight),
            catch_options=(),
            spreads={},
        )
