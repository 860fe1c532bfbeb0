from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import timezone

from monitoring.backups.restoring import holds_data, restore
from monitoring.installation import database_place
from monitoring.management import base
from sampling.language import say
from sampling.tables import BadInput
from sampling.tables.grids import unreadable


class Command(base.Command):
    summary = say("Bring back a backup, into SQLite or PostgreSQL")
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "file", say("a file that “manzua backup” wrote"), type=Path)
        base.add_option(parser, "--overwrite", say("replace whatever data the database holds"), action="store_true")

    def run(self, **options: Any) -> None:
        path, place = options["file"], database_place()
        if not options["overwrite"] and holds_data():
            raise BadInput(say("the database in {place} holds data; back that up, then give --overwrite", place=place))
        try:
            file = path.open("rb")
        except OSError as error:
            raise unreadable(error).within(str(path)) from None
        with file, base.writing_to(settings.HOME):
            try:
                created_at = timezone.localtime(restore(file, self.progress).created_at)
            except BadInput as bad:
                raise bad.within(str(path)) from None
        self.tell(
            say(
                "The database in {place} is as it was on {day} at {time}.",
                place=place,
                day=created_at,
                time=f"{created_at:%H:%M}",
            )
        )
