from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from assessment.methods import METHODS
from assessment.methods.method import Method
from assessment.methods.presenting import terminal
from assessment.methods.reading.files import file_attributes
from assessment.methods.result import Result, Status
from manzua import _folder, _notebook
from sampling.language import Language, Text, localised, say, speaking
from sampling.tables import BadInput

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_POSTERIOR = "posterior.nc"


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """What `manzua.fit` found. Numbers are in the units of the input."""

    _result: Result
    _unit: Text
    _language: Language
    _simulated: bool
    #: The files that it was fitted to, which `save` must not touch.
    _input_paths: tuple[Path, ...]

    @property
    def method(self) -> str:
        return self._result.method

    @property
    def status(self) -> Status:
        """One of "ok", "warning" (a check failed) and "not_estimable" (there are no estimates)."""
        return self._result.status

    @property
    def reason(self) -> str | None:
        """Why the data support no estimate, and what would help."""
        return self._result.reason[self._language] if self._result.reason else None

    @property
    def estimates(self) -> pd.DataFrame:
        """By name: the `value`, and the `lower` and `upper` limits of its 95% interval, where it has one."""
        estimates = self._result.estimates
        rows = [each.model_dump() for each in estimates.values()]
        return pd.DataFrame(rows, pd.Index(list(estimates), name="name"), ["value", "lower", "upper"], dtype=float)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        return {name: self._result.frame(name) for name in self._result.tables}

    @property
    def checks(self) -> pd.DataFrame:
        """By name: whether it `passed`, its `value`, its `title` and a `message`."""
        rows = [localised(check.model_dump(), self._language) for check in self._result.checks]
        frame = pd.DataFrame(rows, columns=["name", "passed", "value", "title", "message"])
        return frame.astype({"passed": bool, "value": float}).set_index("name")

    @property
    def notes(self) -> list[str]:
        """How the input was treated, where a reader would not assume it."""
        return [note[self._language] for note in self._result.notes]

    @property
    def settings(self) -> dict[str, Any]:
        """As used, with the defaults filled in. They can be given back to `fit`."""
        return dict(self.to_dict()["settings"])

    @property
    def figures(self) -> list[str]:
        """The names that `plot` takes."""
        return list(self._method.charts_of(self._result))

    @cached_property
    def posterior(self) -> Any:
        """The draws as an ArviZ `InferenceData`. It is None for a method that has no sampler."""
        if _POSTERIOR not in self._result.files:
            return None
        from assessment.methods.numerics.bayesian import from_netcdf

        attributes = file_attributes(self._unit, simulated=self._simulated)
        return from_netcdf(self._result.files[_POSTERIOR](attributes))

    def summary(self) -> str:
        """The result in words and tables, as `manzua fit` prints it."""
        with speaking(self._language):
            lines = terminal.description(self._method, self._result, self._unit, simulated=self._simulated)
            return _notebook.PlainText("\n".join(lines))

    def plot(self, name: str | None = None) -> Figure:
        """Draw one of `figures`, by default the first, on a new Matplotlib figure."""
        from manzua._figure import draw

        charts = self._method.charts_of(self._result)
        chart = charts.get(name or next(iter(charts), ""))
        if chart is None:
            cause = say("this fit has no such figure; it has: {names}", names=list(charts) or "–")
            raise BadInput(cause).for_traceback(self._language)
        return draw(chart, self._result, self._language, self._unit, simulated=self._simulated)

    def save(self, folder: str | PathLike[str]) -> None:
        """Write `result.json`, each table as CSV, each figure as SVG, and any posterior as `posterior.nc`.

        The folder is made if need be. An earlier fit's files in it are removed, and a file with the name of a new one
        is replaced. All others are left.
        """
        contents = _folder.contents(self._method, self._result, self._language, self._unit, simulated=self._simulated)
        try:
            _folder.replace_fit(Path(folder).expanduser(), contents, self._input_paths)
        except BadInput as bad:
            raise bad.for_traceback(self._language) from None

    def to_dict(self) -> dict[str, Any]:
        """The whole result as plain data, as `manzua fit --json` gives it."""
        return _folder.document(self._result, self._language, self._unit, simulated=self._simulated)

    @property
    def _method(self) -> Method[Any]:
        return METHODS[self.method]

    def __repr__(self) -> str:
        return f"<Fit of {self.method}: {self.status}>"

    def _repr_html_(self) -> str:
        with speaking(self._language):
            return _notebook.as_html(self._method, self._result, self._unit, simulated=self._simulated)
