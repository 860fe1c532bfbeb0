import json
import sys
from argparse import ArgumentParser
from dataclasses import replace
from pathlib import Path
from typing import Any

from assessment.methods import METHODS
from assessment.methods.method import Method
from assessment.methods.presenting import terminal
from assessment.methods.presenting.display import TextTable
from assessment.methods.reading.files import file_attributes, frames_of
from assessment.methods.result import Result
from monitoring.management import base
from sampling.language import Text, active_language, localised, say
from sampling.tables import BadInput, ReadOptions, Table, read_table
from sampling.tables.writer import write_csv


class Command(base.Command):
    summary = say("Run one method on files, with no database")
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        inputs = [f"{name}: {', '.join(method.inputs)}" for name, method in METHODS.items()]
        base.add_option(parser, "method", say("the method"), choices=list(METHODS))
        base.add_option(
            parser,
            "--input",
            say("one for each of the method's tables ({inputs})", inputs=inputs),
            action="append",
            default=[],
            metavar="NAME=FILE",
        )
        base.add_option(
            parser, "--settings", say("a JSON file of settings"), type=Path, metavar="FILE", dest="settings_file"
        )
        base.add_option(parser, "--out", say("a folder for the tables and figures"), type=Path, metavar="DIR")
        base.add_option(parser, "--simulated", say("mark it as simulated"), action="store_true")
        base.add_json_option(parser)
        base.add_read_options(parser)
        parser.set_defaults(settings=None)  # Django looks for its own option, which the one above replaced.

    def run(self, **options: Any) -> None:
        method = METHODS[options["method"]]
        paths = _input_paths(method, options["input"])
        settings = (
            method.settings.read(options["settings_file"]) if options["settings_file"] else method.settings.parse({})
        )
        tables = self._read(method, paths, base.read_options(options))
        if options["out"]:
            with base.writing_to(options["out"]):
                options["out"].mkdir(parents=True, exist_ok=True)
        try:
            result = method.fit(frames_of(tables), settings, self.progress)
        except BadInput as bad:
            placed = (replace(each, source=str(paths.get(each.source, each.source))) for each in bad.problems)
            raise BadInput(*placed) from None

        unit = method.unit_of(tables)
        result.notes += [method.warning] if method.warning else []
        if options["out"]:
            with base.writing_to(options["out"]):
                _write(options["out"], method, result, unit, options["simulated"])
        if options["json"]:
            self.tell_json(result.model_dump(mode="json"))
        else:
            self._describe(method, result, unit, options["simulated"])
        if result.reason:
            sys.exit(base.NOT_ESTIMABLE)

    def _read(self, method: Method[Any], paths: dict[str, Path], options: ReadOptions) -> dict[str, Table]:
        tables, problems = {}, []
        for name, path in paths.items():
            try:
                tables[name] = read_table(path, method.inputs[name], options)
            except BadInput as bad:
                problems += bad.problems
            else:
                self.remark(*(f"{path}: {warning}" for warning in tables[name].warnings))
        if problems:
            raise BadInput(*problems)
        return tables

    def _describe(self, method: Method[Any], result: Result, unit: Text, simulated: bool) -> None:
        self.tell(f"{method.title} · {say('Simulated data')}" if simulated else method.title)
        if result.estimates:
            summary = method.summarise(result, unit)
            self.tell(*terminal.headline(summary))
            for table in (*summary.tables.values(), *([TextTable.of_checks(result.checks)] if result.checks else ())):
                self.tell(*terminal.table(table))
        else:
            self.tell(*terminal.failures(result))
        self.tell(*result.notes)


def _input_paths(method: Method[Any], given: list[str]) -> dict[str, Path]:
    pairs = [each.partition("=") for each in given]
    names, needed = {name for name, _, path in pairs if path}, set(method.inputs) - set(method.optional_inputs)
    if not needed <= names <= set(method.inputs) or len(pairs) != len(names):
        raise BadInput(
            say(
                "{method} needs exactly these inputs: {needed}; it was given: {given}",
                method=method.name,
                needed=" ".join(
                    f"--input {name}=FILE" if name in needed else f"[--input {name}=FILE]" for name in method.inputs
                ),
                given=given or "–",
            )
        )
    return {name: Path(path).expanduser() for name, _, path in pairs}


def _write(folder: Path, method: Method[Any], result: Result, unit: Text, simulated: bool) -> None:
    language = active_language()
    document = localised(result.model_dump(mode="json"), language)
    (folder / "result.json").write_text(json.dumps(document, indent=1, ensure_ascii=False), encoding="utf-8")
    if not result.estimates:
        return
    write_csv(
        folder / "estimates.csv", [{"name": name, **each.model_dump()} for name, each in result.estimates.items()]
    )
    for name, rows in result.tables.items():
        if rows:
            write_csv(folder / f"{name}.csv", rows)
    for name, make in result.files.items():
        (folder / name).write_bytes(make(file_attributes(unit, simulated=simulated)))
    for name, chart in method.charts_of(result).items():
        (folder / f"{name}.svg").write_bytes(chart.svg(result, language, unit, simulated=simulated))
