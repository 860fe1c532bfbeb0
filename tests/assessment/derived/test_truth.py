"""From the simulator's files, through the importers, to what it knows to be true."""

from datetime import date

import numpy as np
import pytest

from assessment.derived import fitting
from assessment.services import execution
from assessment.simulator import Scenario, biology, simulate
from sampling import services

SCENARIO = Scenario(
    date(2023, 12, 31),
    survey_years=3,
    boats=480,
    ports=2,
    landings=80,
    unvisited=0,
    lobsters=10,
    measured=0.2,
    motor_share=(0.15, 0.85),
)


@pytest.fixture(scope="module")
def simulation():
    return simulate(SCENARIO)


def test_a_seed_gives_one_fishery_however_it_is_sampled(simulation):
    thinner = simulate(Scenario(**vars(SCENARIO) | {"landings": 2}))
    assert thinner.truth.equals(simulation.truth)
    assert thinner.tables["exports"].equals(simulation.tables["exports"])
    assert len(thinner.tables["landings"]) < len(simulation.tables["landings"]) / 10


def test_catch_cpue_and_numbers_recover_the_truth_while_motor_boats_replace_sail(
    simulation, argus, derived, load, tmp_path
):
    for kind, path in simulation.write(tmp_path).items():
        if kind not in ("catch", "index", "trips", "tags"):
            load(kind, path)
    truth = simulation.truth.set_index("year").loc[2021:]
    catch = derived("catch", simulated=True).frame("by_year").set_index("year")
    errors, se = (
        np.log(catch["survey"] / truth["catch_t"]),
        np.log(catch["survey_upper"] / catch["survey_lower"]) / 2 / 1.96,
    )
    assert (errors.abs() < 3 * se).all()
    assert se.max() < 0.06
    assert list(catch["exports"]) == pytest.approx(list(truth["catch_t"]), rel=0.06)
    assert list(catch["declarations"]) == pytest.approx(list(0.85 * truth["catch_t"]), rel=0.06)

    for analysis in argus.analyses.filter(method_name="cpue"):
        result = execution.bring_up_to_date(analysis, lambda step: None).result
        biomass, rows = truth[f"{analysis.gear_kind}_biomass_t"], result.frame("by_year").set_index("year")
        true_change, change = biomass[2023] / biomass[2021], result.estimates["change"]
        assert abs(np.log(change.value / true_change)) < 3 * np.log(change.upper / change.value) / 1.96 < 0.15
        assert rows["nominal"][2023] / rows["nominal"][2021] > max(change.upper, 1.2 * true_change)
    assert analysis.gear_kind == "diving"

    weight = fitting.propose(argus, "cephalothorax_mm", "whole_weight_g", "M").fit.equation
    assert weight(np.array([85.0])) == pytest.approx(biology.weight_g(np.array([0]), np.array([85.0])), rel=0.02)
    services.save(fitting.propose(argus, "tail_mm", "cephalothorax_mm", "").conversion)
    ages = derived("ages").frame("by_age")
    true = simulation.true_catch_at_age.query("year >= 2021").groupby("age")["number"].sum()
    for route in ("samples", "grades"):
        found = ages[ages["route"] == route].groupby("age")["number"].sum().reindex(true.index, fill_value=0)
        assert found.sum() == pytest.approx(true.sum(), rel=0.06), route
        assert (found / found.sum() - true / true.sum()).abs().max() < 0.06, route
