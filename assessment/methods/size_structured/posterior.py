"""Posterior draws in the user's units, and what follows from them draw by draw."""

from dataclasses import dataclass, fields

import numpy as np
from scipy.special import expit

from assessment.methods.result import Floats
from assessment.methods.size_structured import density
from assessment.methods.size_structured.population import BATCH, Population
from assessment.methods.size_structured.problem import LEAST_INDEX_SD, Problem, life_history
from assessment.methods.size_structured.reference import Equilibrium


@dataclass(frozen=True)
class Posterior(Population):
    """The first axis of every array is the draw, chain after chain."""

    creep: Floats
    #: A length sample weighs as about θ / (1 + θ) of its effective size.
    theta: Floats
    #: By gear, the share of the summed F in the last year with a catch.
    mix: Floats

    #: At that mix of gears. Bmsy is of spawning biomass, and the SPR is at the last year's F.
    msy: Floats
    fmsy: Floats
    bmsy: Floats
    spr: Floats
    #: At each of `reference.DEPLETIONS`.
    share_of_msy: Floats

    # By year.
    #: The mean during the season of what the gears can land, at that mix.
    biomass: Floats
    #: Of the mature females, before the season.
    spawning_biomass: Floats
    depletion: Floats
    #: Over that of the unfished stock.
    recruitment: Floats
    #: The gears' sum, on fully selected lobsters.
    f: Floats
    #: The true catch, which differs from the reported one by its error.
    catch: Floats

    #: In the last year: the numbers by sex and class, and the deviation of the recruitment.
    numbers: Floats
    deviation: Floats
    #: What the model expects of each index value, or NaN if it has nothing to say; and the sd of its error.
    log_index: Floats
    index_sd: Floats
    #: What it expects of each length sample, by class; NaN for one after its last year.
    length_shares: Floats

    @property
    def b_bmsy(self) -> Floats:
        return self.spawning_biomass / self.bmsy[:, None]

    @property
    def f_fmsy(self) -> Floats:
        return self.f / self.fmsy[:, None]


def posterior_of(problem: Problem, values: Floats, rng: np.random.Generator) -> Posterior:
    """From a row of parameters for each draw."""
    batches = [_Batch(problem, values[start : start + BATCH]).arrays(rng) for start in range(0, len(values), BATCH)]
    return Posterior(**{name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]})


