import pytest

from assessment.methods.presenting.outline import outline, refusals
from assessment.methods.size_structured.settings import SizeScenario, SizeSettings
from sampling.tables import BadInput

LIFE_HISTORY = {
    "growth": {"male": {"linf": 176, "k": 0.28}, "female": {"linf": 139, "k": 0.28}},
    "m": 0.3,
    "l50": 90,
    "l95": 115,
    "weight": {"a": 0.0042, "b": 2.64},
}


@pytest.mark.parametrize(("name", "cause"), [("weight", "no weight equation"), ("growth", "no growth curve")])
def test_a_missing_part_of_the_life_history_is_named_beside_the_other_faults(name, cause):
    with pytest.raises(BadInput) as refused:
        SizeSettings.parse({key: value for key, value in LIFE_HISTORY.items() if key not in (name, "m")})
    assert f"setting {name}: there is {cause}" in str(refused.value)
    assert "setting m: a value is needed" in str(refused.value)
    assert len(refused.value.problems) == 2


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"scenarios": [{"name": "a", "dome": 3}]}, "scenario “a”: setting dome = 3"),
        ({"scenarios": [{"name": "a"}, {"name": "a"}]}, "a name of its own"),
        ({"scenarios": [{"name": "a", "peels": 1}]}, "no such setting"),
        ({"size_limits": [{"minimum_size": 90, "maximum_size": 80}]}, "less than the maximum"),
        ({"size_limits": [{"minimum_size": 90}] * 2}, "given twice"),
        ({"size_limits": [{"minimum_size": size} for size in range(70, 77)]}, "from 1 to 6"),
        ({"draws": 5001}, "more than 5000"),
    ],
)
def test_a_wrong_setting_is_refused_even_while_the_stock_is_yet_to_supply_the_life_history(settings, message):
    with pytest.raises(BadInput, match=message):
        SizeSettings.parse(LIFE_HISTORY | settings)
    assert message in refusals(SizeSettings, settings)[0].en


def test_a_scenario_must_suit_the_settings_that_it_leaves_alone():
    with pytest.raises(BadInput, match="scenario “late”: “l50” must be less"):
        SizeSettings.parse(LIFE_HISTORY | {"scenarios": [{"name": "late", "l50": 120}]})


def test_a_scenario_s_weight_is_that_in_the_pool_and_never_the_weight_equation():
    settings = SizeSettings.parse(LIFE_HISTORY | {"scenarios": [{"name": "dome", "weight": 2, "dome": 0.5}]})
    model = settings.model_of(settings.scenarios[0])
    assert (model.dome, model.weight.b) == (0.5, 2.64)
    assert "weight" not in [each.name for each in outline(SizeScenario.changes)]
