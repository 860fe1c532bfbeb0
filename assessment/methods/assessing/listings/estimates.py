"""A model's estimates, with their intervals."""

from collections.abc import Mapping

from assessment.methods.presenting.display import Quantity, TextTable, interval, labelled
from assessment.methods.result import Result
from sampling.language import Text, say


def table(result: Result, quantities: Mapping[str, Quantity], unit: Text) -> TextTable:
    """Of those named. One that was held fixed at zero is left out."""
    return TextTable(
        caption=say("Estimates"),
        headers=[say("Quantity"), say("Median"), say("95% interval")],
        rows=[
            [
                labelled(quantity.label, unit if quantity.has_unit else None),
                Text.of(result.estimates[name].value, quantity.spec),
                interval(result.estimates[name], quantity.spec),
            ]
            for name, quantity in quantities.items()
            if result.estimates[name].upper
        ],
        numeric=[1, 2],
    )
