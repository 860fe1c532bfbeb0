"""The separable model and its derivatives.

    F[a,y] = s[a] · F[y]        N[a+1,y+1] = N[a,y] · exp(−M − F[a,y])        C = N · F/Z · (1 − exp(−Z))

The parameters are the log of each year class's first number, the log of each year's F, a50, the log of a95 − a50 and,
with the stock-recruit term, one for the bend of that curve. Every constant of proportionality is worked out from the
rest, by centring its residuals.
"""

import math
from typing import NamedTuple

import numpy as np
import scipy

from assessment.methods.catch_at_age.data import AgeData
from assessment.methods.catch_at_age.settings import CatchAtAgeSettings
from assessment.methods.result import Floats

_FEWEST_RECRUITMENTS = 4
#: F and the spread of selection are held within these logs, so that a wild step cannot overflow.
_LOG_F, _LOG_SPREAD = (-12, 3), (-4, 4)


class State(NamedTuple):
    """By year and age, but for `f`, which is by year, and `selection`, by age."""

    numbers: Floats
    f: Floats
    selection: Floats
    a50: float
    a95: float


class Model:
    def __init__(self, data: AgeData, settings: CatchAtAgeSettings) -> None:
        self.data, self.m, self.weights = data, settings.m, settings.weights
        year, age = (each.ravel() for each in np.indices(data.catch.shape))
        self.seen, year_class = data.catch.ravel() > 0, year - age
        # A year class that was never caught has nothing to be estimated from, and counts as none.
        caught = np.unique(year_class[self.seen])
        self._members = (year_class[:, None] == caught).astype(float)
        self._earlier = scipy.sparse.csr_array(
            (year_class[:, None] == year_class) & (year[:, None] > year), dtype=float
        )
        self._year, self._age, self._classes = year, age, len(caught)

        lag, exists = int(data.ages[0]), self._members.any(axis=1).reshape(data.catch.shape)
        spawned = np.arange(len(data.years) - lag)
        spawned = spawned[exists[spawned + lag, 0] & (exists[spawned] @ data.mature > 0)]
        self.spawned = spawned if self.weights.recruitment and len(spawned) >= _FEWEST_RECRUITMENTS else spawned[:0]
        self.size = len(caught) + len(data.years) + 2 + bool(len(self.spawned))

        #: The logs of what is fitted: the catches, then each series, then a zero for each recruitment.
        parts = [np.log(data.catch.ravel()[self.seen]), *(np.log(each.values) for each in data.series)]
        self.observed = np.concatenate([*parts, np.zeros(len(self.spawned))])
        lengths = [*map(len, parts), len(self.spawned)]
        self.parts = [slice(end - length, end) for end, length in zip(np.cumsum(lengths), lengths, strict=True)]
        kinds = ["catch", *(each.kind for each in data.series), "recruitment"]
        self._roots = np.repeat([getattr(self.weights, kind) for kind in kinds], lengths) ** 0.5
        self._usual_spawners = max(float((data.catch @ (data.weight * data.mature)).mean()), 1e-300)

    def state(self, parameters: Floats) -> State:
        firsts, log_f, (a50, log_spread, *_) = np.split(parameters, np.cumsum([self._classes, len(self.data.years)]))
        f, spread = np.exp(log_f.clip(*_LOG_F)), math.exp(np.clip(log_spread, *_LOG_SPREAD))
        selection = scipy.special.expit((math.log(19) * (self.data.ages - a50) / spread).clip(min=-60))
        deaths = self._earlier @ (self.m + np.outer(f, selection).ravel())
        numbers = self._members.any(axis=1) * np.exp((self._members @ firsts - deaths).clip(-300, 300))
        return State(numbers.reshape(self.data.catch.shape), f, selection, a50, a50 + spread)

    def misfits(self, parameters: Floats, observed: Floats) -> Floats:
        """Observed less fitted, unweighted."""
        return self._centred(observed - self._fitted(parameters, with_slopes=False)[:, 0])

    def slopes(self, parameters: Floats) -> Floats:
        """Of each misfit, in each parameter."""
        return -self._centred(self._fitted(parameters, with_slopes=True)[:, 1:])

    def solve(self, start: Floats, observed: Floats, tolerance: float = 1e-10) -> tuple[Floats, float] | None:
        """The parameters and their weighted sum of squares; None if the search does not settle."""
        parameters, _, found, _, status = scipy.optimize.leastsq(  # type: ignore[call-overload]
            lambda each: self._roots * self.misfits(each, observed),
            start,
            Dfun=lambda each: self._roots[:, None] * self.slopes(each),
            full_output=True,
            ftol=tolerance,
            xtol=tolerance,
            maxfev=500,
        )
        squares = float((found["fvec"] ** 2).sum())
        return (parameters, squares) if status in (1, 2, 3, 4) and math.isfinite(squares) else None

    def start(self, last_f: float) -> Floats:
        """From Pope's cohort analysis in MacCall's form, with that F in the last year and at the last age."""
        catch, ages, m = self.data.catch, self.data.ages, self.m
        fullest = min(int(catch.sum(axis=0).argmax()), len(ages) - 2)
        fishing = last_f * scipy.special.expit(math.log(19) * (ages - ages[fullest] + 0.5))
        numbers = np.maximum(catch, catch[catch > 0].min() / 2) * (m + fishing) / fishing / -np.expm1(-m - fishing)
        for year in reversed(range(len(catch) - 1)):
            numbers[year, :-1] = numbers[year + 1, 1:] * math.exp(m) + catch[year, :-1] * m / -math.expm1(-m)
        f = np.log(numbers[:-1, fullest:-1].sum(axis=1) / numbers[1:, fullest + 1 :].sum(axis=1)) - m
        firsts = np.log(numbers.ravel()[self._members.argmax(axis=0)])
        log_f = np.log(np.append(f, last_f).clip(0.02, 3))
        return np.concatenate([firsts, log_f, [ages[fullest] - 0.5, 0, 0]])[: self.size]

    def _centred(self, values: Floats) -> Floats:
        for part in self.parts[1:]:
            if part.stop > part.start:
                values[part] -= values[part].mean(axis=0)
        return values

    def _fitted(self, parameters: Floats, *, with_slopes: bool) -> Floats:
        """In logs, in the order of `observed`. Every array here has its value in the first column, and may have its
        slopes in the parameters in the others."""
        state, data = self.state(parameters), self.data
        numbers, fishing = state.numbers.ravel(), np.outer(state.f, state.selection).ravel()
        z, width = self.m + fishing, 1 + self.size * with_slopes
        log_n, log_f, log_s = (np.zeros((count, width)) for count in (len(z), len(data.years), len(data.ages)))
        if with_slopes:
            at, steepness = 1 + self._classes + len(data.years), math.log(19) / (state.a95 - state.a50)
            log_f[:, 1 + self._classes : at] = np.eye(len(data.years))
            log_s[:, at] = -steepness * (1 - state.selection)
            log_s[:, at + 1] = log_s[:, at] * (data.ages - state.a50)
        log_fishing = log_f[self._year] + log_s[self._age]
        if with_slopes:
            log_n[:, 1 : 1 + self._classes] = self._members
            log_n -= self._earlier @ (fishing[:, None] * log_fishing)
        log_catch = log_n + log_fishing * (1 - fishing / z + fishing / np.expm1(z))[:, None]
        log_n[:, 0], log_f[:, 0] = np.log(np.maximum(numbers, 1e-300)), np.log(state.f)
        log_catch[:, 0] = log_n[:, 0] + np.log(fishing / z * -np.expm1(-z))

        def log_biomass(weights: Floats, logs: Floats) -> Floats:
            masses = state.numbers * weights
            totals = np.maximum(masses.sum(axis=1, keepdims=True), 1e-300)
            sums: Floats = np.einsum("ya,yap->yp", masses / totals, logs.reshape(*masses.shape, width))
            sums[:, :1] = np.log(totals)
            return sums

        exploitable = log_biomass(data.weight * state.selection, log_n + log_s[self._age])
        parts = [
            log_catch[self.seen],
            *((log_f if each.kind == "effort" else exploitable)[each.at] for each in data.series),
        ]
        if len(self.spawned):
            recruits = log_n[(self.spawned + data.ages[0]) * len(data.ages)]
            parts.append(
                self._beverton_holt(log_biomass(data.weight * data.mature, log_n)[self.spawned], parameters[-1])
                - recruits
            )
        return np.concatenate(parts)

    def _beverton_holt(self, log_spawners: Floats, bend: float) -> Floats:
        """ln S/(S + H). H swings by a factor of 50 about the spawners caught, so the curve may be level or straight."""
        log_half = math.log(self._usual_spawners) + 4 * math.sin(bend)
        short = scipy.special.expit(log_half - log_spawners[:, :1])
        logs: Floats = short * log_spawners
        logs[:, -1:] -= short * 4 * math.cos(bend)
        logs[:, 0] = scipy.special.log_expit(log_spawners[:, 0] - log_half)
        return logs
