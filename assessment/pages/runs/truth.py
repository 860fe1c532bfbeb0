"""The simulator's truth, for the page of a run on a stock that the simulator made."""

from assessment.methods.comparing.truth import AgainstTruth
from assessment.models import Run, SimulatedTruth
from sampling.models import WeightBasis


def against_truth(run: Run) -> AgainstTruth | None:
    """None also where the run is of only some states, or in another weight or other years than the truth."""
    stock, outline = run.analysis.stock, run.snapshot.outline
    is_comparable = (
        stock.simulated and outline.simulated and not stock.states and outline.weight_basis == WeightBasis.WHOLE
    )
    if not (is_comparable and run.result and run.advice):
        return None
    truth = SimulatedTruth.objects.filter(stock=stock).first()
    if truth and any(row["year"] == run.advice.last_year for row in truth.by_year):
        return AgainstTruth(run.result, run.advice, truth.by_year)
    return None
