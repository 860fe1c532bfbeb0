"""A queue of independent Bayesian fits, for one worker and then for two, each held to one thread.

python benchmarks/scale/workers.py [RUNS]

It needs two idle cores. With DATABASE_URL and REDIS_URL it uses those servers; the database must be empty.
"""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import MANZUA, measure, running, set_up_django, use_home

ONE_THREAD = dict.fromkeys(
    ("MANZUA_FIT_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"), "1"
)
LEAST_GAIN = 1.6
_BRIEF = {"draws": 200, "tune": 200}


def main(count: int) -> None:
    import fits

    stock = fits.add_stock()

    def clear_queue(workers: int) -> float:
        """The seconds from the first run's queueing to the last one's end."""
        runs = fits.finished(fits.queue(stock, count))
        seconds = (max(run.finished_at for run in runs) - runs[0].created_at).total_seconds()
        at_work = sum((run.finished_at - run.started_at).total_seconds() for run in runs)
        sampling = sum(run.result.sampler.cpu_seconds for run in runs)
        print(
            f"Workers: {workers}. {count} runs in {seconds:.1f} s; each took {at_work / count:.1f} s, with",
            f"{sampling / count:.1f} s of processor for sampling. Load: {os.getloadavg()[0]:.1f}",
        )
        return seconds

    def are_both_at_work() -> bool:
        pair = fits.finished(fits.queue(stock, 2))
        return max(run.started_at for run in pair) < min(run.finished_at for run in pair)

    # A worker loads or compiles the model in its first run, once in its life. That is left out.
    with running("worker", **ONE_THREAD):
        fits.finished(fits.queue(stock, 1, **_BRIEF))
        alone = clear_queue(1)
        with running("worker", **ONE_THREAD):
            fits.wait_until(are_both_at_work)
            together = clear_queue(2)
    print(f"Two workers are {alone / together:.2f} times as fast as one.")
    sys.exit(alone / together < LEAST_GAIN)


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        use_home(Path(folder))
        measure(*MANZUA, "init")
        set_up_django()
        main(int(sys.argv[1]) if sys.argv[1:] else 16)
