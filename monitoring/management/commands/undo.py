from argparse import ArgumentParser
from typing import Any

from django.utils import timezone

from monitoring.management import base
from sampling.importers.undoing import undo
from sampling.language import Text, say
from sampling.models import Batch
from sampling.tables import BadInput

_LISTED = 30


class Command(base.Command):
    summary = say("Take an import back")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(
            parser, "number", say("the import's number; without it, the latest are listed"), type=int, nargs="?"
        )

    def run(self, **options: Any) -> None:
        if options["number"] is None:
            batches = Batch.objects.filter(state=Batch.State.IMPORTED)[:_LISTED]
            for batch in batches:
                day = Text.of(timezone.localdate(batch.created_at))
                self.tell(f"{batch.pk:>5}  {day}  {batch.kind:<13} {batch.file_name}")
            self.tell(say("Choose one: manzua undo NUMBER") if batches else say("There is no import to undo."))
        elif chosen := Batch.objects.filter(pk=options["number"]).first():
            left = undo(chosen)
            self.tell(say("The import was undone."), *left)
        else:
            raise BadInput(say("there is no import {number}", number=options["number"]))
