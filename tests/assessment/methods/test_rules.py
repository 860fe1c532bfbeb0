import numpy as np
import pytest

from assessment.methods import rules


def test_the_rules_need_nothing_but_draws():
    """Worked by hand. The draws are critically low, at four fifths of the trigger, and healthy."""
    draws = rules.StockDraws(
        msy=np.array([100.0, 200, 300]),
        share_of_msy=np.full(3, 0.5),
        next_b_bmsy=np.array([0.29, 0.4, 1.2]),
        next_catch_at_fmsy=np.array([30.0, 80, 360]),
    )
    settings = rules.RuleSettings.parse({"percentile": 25, "buffer": 0.2, "hockey_stick_percentile": 50})
    assert rules.hockey_stick_catch(draws).tolist() == pytest.approx([0, 64, 360])
    assert rules.limits(draws, settings).by_rule == pytest.approx({"precautionary": 60, "hockey_stick": 64})
