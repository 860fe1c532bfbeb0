from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from assessment.methods.method import SERIES, Method, Quotation
from assessment.methods.presenting.display import Summary
from assessment.methods.result import Record, Result
from assessment.models import Run
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.quota.ledger import Total
from sampling.language import Text, say


@dataclass
class Shown:
    """A run as the public may see it."""

    run: Run
    result: Result
    #: The names of the result's tables that the report gives out.
    given_out: tuple[str, ...]
    #: What was withheld.
    notes: list[Text] = field(default_factory=list)
    #: Why it cannot be published at all.
    problems: list[Text] = field(default_factory=list)
    #: By year, the declarations that add up to its catch.
    declared: dict[int, Total] = field(default_factory=dict)
    #: The CPUE runs that made its indices.
    upstream: list[Run] = field(default_factory=list)
    #: Whether its input stays out of the public bundle, whatever it holds.
    is_input_private: bool = False

    @property
    def method(self) -> Method[Any]:
        return self.run.analysis.method

    @property
    def quotation(self) -> Quotation:
        assert self.method.quoted, "only a finding is quoted"
        return self.method.quoted

    @property
    def unit(self) -> Text:
        return self.run.snapshot.outline.unit

    @cached_property
    def summary(self) -> Summary:
        return self.method.summarise(self.result, self.unit)

    @property
    def has_public_inputs(self) -> bool:
        """Whether it reads no table, or none but yearly series of which nothing is withheld.

        Both the method's declaration and the snapshot itself must say so.
        """
        outline = self.run.snapshot.outline
        if not outline.sizes:
            return True
        declares_only_series = set(self.method.reads) <= {*SERIES, "life-history"}
        has_only_series = set(outline.sizes) <= SERIES and not outline.is_supplied
        return declares_only_series and has_only_series and not self.notes and not self.is_input_private

    @property
    def public_tables(self) -> dict[str, list[Record]]:
        return {name: rows for name in self.given_out if (rows := self.result.tables.get(name))}

    def withhold(self, name: Text, when: object) -> None:
        self.notes.append(
            say(
                "{name}: the values of {when} come from fewer than {count} vessels, and are not shown.",
                name=name,
                when=when,
                count=FEWEST_CONTRIBUTORS,
            )
        )
