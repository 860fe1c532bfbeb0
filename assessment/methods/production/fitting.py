"""From catch and index tables to stock status and a catch limit."""

from assessment.methods.assessing.pipeline import vet
from assessment.methods.assessing.series import prepare
from assessment.methods.method import Progress, Tables
from assessment.methods.production.scenarios import scenarios_of, with_defaults
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Result
from sampling.language import say

NAME = "production"


def fit(tables: Tables, settings: ProductionSettings, progress: Progress) -> Result:
    """Fits each scenario of the Bayesian surplus production model, pools them, and applies the rules for a limit."""
    data = prepare(tables)
    result = Result(method=NAME, reason=data.shortcoming, notes=data.notes, settings=settings.model_dump(mode="json"))
    if result.reason:
        return result
    settings, notes = with_defaults(settings, data)
    result.settings = settings.model_dump(mode="json")
    result.notes += notes
    scenarios = scenarios_of(settings, data)
    vet(result, data, scenarios)
    if result.reason:
        return result

    progress(say("Loading the model"))
    # Here, so that the web process and the other commands never load what only a fit needs.
    from assessment.methods.production.estimation import estimate

    estimate(result, data, scenarios, settings, progress)
    return result
