"""Adds the analyses that a stock usually has, as far as its data can feed them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import transaction

from assessment.inputs.queries import inputs_of
from assessment.inputs.recipes.feed import SEX_WORDS
from assessment.methods import METHODS
from assessment.methods.presenting.summarising import MODELS, TOPICS
from assessment.models import Analysis, Stock
from sampling import services
from sampling.language import Text, say

_SEXES = {"together": ("",), "each": ("F", "M"), "females": ("F",)}
#: Where juveniles end and adults begin, in mm of cephalothorax (Orellana Salazar 2020), by species.
_STAGE_LIMITS = {"SLC": [50, 80]}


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
    for method in METHODS.values():
        if (MODELS if method.is_stock_model else method.topic) not in topics:
            continue
        limits = _STAGE_LIMITS.get(stock.species.code) if "stage_limits" in method.settings.model_fields else None
        for sex in _SEXES[method.sexes if "sex" in method.selectors else "together"]:
            settings = {"stage_limits": limits} if limits else {}
            yield Analysis(stock=stock, method_name=method.name, sex=sex, settings=settings)
