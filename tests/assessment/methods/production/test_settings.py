import re

import pytest

from assessment.methods.production.settings import ProductionSettings
from sampling.tables import BadInput


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"shpe": "fox"}, "setting shpe: there is no such setting"),
        ({"r_prior": {"median": 0.4}}, "setting r_prior.sd_log: a value is needed"),
        ({"shape": "ricker"}, "it must be one of 'schaefer', 'fox', 'pella'"),
        ({"buffer": 25}, "setting buffer = 25: it must be less than 1"),
        ({"percentile": 0.3}, "out of 100"),
        ({"catch_cv": "0,3"}, "it must be a number"),
        ({"catch_cv": True}, "it must be a number"),
        ({"depletion_bounds": [1.3, 0.02]}, "then a higher upper bound"),
        ({"bmsy_k": 0.4}, "only when “shape” is “pella”"),
        ({"k_prior": {"lower": 5}}, "setting k_prior.upper: a value is needed"),
        ({"scenarios": [{"name": "A", "shape": "ricker"}]}, 'scenario “A”: setting shape = "ricker"'),
        ({"scenarios": [{"name": "A", "buffer": 0.1}]}, "scenario “A”: setting buffer: there is no such"),
        ({"scenarios": [{"name": "A"}, {"name": "A"}]}, "a name of its own"),
        ({"scenarios": [{"name": "A", "weight": 0}]}, "weight above zero"),
        ([], "JSON object"),
    ],
)
def test_a_wrong_setting_is_named_with_its_cause(values, message):
    with pytest.raises(BadInput, match=re.escape(message)):
        ProductionSettings.parse(values)


@pytest.mark.parametrize(
    ("text", "message"), [('{\n"seed": 1,\n}', "line"), ('{"seed": 1, "seed": 2}', "more than once: seed")]
)
def test_a_malformed_file_is_refused(write, text, message):
    with pytest.raises(BadInput, match=message):
        ProductionSettings.read(write(text, "settings.json"))


def test_a_file_saved_by_notepad_is_read(write):
    settings = ProductionSettings.read(write('{"shape": "Fox", "seed": 2.0}'.encode("utf-16")))
    assert (settings.shape, settings.seed) == ("fox", 2)


def test_the_settings_that_a_result_reports_can_be_given_back(green_result):
    assert ProductionSettings.parse(green_result.settings).model_dump(mode="json") == green_result.settings
