from dataclasses import replace

import pytest

from assessment.methods import rules
from assessment.methods.advice import Advice, Status
from assessment.methods.comparing.advice import disagreements
from assessment.methods.result import Estimate
from sampling.language import Text


def advice(limit=100, msy=200, b_bmsy=0.5, **quarters):
    status = Status(
        {2020: Estimate(value=b_bmsy)}, {2020: Estimate(value=2)}, p_green=0, p_yellow=0, p_orange=0, p_red=1
    )
    rule = rules.RULES["precautionary"]
    return Advice(limit, rule, {2020: 150}, frozenset(), Estimate(value=msy), replace(status, **quarters))


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        ({"limit": 119, "msy": 170, "b_bmsy": 0.7, "p_red": 0.7, "p_green": 0.3}, []),
        ({"limit": 0}, ["the limit (100\u00a0t against 0\u00a0t)"]),
        ({"msy": 250}, ["the MSY (200\u00a0t against 250\u00a0t)"]),
        ({"b_bmsy": 0.8}, ["B/Bmsy (0.50 against 0.80)"]),
        ({"p_red": 0.6, "p_yellow": 0.4}, ["the chance of overfishing (>99% against 60%)"]),
        ({"p_red": 0.6, "p_orange": 0.4}, ["the chance that the stock is below Bmsy (>99% against 60%)"]),
    ],
)
def test_only_a_gap_that_matters_is_a_disagreement(other, expected):
    assert [each.en for each in disagreements(advice(), advice(**other), Text.of("t"))] == expected


def test_two_closures_agree():
    assert list(disagreements(advice(limit=0), advice(limit=0), Text.of("t"))) == []
