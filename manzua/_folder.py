"""A fit as a folder of files."""

import io
import json
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from assessment.methods import METHODS
from assessment.methods.method import Method
from assessment.methods.reading.files import file_attributes
from assessment.methods.result import Result
from sampling.language import Language, Text, localised, say
from sampling.tables import BadInput, Problem
from sampling.tables.writer import write_table

_RESULT = "result.json"


def document(result: Result, language: Language, unit: Text, *, simulated: bool) -> dict[str, Any]:
    data = localised(result.model_dump(mode="json"), language)
    return {**data, "unit": unit[language], "simulated": simulated}


def contents(
    method: Method[Any], result: Result, language: Language, unit: Text, *, simulated: bool
) -> dict[str, bytes]:
    """By file name."""
    data = document(result, language, unit, simulated=simulated)
    files = {_RESULT: json.dumps(data, indent=1, ensure_ascii=False).encode()}
    if not result.estimates:
        return files
    files["estimates.csv"] = _csv([{"name": name, **each.model_dump()} for name, each in result.estimates.items()])
    for name, rows in result.tables.items():
        if rows:
            files[f"{name}.csv"] = _csv(rows)
    for name, make in result.files.items():
        files[name] = make(file_attributes(unit, simulated=simulated))
    for name, chart in method.charts_of(result).items():
        files[f"{name}.svg"] = chart.svg(result, language, unit, simulated=simulated)
    return files


def replace_fit(folder: Path, files: Mapping[str, bytes], inputs: Collection[Path]) -> None:
    """The earlier fit goes only once the new one is on the disk, so a full disk loses neither."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path in (folder / name for name in files):
            if path.is_dir():
                raise BadInput(Problem(say("it cannot be written ({reason})", reason=say("it is a folder")), str(path)))
            if path.resolve() in inputs:
                raise BadInput(Problem(say("a result would overwrite this input; choose another folder"), str(path)))
        with TemporaryDirectory(prefix=".manzua-", dir=folder) as scratch:
            for name, content in files.items():
                Path(scratch, name).write_bytes(content)
            for path in _earlier_files(folder):
                if path.resolve() not in inputs:
                    path.unlink()
            for name in files:
                Path(scratch, name).replace(folder / name)
    except OSError as error:
        raise BadInput(Problem(say("it cannot be written ({reason})", reason=error.strerror), str(folder))) from None


def _earlier_files(folder: Path) -> list[Path]:
    """Those that the fit in the folder's `result.json` wrote beside it."""
    try:
        stored = json.loads((folder / _RESULT).read_bytes())
        earlier = Result(method=stored["method"], estimates=stored["estimates"], tables=stored["tables"], settings={})
        charts = METHODS[earlier.method].charts_of(earlier)
    except (OSError, ValueError, LookupError, TypeError):
        return []
    if not earlier.estimates:
        return []
    names = {"estimates.csv", *(f"{name}.csv" for name, rows in earlier.tables.items() if rows)}
    names |= {f"{name}.svg" for name in charts}
    if stored.get("sampler"):
        names.add("posterior.nc")
    return [path for path in folder.iterdir() if path.name in names and path.is_file()]


def _csv(rows: Sequence[Mapping[str, object]]) -> bytes:
    file, headers = io.BytesIO(), list(rows[0])
    write_table(file, "csv", headers, ([row.get(name) for name in headers] for row in rows))
    return file.getvalue()
