from typing import Any

from monitoring.installation import database_place, initialise
from monitoring.management import base
from sampling.language import say


class Command(base.Command):
    summary = say("Create or upgrade the database, roles and reference lists")
    needs_database = False

    def run(self, **options: Any) -> None:
        initialise()
        self.tell(say("The database in {place} is ready.", place=database_place()))
