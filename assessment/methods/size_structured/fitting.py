"""From catch, indices, lengths and tags to stock status and a catch limit."""

from assessment.methods.assessing import pipeline
from assessment.methods.assessing.scenarios import laid_out
from assessment.methods.findings import Findings
from assessment.methods.method import Progress, Tables
from assessment.methods.result import NotEstimable, Result
from assessment.methods.size_structured import gears
from assessment.methods.size_structured.data import prepare
from assessment.methods.size_structured.settings import ChangeableSettings, SizeScenario, SizeSettings
from sampling.language import say

NAME = "size-structured"


def fit(tables: Tables, settings: SizeSettings, progress: Progress) -> Result:
    """Fits each scenario of the Bayesian size-structured model, pools them, and applies the rules for a limit."""
    found, given = Findings(progress), settings.model_dump(mode="json")
    try:
        data = prepare(tables, settings, found)
    except NotEstimable as why:
        return Result(method=NAME, reason=why.reason, notes=found.notes, settings=given | found.chosen)
    if settings.size_limits is None:
        found.chosen["size_limits"] = [{"minimum_size": settings.minimum_size}] if settings.minimum_size else []
    settings = SizeSettings.parse(given | found.chosen)
    result = Result(method=NAME, notes=found.notes, checks=found.checks, settings=settings.model_dump(mode="json"))

    def model_of(scenario: SizeScenario) -> ChangeableSettings:
        model = settings.model_of(scenario)
        gears.of_indices(data.totals.series, data.gears, data.catch, model)  # Refuses a gear that is not in the data.
        return model

    scenarios = laid_out(settings.scenarios or (), model_of, data.totals)
    pipeline.vet(result, data.totals, scenarios)
    if result.reason:
        return result

    progress(say("Loading the model"))
    # Here, so that the web process and the other commands never load what only a fit needs.
    from assessment.methods.size_structured.estimation import SizeModel

    pipeline.assess(result, SizeModel(data, settings), scenarios, progress)
    return result
