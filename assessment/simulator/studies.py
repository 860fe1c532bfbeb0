"""Small studies of female lobsters with a known truth, for testing one method at a time.

They follow individuals through time, and share no equation with the methods beyond the growth curve.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from assessment.methods.result import Floats
from assessment.simulator import biology


@dataclass(frozen=True)
class Females:
    linf: float = float(biology.LINF[1])
    k: float = float(biology.K[1])
    linf_cv: float = biology.LINF_CV
    m: float = biology.NATURAL_MORTALITY
    f: float = 0.4
    maturity: tuple[float, float] = (biology.MATURITY_L50, biology.MATURITY_L95)
    selection: tuple[float, float] = biology.SELECTIVITY["trap"]

    def examined(self, rng: np.random.Generator, count: int) -> pd.DataFrame:
        lengths = rng.normal(88, 16, count).clip(min=30).round(1)
        return pd.DataFrame(
            {"length": lengths, "mature": (rng.random(count) < biology.ogive(lengths, *self.maturity)) * 1}
        )

    def tags(self, rng: np.random.Generator, count: int, scatter: float = 0) -> pd.DataFrame:
        """Lengths are measured to 0.7 mm. The gain varies by `scatter` mm over a year, as moulting would make it."""
        linfs, ages, years = self._linfs(rng, count), rng.uniform(1.5, 5, count), rng.uniform(0.15, 2.5, count)
        released, recaptured = (
            -linfs * np.expm1(-self.k * age) + rng.normal(0, 0.7, count) for age in (ages, ages + years)
        )
        recaptured += rng.normal(0, scatter * years**0.5)
        return pd.DataFrame({"length_release": released, "length_recapture": recaptured, "years_at_large": years})

    def catch(self, rng: np.random.Generator, count: int, width: float = 5) -> pd.DataFrame:
        """From steady recruitment all through the year."""
        return self._sample(rng, count, width, (np.arange(600) + 0.5) / 20)

    def monthly_catches(self, rng: np.random.Generator, months: int, count: int, width: float = 5) -> pd.DataFrame:
        """From one pulse of recruits a year, born about 1 April give or take a month."""
        samples = []
        for day in pd.date_range("2020-01-01", periods=months, freq="MS") + pd.Timedelta(days=14):
            births = 0.25 + np.array([-1.3, -0.5, 0, 0.5, 1.3]) / 12
            ages = ((day.day_of_year / 365 - births) % 1 + np.arange(25)[:, None]).ravel()
            samples.append(self._sample(rng, count, width, ages).assign(date=day))
        return pd.concat(samples, ignore_index=True)

    @property
    def spr(self) -> float:
        """Eggs go by the cube of length."""
        _, lengths, fished = self._course(self.f)
        eggs = biology.ogive(lengths, *self.maturity) * lengths**3
        return float((fished * eggs).sum() / (self._course(0)[2] * eggs).sum())

    def _linfs(self, rng: np.random.Generator, count: int) -> Floats:
        return self.linf * (1 + self.linf_cv * rng.normal(size=count))

    def _course(self, f: float) -> tuple[Floats, Floats, Floats]:
        """The ages; and by growth group and age, the length and the share of the recruits that is alive."""
        ages, deviations = (np.arange(1500) + 0.5) / 50, np.linspace(-3, 3, 41)[:, None]
        lengths = -self.linf * (1 + self.linf_cv * deviations) * np.expm1(-self.k * ages)
        deaths = (self.m + f * biology.ogive(lengths, *self.selection)) / 50
        return ages, lengths, np.exp(-(deviations**2) / 2 - deaths.cumsum(axis=1) + deaths / 2)

    def _sample(self, rng: np.random.Generator, count: int, width: float, ages: Floats) -> pd.DataFrame:
        grid, lengths, alive = self._course(self.f)
        at = np.searchsorted(grid, ages).clip(max=len(grid) - 1)
        caught = (alive * biology.ogive(lengths, *self.selection))[:, at].ravel()
        drawn = rng.choice(lengths[:, at].ravel(), count, p=caught / caught.sum()) + rng.normal(0, 0.7, count)
        mids, counts = np.unique((drawn.clip(min=0) // width + 0.5) * width, return_counts=True)
        return pd.DataFrame({"length_mid": mids, "count": counts})
