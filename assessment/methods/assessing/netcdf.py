"""The posterior as a NetCDF file that ArviZ opens."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.typing import NDArray

from assessment.methods.assessing.posterior import Posterior, index_log_likelihood
from assessment.methods.assessing.series import StockData
from assessment.methods.result import Floats

NAME = "posterior.nc"


def as_netcdf(
    data: StockData,
    posterior: Posterior,
    names: Sequence[str],
    used: NDArray[np.bool_],
    chains: int,
    about: dict[str, str],
) -> bytes:
    """The named arrays have one value for each draw, or one for each draw and year.

    They are in single precision, which is far finer than the sampling error. The likelihood is of the index values
    `used`.
    """
    from assessment.methods.numerics.bayesian import az

    def by_chain(draws: Floats) -> NDArray[np.float32]:
        return draws.reshape(chains, -1, *draws.shape[1:]).astype(np.float32)

    yearly = [name for name in names if getattr(posterior, name).ndim > 1]
    log_likelihood = index_log_likelihood(posterior, data.observations["value"].to_numpy())
    rows = data.observations[used]
    trace = az.from_dict(
        posterior={name: by_chain(getattr(posterior, name)) for name in names},
        log_likelihood={"index": by_chain(log_likelihood[:, used])},
        observed_data={"index": rows["value"].to_numpy()},
        constant_data={"catch": data.catch},
        coords={
            "year": data.years,
            "observation": [f"{name} {year}" for name, year in rows[["series", "year"]].values],
        },
        dims={name: ["year"] for name in (*yearly, "catch")} | {"index": ["observation"]},
        attrs=about,
    )
    with TemporaryDirectory() as folder:
        return Path(trace.to_netcdf(str(Path(folder, NAME)))).read_bytes()
