"""What the indices and the lengths each say of the stock, when the model is fitted without the other.

Both fits keep the catch, the tags and the priors. They are short, for only rough intervals are wanted.
"""

import numpy as np

from assessment.methods.assessing.checks import judged
from assessment.methods.assessing.settings import AssessmentSettings
from assessment.methods.findings import columns_of
from assessment.methods.numerics.convergence import Bar, has_converged
from assessment.methods.result import Check, Estimate, Floats, Record
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.inference import Fit, infer
from assessment.methods.size_structured.posterior import Posterior
from sampling.language import Text, say

#: The two fits share their priors and their catch, so they differ by chance less often than this.
_LEAST_CHANCE = 0.05
_EFFORT = {"chains": 2, "draws": 200, "tune": 50, "sampler": "nutpie"}
_ROUGH = Bar(largest_rhat=1.1, smallest_ess=40)


def compare(data: SizeData, fit: Fit, settings: AssessmentSettings) -> tuple[list[Record], Check]:
    """A row for the `index` alone, the `lengths` alone and `all` the data; and whether the first two agree."""
    short = settings.model_copy(update=_EFFORT)
    alone = {source: infer(data, fit.scenario, short, _ROUGH, only=source) for source in ("index", "lengths")}
    posteriors = {source: each.posterior for source, each in alone.items() if has_converged(each.report, _ROUGH)}
    rows = [_row(source, posterior) for source, posterior in (posteriors | {"all": fit.posterior}).items()]
    title = say("The lengths and the index agree")
    if len(posteriors) < len(alone):
        finding = say("The sampler did not converge on one of them alone, so they were not compared.")
        return rows, judged("conflict", title, 0, False, finding, say("Try another seed, or narrower priors."))
    return rows, _conflict(title, posteriors["index"].biomass[:, -1], posteriors["lengths"].biomass[:, -1])


def _row(source: str, posterior: Posterior) -> Record:
    last_year = {name: Estimate.from_draws(getattr(posterior, name)[:, -1]) for name in ("biomass", "b_bmsy", "f_fmsy")}
    return {"source": source, **columns_of(last_year)}


def _conflict(title: Text, by_index: Floats, by_lengths: Floats) -> Check:
    smaller = float(np.mean(by_lengths[:, None] < by_index))
    if smaller > 0.5:
        finding = say("The lengths point to a smaller stock than the index does")
        remedy = say("Try scenarios with a faster rise of catchability, and with a dome. Check M and growth.")
    else:
        finding = say("The lengths point to a larger stock than the index does")
        remedy = say("Look for a change in the index's gear or grounds, and for unreported catch. Check M and growth.")
    chance = max(smaller, 1 - smaller)
    finding = say(
        "{finding}, with a probability of {chance:chance}; that must not exceed {limit:.0%}.",
        finding=finding,
        chance=chance,
        limit=1 - _LEAST_CHANCE,
    )
    return judged("conflict", title, chance, chance <= 1 - _LEAST_CHANCE, finding, remedy)
