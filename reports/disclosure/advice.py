"""What the public may see of a run that gives advice."""

from collections.abc import Iterator
from dataclasses import replace

from assessment.methods.method import DERIVED
from assessment.models import Run
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.guarding import guard
from reports.disclosure.shown import Shown
from reports.models import SeasonLedger
from reports.quota.ledger import Ledger
from sampling.language import Text, say, year_spans


def shown_advice(run: Run) -> Shown:
    assert run.result and run.advice, "only a run with estimates can be approved"
    contents = run.advice.contents
    given_out = tuple(name for name in contents.open_data if name not in (contents.sample_tables or ()))
    shown = Shown(run, run.result.model_copy(deep=True), given_out)
    for check in shown.result.checks:
        check.message = check.lines[0]  # What to try is for those who fit the model.
        if DERIVED.intersection(shown.method.reads):
            check.value = None  # It may be the size of a sample, and two reports' sizes give one landing's.
    guard(shown, contents)
    return shown


def shown_beside(run: Run, chosen: Run) -> Shown:
    """Another model's run, of which a report gives the estimates and no table.

    Its input could show a second catch, whose difference from the report's may be one firm's. So it is public only if
    the catch is the same.
    """
    assert run.advice and chosen.advice, "only a run with estimates can be approved"
    is_input_private = run.advice.catches != chosen.advice.catches
    return replace(shown_advice(run), given_out=(), declared={}, is_input_private=is_input_private)


def exposed_by_subtraction(shown: list[Shown], *, simulated: bool, enter: bool = False) -> Iterator[Text]:
    """Offers each year's declared catch to the ledger of that year's public totals, the season's among them.

    With `enter` they are written into it, and the caller must roll back if anything is yielded.
    """
    refused, stored = [], SeasonLedger.objects.select_for_update() if enter else SeasonLedger.objects.all()
    for year in sorted({year for each in shown if not each.problems for year in each.declared}):
        row = stored.filter(year=year, simulated=simulated).first() or SeasonLedger(year=year, simulated=simulated)
        ledger = Ledger.model_validate(row.ledger_json)
        if not all(ledger.admit(each.declared[year]) for each in shown if year in each.declared):
            refused.append(year)
        elif enter:
            row.ledger_json = ledger.model_dump(mode="json")
            row.save()
    if refused:
        yield say(
            "The declared catch of {years} differs from a published total by fewer than {count} firms, whose intake "
            "subtraction would reveal. Take those years from another source.",
            years=year_spans(refused),
            count=FEWEST_CONTRIBUTORS,
        )
