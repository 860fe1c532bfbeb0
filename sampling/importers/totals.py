"""An import's counts and totals in words."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from sampling.importers.base import Outcome
from sampling.language import Text, say

_LABELS = {
    "specimens": say("Lobsters"),
    "lobsters": say("Lobsters"),
    "landings": say("Landings"),
    "females": say("Females"),
    "males": say("Males"),
    "mean_cephalothorax_mm": say("Mean cephalothorax (mm)"),
    "mean_length_mm": say("Mean length (mm)"),
    "first_date": say("First date"),
    "last_date": say("Last date"),
    "dates": say("Dates"),
    "years": say("Years"),
    "kg": say("Kilograms"),
    "net_kg": say("Kilograms"),
    "tails_kg": say("Kilograms of tails"),
    "tonnes": say("Tonnes"),
    "values": say("Values"),
    "trips": say("Trips"),
    "vessels": say("Vessels"),
    "days_at_sea": say("Days at sea"),
    "fleet_months": say("Fleet counts"),
    "days_counted": say("Days counted"),
    "releases": say("Releases"),
    "recaptures": say("Recaptures"),
    "declarations": say("Declarations"),
    "grades": say("Grades"),
}
_FORMS = {
    "tail": say("tails"),
    "tails": say("tails"),
    "whole": say("whole"),
    "live": say("live"),
    "unstated": say("form not stated"),
}


def counts_in_words(outcome: Outcome) -> Text:
    return say(
        "Rows read: {read:,}. Created: {created:,}. Updated: {updated:,}. Unchanged: {unchanged:,}. "
        "Skipped: {skipped:,}.",
        **outcome.model_dump(include={"read", "created", "updated", "unchanged", "skipped"}),
    )


def totals_in_words(outcome: Outcome) -> Iterator[tuple[Text, Text]]:
    """Each total's label and value."""
    ordered = sorted(outcome.totals.items(), key=lambda total: list(_LABELS).index(total[0]))
    for name, total in ordered:
        if isinstance(total, dict):
            for part, value in total.items():
                words = [_FORMS.get(word, Text.of(word)) for word in part.split()] if "kg" in name else [Text.of(part)]
                yield Text.joined([_LABELS[name], Text.joined(words)], ", "), _value(name, value)
        elif total is not None:
            yield _LABELS[name], _value(name, total)


def _value(name: str, value: Any) -> Text:
    if isinstance(value, str):
        return Text.of(date.fromisoformat(value))
    return Text.of(value, ".2f" if name.startswith("mean") else ",.12g")
