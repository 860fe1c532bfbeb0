import shutil
from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from monitoring.management import base
from sampling.importers import IMPORTERS, exporting
from sampling.language import active_language, say
from sampling.tables import BadInput, Problem
from sampling.tables.writer import FORMATS


class Command(base.Command):
    summary = say("Write a table to a CSV file or workbook that imports back unchanged")

    def add_arguments(self, parser: ArgumentParser) -> None:
        kinds = [slug for slug, importer in IMPORTERS.items() if importer.has_table]
        base.add_option(parser, "kind", say("the table: {kinds}", kinds=kinds), choices=kinds, metavar="KIND")
        base.add_option(parser, "file", say("a new file, ending in .csv or .xlsx"), type=Path, metavar="FILE")
        base.add_option(parser, "--year", say("only this year"), type=int)
        base.add_option(parser, "--template", say("only the header, to be filled in"), action="store_true")

    def run(self, **options: Any) -> None:
        importer, path, year = IMPORTERS[options["kind"]], options["file"], options["year"]
        if (form := path.suffix.lower()[1:]) not in FORMATS:
            raise BadInput(Problem(say("the name must end in .csv or .xlsx"), str(path)))
        if year is not None and not 1000 <= year <= 9999:
            raise BadInput(Problem(say("this is not a year; write it with four digits"), "--year", value=str(year)))
        with base.writing_to(path):
            if path.exists():
                raise BadInput(Problem(say("this file exists already; choose another name"), str(path)))
        with TemporaryFile() as draft:
            rows = 0
            if options["template"]:
                exporting.write_template(draft, importer, form, active_language())
            else:
                rows = exporting.export(draft, importer, form, active_language(), year)
            draft.seek(0)
            with base.writing_to(path), path.open("xb") as file:
                shutil.copyfileobj(draft, file)
        self.tell(say("Rows written: {count:,}.", count=rows))
