"""The draws that a production run keeps."""

import numpy as np
from numpy.typing import NDArray

from assessment.methods.assessing.netcdf import as_netcdf
from assessment.methods.assessing.series import StockData
from assessment.methods.production.posterior import Posterior

_KEPT = ("r", "k", "m", "msy", "bmsy", "fmsy", "process_sd", "biomass", "b_bmsy", "f_fmsy")


def write(data: StockData, posterior: Posterior, used: NDArray[np.bool_], chains: int, about: dict[str, str]) -> bytes:
    return as_netcdf(data, posterior, _KEPT, used, chains, about)
