"""One fit's data, constants and priors, laid out for `density`. Catch is in units of its own mean."""

import math

import numpy as np
from scipy.special import expit, logit, ndtri

from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.result import Floats
from assessment.methods.size_structured import density, gears
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.model_settings import Curve, ModelSettings

# These priors are this project's own. A pair is a median and the sd of its log.
#: The years of recruitment deviations before the data of a stock that was already fished.
_LEAD_YEARS = 8
#: The F of those years, as a share of the first year's.
_EARLIER_F = (0.8, 0.5)
#: On the logit of its place between 0.2 and 1. About a centre of 0.72, it spans 0.53 to 0.87.
_STEEPNESS_SD = 0.5
#: On the logit.
_UNDERSIZED_KEPT_SD = 1.0
#: A year's spread of growth that needs no increment, and its variance for each unit of increment; as shares of L∞.
_SPREAD = (0.04, 0.6)
_SPREAD_RATE = (0.008, 0.8)
_THETA = (10, 1.2)
_INDEX_SD = (0.15, 0.5)
#: The scale of a logistic selectivity, as a share of its midpoint; and the sd of that midpoint's log.
_SELECTION_WIDTH = (0.08, 0.7)
_SELECTION_SD = 0.3
_R0_SD = 1.0
#: The mean and the sd of the years since recruits reached the first class.
_ENTRY_AGE = 0.6
_ENTRY_SD = 0.4
#: The error of a tag's two measurements, as a share of L∞.
_TAG_ERROR = 0.01
#: An index's error is never less, since the model has no process error but in recruitment.
LEAST_INDEX_SD = 0.05
_SEXES = {"M": density.MALES, "F": density.FEMALES, "": density.BOTH_SEXES}


