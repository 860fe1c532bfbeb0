import sys
import warnings
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

import manzua
from assessment.methods import METHODS
from assessment.methods.method import Method
from monitoring.management import base
from sampling.language import say
from sampling.tables import BadInput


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
        paths = _input_paths(METHODS[options["method"]], options["input"])
        folder, reading = options["out"], base.read_options(options)
        if folder:
            with base.writing_to(folder):  # A folder that cannot be made is better known before a long fit.
                folder.mkdir(parents=True, exist_ok=True)
        with warnings.catch_warnings(action="always", category=manzua.InputWarning):
            warnings.showwarning = lambda message, *_, **__: self.remark(message)
            fit = manzua.fit(
                options["method"],
                settings=options["settings_file"],
                decimal=reading.decimal,
                sheet=reading.sheet,
                dates=reading.dates,
                simulated=options["simulated"],
                progress=self.progress,
                **paths,
            )
        if folder:
            fit.save(folder)
        if options["json"]:
            self.tell_json(fit.to_dict())
        else:
            self.tell(fit.summary())
        if fit.status == "not_estimable":
            sys.exit(base.NOT_ESTIMABLE)


def _input_paths(method: Method[Any], given: list[str]) -> dict[str, Any]:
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
