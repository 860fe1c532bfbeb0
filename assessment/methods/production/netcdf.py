"""The posterior as a NetCDF file that ArviZ opens."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.typing import NDArray

from assessment.methods.assessing.series import StockData
from assessment.methods.numerics.bayesian import az
from assessment.methods.production.posterior import Posterior
from assessment.methods.result import Floats

NAME = "posterior.nc"
_SINGLE, _YEARLY = ("r", "k", "m", "msy", "bmsy", "fmsy", "process_sd"), ("biomass", "b_bmsy", "f_fmsy")


def write(data: StockData, posterior: Posterior, used: NDArray[np.bool_], chains: int, about: dict[str, str]) -> bytes:
    """In single precision, which is far finer than the sampling error. The likelihood is of the values `used`."""

    def by_chain(draws: Floats) -> NDArray[np.float32]:
        return draws.reshape(chains, -1, *draws.shape[1:]).astype(np.float32)

    rows = data.observations[used]
    trace = az.from_dict(
        posterior={name: by_chain(getattr(posterior, name)) for name in (*_SINGLE, *_YEARLY)},
        log_likelihood={"index": by_chain(posterior.log_likelihood(data.observations["value"].to_numpy())[:, used])},
        observed_data={"index": rows["value"].to_numpy()},
        constant_data={"catch": data.catch},
        coords={
            "year": data.years,
            "observation": [f"{name} {year}" for name, year in rows[["series", "year"]].values],
        },
        dims={name: ["year"] for name in (*_YEARLY, "catch")} | {"index": ["observation"]},
        attrs=about,
    )
    with TemporaryDirectory() as folder:
        return Path(trace.to_netcdf(str(Path(folder, NAME)))).read_bytes()
