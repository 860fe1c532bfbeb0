"""What the indices and the lengths each say of the stock's size: a profile of the density over its last biomass.

Each source is fitted without the other, but with the catch, the tags and the priors. The last year's F is held at each
of several values while all else is refitted. With the catch known, that holds the biomass.
"""

import math
from functools import partial

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from assessment.methods.result import Check, Floats, Record, records_of
from assessment.methods.size_structured import density
from assessment.methods.size_structured.coordinates import Coordinates, search
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.inference import Fit
from assessment.methods.size_structured.posterior import posterior_of
from assessment.methods.size_structured.problem import Problem
from sampling.language import Text, say

#: The logs of the multiples of the likeliest F that are tried.
_SHIFTS = np.linspace(-math.log(5), math.log(5), 17)
#: How closely F is held, as an sd of its log.
_HELD_WITHIN = 0.03
#: Half of the 90% point of χ² with one degree of freedom. The sources share their priors, so chance costs less still.
_LARGEST_LOSS = 1.35


def profile(data: SizeData, fit: Fit) -> tuple[list[Record], Check]:
    """Rows with `source`, `biomass` and `misfit`, which is 0 at that source's best; and whether the sources agree."""
    problem = Problem(data, fit.scenario)
    given = problem.given
    sources = {
        "all": given,
        "index": given._replace(samples=given.samples[:0]),
        "lengths": given._replace(index=given.index[:0]),
    }
    with threadpool_limits(1):
        modes = {name: Coordinates.at_mode(each) for name, each in sources.items()}
        wanted = _last_log_f(modes["all"], np.zeros(problem.dimensions))[0] + _SHIFTS
        curves = {name: _curve(problem, coordinates, wanted) for name, coordinates in modes.items()}
    rows = pd.concat(curve.assign(source=name) for name, curve in curves.items())
    return records_of(rows[["source", "biomass", "misfit"]]), _conflict(curves["index"], curves["lengths"])


def _curve(problem: Problem, coordinates: Coordinates, wanted: Floats) -> pd.DataFrame:
    """From the mode outwards, each search starting where the one before ended."""

    def misfit_if_held(log_f: float, point: Floats) -> tuple[float, Floats]:
        (misfit, gradient), (value, slopes) = coordinates.misfit(point), _last_log_f(coordinates, point)
        error = (value - log_f) / _HELD_WITHIN
        return misfit + error**2 / 2, gradient + error / _HELD_WITHIN * slopes

    mode, points = np.zeros(problem.dimensions), []
    at_mode = _last_log_f(coordinates, mode)[0]
    for side in (wanted[wanted < at_mode][::-1], wanted[wanted >= at_mode]):
        point = mode
        for log_f in side:
            point, _ = search(partial(misfit_if_held, log_f), point)
            points.append(point)
    biomass = posterior_of(problem, coordinates.values(np.array(points)), np.random.default_rng(0)).biomass[:, -1]
    misfits = np.array([coordinates.misfit(point)[0] for point in points])
    return pd.DataFrame({"biomass": biomass, "misfit": misfits - misfits.min()}).sort_values("biomass")


def _last_log_f(coordinates: Coordinates, point: Floats) -> tuple[float, Floats]:
    """The gears' mean log F in the last year with a catch, and its gradient."""
    given, plain = coordinates.given, coordinates.plain(point)
    is_last = given.catches[:, 0] == given.catches[:, 0].max()
    shares = np.concatenate([np.zeros(given.priors.shape[1]), is_last / is_last.sum() - 1 / len(is_last)])
    slopes = shares.copy()
    level, slopes[density.LOG_R0], _ = density.log_softplus(plain[density.LOG_R0])
    return given.level_offset + level + float(shares @ plain), given.whitening[1:] @ slopes


def _conflict(index: pd.DataFrame, lengths: pd.DataFrame) -> Check:
    both = index["misfit"] + np.interp(np.log(index["biomass"]), np.log(lengths["biomass"]), lengths["misfit"])
    loss = float(both.min())
    message = say(
        "One size of stock for both costs {loss:.1f} in log likelihood; it must not exceed {limit}.",
        loss=loss,
        limit=_LARGEST_LOSS,
    )
    if loss > _LARGEST_LOSS:
        if lengths["biomass"][lengths["misfit"].idxmin()] < index["biomass"][index["misfit"].idxmin()]:
            side = say("The lengths point to a smaller stock than the index does.")
            remedy = say("Try scenarios with a faster rise of catchability, and with a dome. Check M and growth.")
        else:
            side = say("The lengths point to a larger stock than the index does.")
            remedy = say(
                "Look for a change in the index's gear or grounds, and for unreported catch. Check M and growth."
            )
        message = Text.joined([Text.joined([message, side]), remedy], "\n")
    title = say("The lengths and the index agree")
    return Check(name="conflict", title=title, passed=loss <= _LARGEST_LOSS, value=loss, message=message)