class Problem:
    def __init__(self, data: SizeData, scenario: Scenario[ModelSettings]) -> None:
        self.data, self.scenario = data, scenario
        self.settings = settings = scenario.settings
        self.catch_unit = float(data.totals.catch.mean())
        self.catch = data.catch[: scenario.years] / self.catch_unit
        is_fished = settings.start == "fished" if settings.start else data.starts_fished
        self.lead = _LEAD_YEARS if is_fished else 0
        self.season = len(set(settings.open_months or ())) / 12 or 1.0

        mids, equations = data.mids, (settings.male_weight or settings.weight, settings.weight)
        grams = np.array([each.a * mids**each.b for each in equations])
        #: By sex and class, as a share of the mean weight in the samples.
        self.weight: Floats = grams / (grams.mean(axis=0) @ data.pooled_shares())
        self.spawners = self.weight[density.FEMALES] * self._spawning_shares()
        self.legal = data.legal_shares(settings.minimum_size)
        self.dome = 1 - (1 - settings.dome) * self._past_the_peak()
        self.recruits = np.array([self._recruits(curve) for curve in settings.curves])
        female = settings.growth.female
        age = -math.log1p(-min(2 * self.recruits[density.FEMALES] @ mids / female.linf, 0.9)) / female.k
        #: From spawning to recruitment, in whole years.
        self.lag = round(age) + 1

        self.groups = list(dict.fromkeys(scenario.groups[scenario.used]))
        self.index_gears = gears.of_indices(data.totals.series, data.gears, data.catch, settings)
        self.is_sample_used = data.samples["year"].to_numpy() < data.totals.first_year + scenario.years
        self.given = self._given()

    @property
    def places(self) -> dict[str, slice]:
        """Of the parameters whose number depends on the data."""
        sizes = {
            "selectivity": 2 * len(self.data.gears),
            "index_sd": len(self.groups),
            "deviations": self.lead + len(self.catch) - 1,
            "f": int(np.count_nonzero(self.catch)),
        }
        ends = density.SELECTIVITY + np.cumsum(list(sizes.values()))
        return {name: slice(end - size, end) for (name, size), end in zip(sizes.items(), ends, strict=True)}

    @property
    def dimensions(self) -> int:
        return int(self.places["f"].stop)

    def _given(self) -> density.Given:
        data, settings, used = self.data, self.settings, self.scenario.used
        first_year = data.totals.first_year - self.lead
        years, gear_numbers = np.nonzero(self.catch)
        catch = self.catch[years, gear_numbers]
        shares, yearly_catch = catch / catch.sum(), self.catch.sum(axis=1)[years]
        index, samples, tags = data.totals.observations[used], data.samples, data.tags
        return density.Given(
            years=self.lead + len(self.catch),
            lead=self.lead,
            gears=len(data.gears),
            series=len(self.groups),
            lag=self.lag,
            lengths_before_release=settings.lengths_before_release,
            season=self.season,
            recruitment_sd=settings.recruitment_sd,
            recruitment_autocorrelation=settings.recruitment_autocorrelation,
            catch_sd=_sd_log(settings.catch_cv),
            release_mortality=settings.release_mortality,
            tag_error=_TAG_ERROR * settings.largest_linf,
            # A gear's F is about the summed one times its share of that year's catch.
            usual_log_f=math.log(settings.usual_f_m * settings.m) + shares @ np.log(catch / yearly_catch),
            level_offset=0,
            priors=self._priors(),
            classes=np.array([data.mids, self.spawners, self.legal, self.dome]),
            weight=self.weight,
            recruits=self.recruits,
            catches=np.column_stack([years + self.lead, gear_numbers, np.log(catch), shares]),
            indices=np.column_stack(
                [
                    [self.groups.index(group) for group in self.scenario.groups[used]],
                    index["year"] - first_year,
                    index["series"].map(self.index_gears),
                    np.log(index["value"]),
                    index["se"] ** 2 + LEAST_INDEX_SD**2,
                ]
            ).astype(float),
            samples=np.column_stack(
                [
                    samples["year"] - first_year,
                    samples["gear"],
                    samples["sex"].map(_SEXES),
                    samples["size"],
                    data.shares,
                ]
            ).astype(float)[self.is_sample_used],
            tags=np.column_stack(
                [tags["sex"].map(_SEXES), tags["length_release"], tags["years_at_large"], tags["increment"]]
            ).astype(float),
            whitening=np.eye(self.dimensions + 1, self.dimensions, -1),
        )

    def _spawning_shares(self) -> Floats:
        """Of the weight in each class, what was mature half a year before.

        Classes are sizes in mid-season. On average, lobsters spawn midway between one season and the next.
        """
        settings, mids, female = self.settings, self.data.mids, self.settings.growth.female
        lengths = (mids - (female.linf - mids).clip(min=0) * math.expm1(female.k / 2)).clip(min=0)
        mature = expit(math.log(19) * (lengths - settings.l50) / (settings.l95 - settings.l50))
        return np.asarray(mature * (lengths / mids) ** settings.weight.b)

    def _past_the_peak(self) -> Floats:
        """From 0 at the sizes that are caught most to 1 at the larger L∞."""
        peak = self.data.mids[self.data.pooled_shares().argmax()]
        return np.asarray(
            expit(8 * ((self.data.mids - peak) / max(self.settings.largest_linf - peak, self.data.width) - 0.5))
        )

    def _recruits(self, curve: Curve) -> Floats:
        """Half of them. They are spread so widely that one year's and the next's leave no gap or hump between them."""
        ages = _ENTRY_AGE + _ENTRY_SD * ndtri((np.arange(1000) + 0.5) / 1000)
        lengths = curve.linf - (curve.linf - self.data.lower_edges[0]) * np.exp(-curve.k * ages)
        places = np.searchsorted(self.data.lower_edges, lengths) - 1
        return np.bincount(places.clip(min=0), minlength=len(self.data.mids)) / (2 * len(ages))

    def _priors(self) -> Floats:
        """The mean and the sd of each parameter before the Fs."""
        settings, linf = self.settings, self.settings.largest_linf
        singles = {
            # The recruits that the mean catch would take if a quarter of them were caught.
            density.LOG_R0: _of_log(4, _R0_SD),
            density.LOG_M: _of_log(settings.m, _sd_log(settings.m_uncertainty)),
            density.STEEPNESS: (float(logit((settings.steepness - 0.2) / 0.8)), _STEEPNESS_SD),
            density.CREEP: (math.log1p(settings.catchability_creep), settings.creep_sd),
            density.LOG_SPREAD: _of_log(_SPREAD[0] * linf, _SPREAD[1]),
            density.LOG_SPREAD_RATE: _of_log(_SPREAD_RATE[0] * linf, _SPREAD_RATE[1]),
            density.LOG_THETA: _of_log(*_THETA),
            density.LOG_EARLIER_F: _of_log(*_EARLIER_F),
            density.UNDERSIZED_KEPT: (float(logit(settings.undersized_kept)), _UNDERSIZED_KEPT_SD),
        }
        priors = [singles[place] for place in range(density.GROWTH)]
        for curve in settings.curves:
            priors.append(_of_log(curve.linf, _sd_log(settings.linf_uncertainty)))
            priors.append(_of_log(curve.k, _sd_log(settings.k_uncertainty)))
        for gear in range(len(self.data.gears)):
            lower_quartile = float(self.data.mids[np.searchsorted(self.data.pooled_shares(gear).cumsum(), 0.25)])
            priors.append(_of_log(lower_quartile, _SELECTION_SD))
            priors.append(_of_log(_SELECTION_WIDTH[0] * lower_quartile, _SELECTION_WIDTH[1]))
        priors += [_of_log(*_INDEX_SD)] * len(self.groups)
        priors += [(0, settings.recruitment_sd)] * (self.lead + len(self.catch) - 1)
        return np.ascontiguousarray(np.array(priors).T)


def prior_draws(data: SizeData, scenario: Scenario[ModelSettings], rng: np.random.Generator) -> dict[str, Floats]:
    """Of the parameters that come from the life history, named and shaped as in the posterior."""
    mean, sd = Problem(data, scenario).given.priors
    standard = rng.normal(size=(4000, len(mean)))
    standard[:, density.CREEP] = density.skewed(standard[:, density.CREEP])[0]
    return life_history(mean + sd * standard)


def life_history(values: Floats) -> dict[str, Floats]:
    """From a row of parameters for each draw."""
    growth = np.exp(values[:, density.GROWTH : density.SELECTIVITY])
    return {
        "m": np.exp(values[:, density.LOG_M]),
        "steepness": 0.2 + 0.8 * expit(values[:, density.STEEPNESS]),
        "creep": np.expm1(values[:, density.CREEP]),
        "linf": growth[:, 0::2],
        "k": growth[:, 1::2],
    }


def _of_log(median: float, sd: float) -> tuple[float, float]:
    return math.log(median), sd


def _sd_log(cv: float) -> float:
    return math.sqrt(math.log1p(cv**2))