class _Batch:
    """Follows some draws through the years."""

    def __init__(self, problem: Problem, values: Floats) -> None:
        self.problem, self.values = problem, values
        self.population = stock = self._population()
        f = np.zeros((len(problem.catch), len(values), len(problem.data.gears)))
        years, gears = np.nonzero(problem.catch)
        f[years, :, gears] = np.exp(values[:, problem.places["f"]]).T
        earlier = stock.fishing(f[0] * np.exp(values[:, [density.LOG_EARLIER_F]]) * bool(problem.lead))
        fishing = [earlier] * problem.lead + [stock.fishing(each) for each in f]

        per_recruit = stock.equilibrium(earlier.killed)
        recruitment = [stock.recruitment_of(stock.depletion_of(per_recruit))]
        numbers = [per_recruit * recruitment[0][:, None, None]]
        depletion = [stock.depletion_of(numbers[0])]
        for year, deviation in enumerate(values[:, problem.places["deviations"]].T):
            recruitment.append(stock.next_recruitment(depletion, deviation))
            numbers.append(stock.step(numbers[-1], fishing[year].killed, recruitment[-1]))
            depletion.append(stock.depletion_of(numbers[-1]))

        self.last_deviation = values[:, problem.places["deviations"]][:, -1]
        # These are by year of the data, and then by draw.
        self.f, self.fishing = f, fishing[problem.lead :]
        self.numbers, self.depletion, self.recruitment = (
            np.array(each[problem.lead :]) for each in (numbers, depletion, recruitment)
        )
        self.exposure = np.array([stock.exposure(each.killed) for each in self.fishing])
        landed = stock.selectivity * stock.kept[:, None]
        #: The mean weight during the season that each gear can land.
        self.available: Floats = np.einsum("ydl,dgl->ydg", stock.biomass_of(self.numbers) * self.exposure, landed)

    def arrays(self, rng: np.random.Generator) -> dict[str, Floats]:
        stock, values = self.population, self.values
        latest = self.f[np.flatnonzero(self.problem.catch.any(axis=1))[-1]]
        mix = latest / latest.sum(axis=1, keepdims=True)
        equilibrium = Equilibrium(stock, mix)
        log_index, index_sd = self._indices(rng)
        return {each.name: getattr(stock, each.name) for each in fields(stock)} | {
            "creep": life_history(values)["creep"],
            "theta": np.exp(values[:, density.LOG_THETA]),
            "mix": mix,
            "msy": equilibrium.msy,
            "fmsy": equilibrium.fmsy,
            "bmsy": equilibrium.depletion_at_msy * stock.unfished_spawners,
            "spr": equilibrium.spr(self.f[-1].sum(axis=1)),
            "share_of_msy": equilibrium.share_of_msy(),
            "biomass": (self.available * mix).sum(axis=2).T,
            "spawning_biomass": (self.depletion * stock.unfished_spawners).T,
            "depletion": self.depletion.T,
            "recruitment": self.recruitment.T,
            "f": self.f.sum(axis=2).T,
            "catch": (self.available * self.f).sum(axis=2).T,
            "numbers": self.numbers[-1].copy(),
            "deviation": self.last_deviation,
            "log_index": log_index,
            "index_sd": index_sd,
            "length_shares": self._length_shares(),
        }

    def _population(self) -> Population:
        problem, values, settings = self.problem, self.values, self.problem.settings

        def each_draw(value: Floats | float) -> Floats:
            return np.broadcast_to(np.asarray(value, float), (len(values), *np.shape(value)))

        scale = problem.catch_unit * np.exp(values[:, [density.LOG_R0]])
        selectivity = np.exp(values[:, problem.places["selectivity"], None])
        return Population(
            **{name: draws for name, draws in life_history(values).items() if name != "creep"},
            recruitment_sd=each_draw(settings.recruitment_sd),
            recruitment_autocorrelation=each_draw(settings.recruitment_autocorrelation),
            lag=each_draw(problem.lag),
            season=each_draw(problem.season),
            release_mortality=each_draw(settings.release_mortality),
            spread=np.exp(values[:, density.LOG_SPREAD]),
            spread_rate=np.exp(values[:, density.LOG_SPREAD_RATE]),
            mids=each_draw(problem.data.mids),
            kept=problem.legal + (1 - problem.legal) * expit(values[:, [density.UNDERSIZED_KEPT]]),
            spawner_weight=scale * problem.spawners,
            weight=scale[:, :, None] * problem.weight,
            recruits=each_draw(problem.recruits),
            selectivity=problem.dome * expit((problem.data.mids - selectivity[:, 0::2]) / selectivity[:, 1::2]),
        )

    def _indices(self, rng: np.random.Generator) -> tuple[Floats, Floats]:
        """Each series' q is drawn given the rest. A peel forecasts the year after its last, at that year's F."""
        problem, scenario = self.problem, self.problem.scenario
        rows = problem.data.totals.observations
        years = rows["year"].to_numpy() - problem.data.totals.first_year
        available = np.concatenate([self.available, self._next_available(rng)[None]])
        gears = rows["series"].map(problem.index_gears).to_numpy()
        trend = np.log(available[years.clip(max=scenario.years), :, gears]).T + self.values[:, [density.CREEP]] * years
        log_index, index_sd = np.full(trend.shape, np.nan), np.full(trend.shape, np.nan)
        for group, log_sd in zip(problem.groups, self.values[:, problem.places["index_sd"]].T, strict=True):
            variance = rows["se"].to_numpy() ** 2 + LEAST_INDEX_SD**2 + np.exp(2 * log_sd)[:, None]
            weights = (scenario.used & (scenario.groups == group)) / variance
            precision = weights.sum(axis=1, keepdims=True)
            log_q = (weights * (np.log(rows["value"].to_numpy()) - trend)).sum(axis=1, keepdims=True) / precision
            log_q += rng.normal(size=log_q.shape) / np.sqrt(precision)
            is_known = (scenario.groups == group) & (years <= scenario.years)
            log_index[:, is_known], index_sd[:, is_known] = (trend + log_q)[:, is_known], np.sqrt(variance[:, is_known])
        return log_index, index_sd

    def _next_available(self, rng: np.random.Generator) -> Floats:
        stock = self.population
        recruitment = stock.next_recruitment(list(self.depletion), stock.next_deviation(self.last_deviation, rng))
        biomass = stock.biomass_of(stock.step(self.numbers[-1], self.fishing[-1].killed, recruitment))
        return np.asarray(np.einsum("dl,dgl->dg", biomass * self.exposure[-1] * stock.kept, stock.selectivity))

    def _length_shares(self) -> Floats:
        problem, stock = self.problem, self.population
        seen = stock.selectivity * (1 if problem.settings.lengths_before_release else stock.kept[:, None])
        shares = np.full((len(self.values), *problem.data.shares.shape), np.nan)
        used = np.flatnonzero(problem.is_sample_used)
        for at, (year, gear, sex) in zip(used, problem.given.samples[:, :3].astype(int), strict=True):
            numbers = self.numbers[year - problem.lead]
            present = numbers.sum(axis=1) if sex == density.BOTH_SEXES else numbers[:, sex]
            caught = present * seen[:, gear] * self.exposure[year - problem.lead]
            shares[:, at] = caught / caught.sum(axis=1, keepdims=True)
        return shares
