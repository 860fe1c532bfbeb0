import random
from collections import Counter
from datetime import date

from reports.compliance.counting import UNNAMED, count_breaches
from sampling import services
from sampling.checks.breaches import flags_of
from sampling.models import Landing, Regulation, Species, Specimen
from tests.landings import land, sized


def test_the_counts_are_those_of_the_records_own_flags(installed):
    green = Species.objects.get(code="NUL")
    dates = {"valid_from": date(2024, 6, 15), "valid_to": date(2024, 6, 16), "source": "test"}
    services.save(Regulation(kind="banned_gear", gear_kind="trap", species=green, **dates))
    services.save(Regulation(kind="banned_gear", gear_kind="other", **dates))
    services.save(Regulation(kind="minimum_cephalothorax", value=80, **dates))
    services.delete(Regulation.objects.get(kind="banned_berried"))
    services.save(Regulation(kind="banned_berried", species=green, valid_from=date(2006, 1, 1), source="test"))
    pick = random.Random(1).choice

    def lobster():
        sizes = {"cephalothorax_mm": pick([None, 64.9, 65, 75, 79]), "tail_mm": pick([None, 109, 129.9, 130])}
        return {
            "species": pick(["SLC", "NUL", "NUE"]),
            "sex": "F",
            "reproductive_state": pick(Specimen.State.values),
        } | sizes

    for number in range(120):
        land(
            f"Boat {number}",
            day=pick(["1993-12-31", "2005-12-31", "2006-01-01", *(f"2024-06-{day}" for day in range(14, 18))]),
            port=pick(["acarau", "natal"]),
            gear=pick(["trap", "trap", "gillnet", "free-diving", "unknown"]),
            catch=pick([[], [("SLC", "whole", 5)], [("NUL", "tail", 5)]]),
            lobsters=[lobster() for _ in range(pick([0, 1, 6]))],
            status=pick(["accepted"] * 5 + ["submitted", "voided"]),
            simulated=pick([False, False, True]),
        )
    flagged, rules = Counter(), list(Regulation.objects.all())
    for each in Landing.objects.filter(status="accepted"):
        for flag in flags_of(each, rules):
            if flag.code != "closed_season":
                key = (each.simulated, each.port.state, each.landed_on.year, flag.code, each.vessel_id)
                flagged[key] += flag.values.get("count", 1)
    counted = {(*cell, vessel): pair[0] for cell, counts in count_breaches() for vessel, pair in counts.items()}
    assert {key: count for key, count in counted.items() if count} == flagged
    assert {key[3] for key in flagged} == {"undersized", "berried", "banned_gear"}


def test_each_share_is_of_those_that_could_have_been_found_in_breach(installed):
    females = [sized(80, sex="F", reproductive_state=state)[0] for state in ("ovigerous", "remains", "not_examined")]
    unjudged = [{"total_mm": 100}, *sized(40, species="NUE")]
    land(lobsters=[*females, *unjudged, {"cephalothorax_mm": 70, "tail_mm": 120}])
    land(gear="gillnet")
    land(gear="unknown")
    land(day="1990-06-01", gear="gillnet", lobsters=sized(60))
    assert {(cell.year, cell.figure): counts for cell, counts in count_breaches()} == {
        (2024, "undersized"): {UNNAMED: (1, 4)},
        (2024, "berried"): {UNNAMED: (1, 2)},
        (2024, "banned_gear"): {UNNAMED: (1, 2)},
    }
