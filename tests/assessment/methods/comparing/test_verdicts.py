import pytest

from assessment.methods.comparing import verdicts
from assessment.methods.result import Estimate, Result
from sampling.language import Text


def voice(method, sex="F", unit="mm CL", settings=None, **estimates):
    own = {
        name: Estimate(**dict(zip(("value", "lower", "upper"), each, strict=False))) for name, each in estimates.items()
    }
    return verdicts.Voice(
        Text.of(method), Result(method=method, estimates=own, settings=settings or {}), Text.of(unit), sex
    )


@pytest.mark.parametrize(
    ("spr", "f", "answers", "words"),
    [
        ((0.1, 0.05, 0.15), 0.9, ["yes", "yes"], "the same answer"),
        ((0.1, 0.05, 0.15), 0.2, ["yes", "no"], "The methods contradict"),
        ((0.4, 0.3, 0.5), 0.5, ["no", "uncertain"], "not all are sure"),
        ((0.15, 0.1, 0.3), 0.2, ["uncertain", "no"], "not all are sure"),
    ],
)
def test_each_method_judges_the_fishing_by_its_own_reference_point(spr, f, answers, words):
    found = verdicts.verdicts(
        [
            voice("lbspr", settings={"spr_limit": 0.2}, spr=spr),
            voice("yield-per-recruit", f=[f], f_01=[0.3], f_max=[0.7]),
            voice("catch-curve", z=[1]),
        ]
    )
    assert [each.answer for each in found] == answers
    assert words in verdicts.reading(found).en


def test_only_like_estimates_whose_intervals_do_not_meet_are_in_conflict():
    tags, apart = voice("growth-tags", linf=(150, 140, 160)), (180, 170, 190)
    (conflict,) = verdicts.conflicts([tags, voice("growth-age", linf=apart)])
    assert "150.0\xa0mm CL by “growth-tags”, but 180.0\xa0mm CL by “growth-age”" in conflict.en
    for other in (
        voice("growth-age", linf=(170, 155, 190)),
        voice("growth-age", sex="M", linf=apart),
        voice("growth-age", unit="mm TL", linf=apart),
    ):
        assert list(verdicts.conflicts([tags, other])) == []
