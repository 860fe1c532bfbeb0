"""Setting up a stock's biological analyses."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import transaction

from assessment.inputs.biology.feed import SEX_WORDS, kind_of
from assessment.inputs.queries import inputs_of
from assessment.methods import METHODS
from assessment.methods.columns import LENGTH_WORDS, is_length, kind_of_length
from assessment.methods.files import frames_of, length_unit
from assessment.methods.presentation import TOPICS
from assessment.methods.result import Record, records_of
from assessment.models import Analysis, Stock
from sampling import services
from sampling.language import Text, say
from sampling.tables import BadInput, Layout, Problem, read_table

#: The methods that are run for each sex, and those for females alone. The others take every lobster.
_BY_SEX = (
    *("growth-elefan", "growth-tags", "growth-review", "length-indicators"),
    *("catch-curve", "mean-length-z", "length-cohort", "yield-per-recruit"),
)
_FEMALES_ONLY = ("lbspr",)
#: Where juveniles end and adults begin, in mm of cephalothorax (Orellana Salazar 2020), by species.
_STAGE_LIMITS = {"SLC": [50, 80]}
_MOST_ROWS = 50_000


class Usual(NamedTuple):
    added: list[Analysis]
    #: What was left out, by reason.
    skipped: list[Text]


@transaction.atomic
def add_usual_analyses(stock: Stock, by: AbstractBaseUser | None = None, topics: Sequence[Text] = TOPICS) -> Usual:
    """For each method that the stock has no analysis by, those that its data can feed."""
    existing, added, lacking = set(stock.analyses.values_list("method_name", flat=True)), [], dict[Text, list[Text]]()
    for analysis in (each for each in _usual(stock, topics) if each.method_name not in existing):
        if problems := inputs_of(analysis).problems:
            sex = [SEX_WORDS[analysis.sex]] if analysis.sex else []
            lacking.setdefault(problems[0], []).append(Text.joined([analysis.method.title, *sex], ", "))
        else:
            services.save(analysis, by)
            added.append(analysis)
    skipped = [
        say("Not added: {names}. {reason}", names=Text.joined(names, "; "), reason=reason)
        for reason, names in lacking.items()
    ]
    return Usual(added, skipped)


def _usual(stock: Stock, topics: Sequence[Text]) -> Iterator[Analysis]:
    for name in (name for name, method in METHODS.items() if method.topic in topics):
        limits = _STAGE_LIMITS.get(stock.species.code) if name == "length-indicators" else None
        for sex in "FM" if name in _BY_SEX else "F" if name in _FEMALES_ONLY else [""]:
            yield Analysis(stock=stock, method_name=name, sex=sex, settings={"stage_limits": limits} if limits else {})


def read_rows(path: Path, layout: Layout, measure: str, unit: str) -> tuple[list[Record], list[Text]]:
    """A file as the rows of a `SuppliedTable`, with the reader's warnings. Raises `BadInput`."""
    table = read_table(path, layout)
    frame = frames_of({path.name: table})[path.name]
    if len(frame) > _MOST_ROWS:
        raise BadInput(say("there are more than {most:,} rows; give counts by class", most=_MOST_ROWS))
    for name, heading in table.headings.items():
        if is_length(heading.column):
            if (written := length_unit(heading.unit) or unit) != (unit or written) or not written:
                cause = say("state the unit of the lengths, mm or cm, in the header or the form, and alike in both")
                raise BadInput(Problem(cause, column=heading.written))
            frame[name] = (frame[name] * (10 if written == "cm" else 1)).round(9)
    if "measure" in frame and (kinds := {kind_of_length(each) for each in frame.pop("measure")}) != {kind_of(measure)}:
        words = [LENGTH_WORDS.get(kind or "", "?") for kind in kinds]
        raise BadInput(say("the file's kind of length ({kinds}) is not the one chosen", kinds=words))
    if "date" in frame:
        frame["date"] = [f"{day:%Y-%m-%d}" for day in frame["date"]]
    return records_of(frame), table.warnings
