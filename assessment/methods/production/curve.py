"""The Pella-Tomlinson production curve, of which Schaefer's and Fox's are special cases.

With depletion P = B/K and shape m, a year's surplus as a share of K is r/(m-1) · P · (1 - P^(m-1)).
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy.optimize import brentq

from assessment.methods.production.settings import ProductionSettings

#: Fox's curve is the limit as m tends to 1. This close to it, the general formula agrees to six digits.
_FOX_M = 1 + 1e-6
#: A catch larger than the stock leaves this share of K, where the log would otherwise be undefined.
LOWEST_DEPLETION = 0.001


def surplus(r: Any, m: Any, log_depletion: Any) -> Any:
    """Surplus production as a share of K, for NumPy arrays and PyTensor variables alike."""
    return -r / (m - 1) * np.exp(log_depletion) * np.expm1((m - 1) * log_depletion)


@dataclass(frozen=True)
class Curve:
    m: float

    @classmethod
    def of(cls, settings: ProductionSettings) -> Self:
        if settings.bmsy_k is None:
            return cls(_FOX_M if settings.shape == "fox" else 2.0)
        target = settings.bmsy_k
        m = brentq(lambda m: cls(m if m != 1 else _FOX_M).bmsy_k - target, 0.01, 100)
        return cls(m if abs(m - 1) > _FOX_M - 1 else _FOX_M)

    @property
    def bmsy_k(self) -> float:
        return float(self.m ** (-1 / (self.m - 1)))

    def share_of_msy(self, depletion: float) -> float:
        """Surplus production at this depletion over MSY; r and K cancel."""
        return float(surplus(1, self.m, np.log(depletion)) / (self.bmsy_k / self.m))
