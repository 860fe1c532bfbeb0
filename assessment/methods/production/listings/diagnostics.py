"""The retrospective, the hindcast and the shifts of the production model's priors."""

from assessment.methods.assessing.listings import diagnostics
from assessment.methods.presenting.display import TextTable
from assessment.methods.production.quantities import PARAMETERS
from assessment.methods.result import Result


def tables(result: Result) -> dict[str, TextTable]:
    return diagnostics.tables(result, PARAMETERS)
