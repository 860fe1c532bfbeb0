"""Tells subscribers when the true total, with nothing held back, crosses a threshold."""

from typing import NamedTuple
from uuid import uuid4

from reports.mail import outbox
from reports.models import AdoptedLimit, SeasonCount, Subscription
from reports.quota.access import VIEW_TOTAL
from sampling.language import Text, say

_EARLY_WARNING = 0.8


class Threshold(NamedTuple):
    code: str
    tonnes: float
    name: Text


def thresholds(limit: AdoptedLimit) -> list[Threshold]:
    """Lowest first. An early warning that would not come before the closure is left out."""
    warning = Threshold("warning", round(_EARLY_WARNING * limit.tonnes, 6), say("80% of the limit"))
    closure = Threshold("closure", limit.closure_t, say("the closure threshold"))
    whole = Threshold("limit", limit.tonnes, say("the limit"))
    return [*[warning] * (warning.tonnes < closure.tonnes), *[closure] * (closure.tonnes < whole.tonnes), whole]


def tell_of_change(limit: AdoptedLimit, count: SeasonCount) -> None:
    """Of the highest threshold reached, if that is news. The caller saves the count in the same transaction.

    A fall is news too. Otherwise a slip of the keyboard would use up the one e-mail, and stand uncorrected.
    """
    if not limit.weight_basis:
        return
    steps = thresholds(limit)
    reached = [step for step in steps if count.tonnes is not None and count.tonnes >= step.tonnes]
    told, count.alerted = count.alerted, reached[-1].code if reached else ""
    if count.alerted == told:
        return
    order = ["", "warning", "closure", "limit"]
    if order.index(count.alerted) > order.index(told):
        step = reached[-1]
        news = say("The declared catch has reached {threshold}", threshold=step.name)
    elif len(reached) < len(steps):
        step = steps[len(reached)]
        news = say("After a change to the declarations or the limit, the catch is below {name}", name=step.name)
    else:
        return
    subject, event = Text.joined([news, limit.title], " · "), f"threshold {uuid4()}"
    terms = say(
        "The limit is {amount}, and the season closes at {percent:.10g}% of it ({act}). This e-mail closes nothing: "
        "only the regulator does.",
        amount=limit.amount,
        percent=limit.closure_percent,
        act=limit.act_name,
    )
    total = say(
        "Accepted declarations come to {tonnes:,.1f} {unit}. Do not pass this figure on: beside the public one, it "
        "could reveal a firm.",
        tonnes=count.tonnes or 0.0,
        unit=limit.counting_basis.unit,
    )
    lag = say("The public page may show another figure, since it holds back what would reveal a firm.")
    for each in Subscription.objects.filter(thresholds=True).select_related("user"):
        paragraphs = [limit.title, Text.joined([news, Text.of(".")], ""), *[total] * each.user.has_perm(VIEW_TOTAL)]
        message = outbox.Message(subject, [*paragraphs, terms, lag], limit.get_absolute_url(), limit.simulated)
        outbox.write(event, message, [each])
