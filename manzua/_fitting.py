"""From a caller's tables and settings to a `Fit`."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal, get_args

import pandas as pd

from assessment.methods import METHODS
from assessment.methods.method import Method
from assessment.methods.reading.files import frames_of
from assessment.methods.settings import as_json_data
from manzua._fit import Fit
from sampling.language import LANGUAGES, Language, Text, active_language, say
from sampling.tables import BadInput, Problem, ReadOptions, Table, read_table
from sampling.tables.dates import Order
from sampling.tables.frames import in_rows, read_frame, with_rows

_Source = pd.DataFrame | Path


class InputWarning(UserWarning):
    """Part of a table was left out, or was read in a way that is worth checking."""


def fit(
    method: str,
    /,
    *,
    settings: Mapping[str, Any] | str | PathLike[str] | None = None,
    decimal: Literal[".", ","] | None = None,
    sheet: str | None = None,
    dates: Order | None = None,
    simulated: bool = False,
    language: Language | None = None,
    progress: Callable[[str], object] | None = None,
    **inputs_and_settings: Any,
) -> Fit:
    """Run one method on tables.

    Parameters
    ----------
    method
        Its name, as `methods()` lists it.
    **inputs_and_settings
        Each of the method's tables by its name, as a DataFrame or as the path of a CSV file or workbook. Any other
        keyword is a setting.
    settings
        Further settings, as a mapping or the path of a JSON file. A keyword takes precedence over it.
    decimal, sheet, dates
        The decimal mark, the sheet and the order of dates ("day-first", "month-first" or "year-first"), where a file
        leaves them in doubt.
    simulated
        Marks the summary, the JSON, the figures and the posterior as being of simulated data.
    language
        "en" or "pt", for messages, the summary and the figures. The default is English.
    progress
        Is called with a few words at each step of a long fit. `print` will do.

    Returns
    -------
    A `Fit`. If the data cannot support an estimate, its `status` is "not_estimable" and its `reason` says why.

    Raises
    ------
    BadInput
        With every fault in the tables or the settings, each with its row, column and value.

    Examples
    --------
    >>> import manzua, pandas as pd
    >>> sexes = pd.DataFrame({"males": [120], "females": [80]})
    >>> float(manzua.fit("sex-ratio", sexes=sexes).estimates.loc["share_female", "value"])
    0.4
    """
    _require_choice("language", language, LANGUAGES)
    spoken = language or active_language()
    sources: dict[str, _Source] = {}

    def report(step: Text) -> None:
        if progress:
            progress(step[spoken])

    try:
        _require_choice("method", method, tuple(METHODS), is_needed=True)
        _require_choice("decimal", decimal, (".", ","))
        _require_choice("dates", dates, get_args(Order))
        chosen = METHODS[method]
        sources = _sources(chosen, inputs_and_settings)
        keywords = {name: value for name, value in inputs_and_settings.items() if name not in chosen.inputs}
        parsed = _settings(chosen, settings, keywords)
        tables = _read(chosen, sources, ReadOptions(decimal, sheet, dates), spoken)
        result = chosen.fit(frames_of(tables), parsed, report)
    except BadInput as bad:
        raise BadInput(*(_placed(problem, sources) for problem in bad.problems)).for_traceback(spoken) from None
    if chosen.warning:
        result.notes.append(chosen.warning)
    paths = tuple(source.resolve() for source in sources.values() if isinstance(source, Path))
    return Fit(result, chosen.unit_of(tables), spoken, simulated, paths)


def _require_choice(name: str, value: object, choices: tuple[str, ...], *, is_needed: bool = False) -> None:
    if value not in choices and (is_needed or value is not None):
        raise BadInput(Problem(say("it must be one of {choices}", choices=choices), name, value=str(value)))


def _sources(method: Method[Any], given: Mapping[str, Any]) -> dict[str, _Source]:
    sources: dict[str, _Source] = {}
    problems = []
    for name in method.inputs:
        source = given.get(name)
        if isinstance(source, pd.DataFrame):
            sources[name] = source
        elif isinstance(source, pd.Series):
            sources[name] = source.to_frame()
        elif isinstance(source, str | PathLike):
            sources[name] = Path(source).expanduser()
        elif source is not None or name not in method.optional_inputs:
            cause = say("{method} needs this table, as a DataFrame or the path of a file", method=method.name)
            problems.append(Problem(cause, name))
    BadInput.raise_if_any(problems)
    return sources


def _settings(method: Method[Any], settings: Any, keywords: Mapping[str, Any]) -> Any:
    for name in (name for name, value in keywords.items() if isinstance(value, pd.DataFrame)):
        cause = say("{method} takes no such table; it takes: {names}", method=method.name, names=list(method.inputs))
        raise BadInput(Problem(cause, name))
    if isinstance(settings, str | PathLike):
        return method.settings.read(Path(settings).expanduser(), as_json_data(keywords))
    if settings is not None and not isinstance(settings, Mapping | pd.Series):
        raise BadInput(Problem(say("give a dict of settings, or the path of a JSON file"), "settings"))
    given = {} if settings is None else {str(name): value for name, value in settings.items()}
    return method.settings.parse(as_json_data({**given, **keywords}))


def _read(
    method: Method[Any], sources: Mapping[str, _Source], options: ReadOptions, language: Language
) -> dict[str, Table]:
    tables, problems = {}, []
    for name, source in sources.items():
        try:
            if isinstance(source, Path):
                tables[name] = read_table(source, method.inputs[name], options)
                remarks = [f"{source}: {each[language]}" for each in tables[name].warnings]
            else:
                tables[name] = read_frame(source, method.inputs[name], options)
                remarks = [f"{name}: {with_rows(each)[language]}" for each in tables[name].warnings]
        except BadInput as bad:
            problems += bad.within(name).problems
        else:
            for remark in remarks:
                warnings.warn(remark, InputWarning, stacklevel=3)
    if problems:
        raise BadInput(*problems)
    return tables


def _placed(problem: Problem, sources: Mapping[str, _Source]) -> Problem:
    """A method names a table. The caller knows a file by its path, and a DataFrame by its rows."""
    source = sources.get(problem.source)
    if isinstance(source, Path):
        return replace(problem, source=str(source))
    return problem if source is None else in_rows(problem)
