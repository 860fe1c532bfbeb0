"""What the product's commands share: language, exit statuses, and where output goes."""

import json
import os
import sys
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandParser
from django.db import DatabaseError, OperationalError
from django.utils import translation

from sampling.language import Text, active_language, localised, say
from sampling.tables import BadInput, Problem, ReadOptions
from sampling.tables.dates import ORDERS
from sampling.tables.numbers import Mark
from sampling.tables.problems import MOST_PROBLEMS

FAULT, BAD_INPUT, NOT_ESTIMABLE, DISAGREES, INTERRUPTED = 1, 2, 3, 4, 130


def speak_terminal_language() -> None:
    variables = ("MANZUA_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    locale = next(filter(None, map(os.environ.get, variables)), "")
    translation.activate("pt-br" if locale.lower().startswith("pt") else "en")


class Command(BaseCommand):
    """Subclasses implement `run`, and raise `BadInput` for whatever the user must put right."""

    summary: Text
    needs_database = True
    requires_system_checks: Any = []
    suppressed_base_arguments = {
        "--version", "--verbosity", "--settings", "--pythonpath", "--traceback", "--no-color", "--force-color",
    }  # fmt: skip

    def run(self, **options: Any) -> None:
        raise NotImplementedError

    def run_from_argv(self, argv: list[str]) -> None:
        speak_terminal_language()
        super().run_from_argv(argv)

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        self.help = str(self.summary)
        # `fit` has a --settings of its own.
        return super().create_parser(prog_name, subcommand, conflict_handler="resolve", **kwargs)

    def handle(self, *args: Any, **options: Any) -> None:
        self._started = time.monotonic()
        try:
            if self.needs_database:
                from monitoring.installation import require_initialised  # It loads the models, which `fit` does not.

                require_initialised()
            self.run(**options)
        except BadInput as bad:
            lines = [problem.describe() for problem in bad.problems[:MOST_PROBLEMS]]
            if more := len(bad.problems) - len(lines):
                lines.append(say("Further problems, not shown: {count:,}.", count=more))
            self.fail(BAD_INPUT, *lines)
        except ValidationError as error:
            self.fail(BAD_INPUT, *_by_field(error))
        except DatabaseError as error:
            # SQLite reports a damaged file by the base class. The other kinds are faults in the code.
            if not isinstance(error, OperationalError) and type(error) is not DatabaseError:
                raise
            from monitoring.installation import database_place

            place = database_place()
            self.fail(FAULT, say("the database in {place} cannot be used: {error}", place=place, error=str(error)))
        except BrokenPipeError:  # The reader, such as `head`, has had enough.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(FAULT)
        except KeyboardInterrupt:
            self.fail(INTERRUPTED, say("Interrupted."))

    def tell(self, *lines: object) -> None:
        for line in lines:
            self.stdout.write(str(line))
        self.stdout.flush()

    def tell_json(self, document: Any) -> None:
        self.tell(json.dumps(localised(document, active_language()), indent=1, allow_nan=False))

    def remark(self, *lines: object) -> None:
        """Write to standard error, which leaves standard output to the answer."""
        for line in lines:
            self.stderr.write(str(line), style_func=str)

    def progress(self, step: Text | str) -> None:
        self.remark(f"[{time.monotonic() - self._started:3.0f} s] {step}")

    def fail(self, status: int, *lines: object) -> NoReturn:
        self.remark(*lines)
        sys.exit(status)


def _by_field(error: ValidationError) -> list[str]:
    if not hasattr(error, "error_dict"):
        return error.messages
    return [f"{field}: {message}" for field, messages in error.message_dict.items() for message in messages]


def add_option(parser: ArgumentParser, name: str, explanation: Text, **kwargs: Any) -> None:
    parser.add_argument(name, help=str(explanation).replace("%", "%%"), **kwargs)


def add_json_option(parser: ArgumentParser) -> None:
    add_option(parser, "--json", say("answer with one JSON document"), action="store_true")


def add_address_options(parser: ArgumentParser) -> None:
    add_option(parser, "--host", say("the address to listen on (default: this computer only)"), default="127.0.0.1")
    add_option(parser, "--port", say("the port to listen on (default: 8000)"), type=int, default=8000)


def add_read_options(parser: ArgumentParser) -> None:
    add_option(
        parser, "--decimal", say("the decimal mark, where a file leaves it in doubt"), choices=("point", "comma")
    )
    add_option(parser, "--sheet", say("the sheet to read, where a workbook has several"))
    add_option(parser, "--dates", say("the order of dates, where a file leaves it in doubt"), choices=ORDERS)


def read_options(options: dict[str, Any]) -> ReadOptions:
    marks: dict[str, Mark] = {"point": ".", "comma": ","}
    return ReadOptions(decimal=marks.get(options["decimal"]), sheet=options["sheet"], dates=options["dates"])


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise BadInput(Problem(say("it cannot be written ({reason})", reason=error.strerror), str(path))) from None
