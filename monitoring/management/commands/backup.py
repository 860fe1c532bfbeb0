from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from monitoring.backups.saving import back_up
from monitoring.management import base
from sampling.language import say
from sampling.tables import BadInput, Problem


class Command(base.Command):
    summary = say("Copy all the data to one file, while the system runs")
    needs_database = False  # One that is yet to be upgraded can be copied too.

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "file", say("the file to write, such as manzua.zip"), type=Path)
        base.add_option(parser, "--overwrite", say("replace the file if it is there"), action="store_true")

    def run(self, **options: Any) -> None:
        path = options["file"]
        with base.writing_to(path):
            if path.exists() and not (options["overwrite"] and path.is_file()):
                raise BadInput(Problem(say("it is already there; choose another name, or give --overwrite"), str(path)))
            manifest = back_up(path, self.progress)
        rows, megabytes = sum(table.rows for table in manifest.tables.values()), path.stat().st_size / 1e6
        self.tell(say("Saved {rows:,} rows in {file} ({size:,.1f} MB).", rows=rows, file=str(path), size=megabytes))
