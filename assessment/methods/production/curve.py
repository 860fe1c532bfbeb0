"""The Pella-Tomlinson production curve, of which Schaefer's and Fox's are special cases.

With depletion P = B/K and shape m, a year's surplus as a share of K is r/(m-1) · P · (1 - P^(m-1)).
"""

from typing import Any

import numpy as np
import scipy

from assessment.methods.production.settings import ModelSettings

#: Fox's curve is the limit as m tends to 1. This close to it, the general formula agrees to six digits.
_FOX_M = 1 + 1e-6
#: A catch larger than the stock leaves this share of K, where the log would otherwise be undefined.
LOWEST_DEPLETION = 0.001


def surplus(r: Any, m: Any, log_depletion: Any) -> Any:
    """Surplus production as a share of K, for NumPy arrays and PyTensor variables alike."""
    return -r / (m - 1) * np.exp(log_depletion) * np.expm1((m - 1) * log_depletion)


def survivors(r: Any, m: Any, depletion: Any, catch: Any) -> Any:
    """Next year's depletion before process error. The catch is a share of K."""
    return np.maximum(depletion + surplus(r, m, np.log(depletion)) - catch, LOWEST_DEPLETION)


def bmsy_k(m: Any) -> Any:
    return m ** (-1 / (m - 1))


def share_of_msy(m: Any, depletion: float) -> Any:
    """Surplus production at this depletion over MSY; r and K cancel."""
    return surplus(1, m, np.log(depletion)) * m / bmsy_k(m)


def shape_of(settings: ModelSettings) -> float:
    if (target := settings.bmsy_k) is None:
        return _FOX_M if settings.shape == "fox" else 2.0
    m = round(float(scipy.optimize.brentq(lambda m: bmsy_k(m if m != 1 else _FOX_M) - target, 0.01, 100)), 9)
    return m if abs(m - 1) > _FOX_M - 1 else _FOX_M
