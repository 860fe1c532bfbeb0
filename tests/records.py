"""Made-up records as the API takes them, and the findings that variations on them must give."""

from uuid import uuid4


def lobster(**changes):
    return {"species": "SLC", "sex": "M", "cephalothorax_mm": 82.5} | changes


def sample(*specimens, **changes):
    return {"coverage": "whole", "specimens": list(specimens)} | changes


def line(weight_kg=40, species="SLC", form="whole"):
    return {"species": species, "form": form, "weight_kg": weight_kg}


def trip(**changes):
    dates = {"departed_on": "2024-06-18", "landed_on": "2024-06-20"}
    effort = {"gear": "trap", "traps": 100, "fishing_days": 2}
    return {"id": str(uuid4()), "port": "acarau", "vessel_name": "Barco de Teste", **dates, **effort} | changes


def landing(*specimens, **changes):
    return trip(catches=[line()], samples=[sample(*(specimens or [lobster()]))]) | changes


def fleet_month(**changes):
    fleet = {"active_boats": 30, "fishable_days": 24, "counts": [{"day": 3, "boats_out": 0}]}
    return {"id": str(uuid4()), "port": "acarau", "month": "2024-06-01", "gear": "trap", **fleet} | changes


def tag(**changes):
    event = {"event": "release", "tag": "A17", "happened_on": "2024-06-20"}
    return {"id": str(uuid4()), "port": "acarau", **event, **lobster()} | changes


def declaration(processor, **changes):
    return {"id": str(uuid4()), "processor": processor.pk, "received_on": "2024-06-20", **line(900)} | changes


def counts(*pairs):
    return [{"day": day, "boats_out": boats_out} for day, boats_out in pairs]


_SAMPLE = "samples.0.coverage"
_FIRST = "samples.0.specimens.0."
_TAILS = [line(1, form="tail")]

#: The kind, the record, and each finding's code and path. The server and the phone are both held to these.
FINDINGS = [
    ("landings", landing(), {}),
    ("landings", landing(catches=[], samples=[]), {}),
    ("landings", landing(catches=[], catch_known=False), {}),
    ("landings", landing(departed_on="2024-06-20", vessel_name="", traps=None), {}),
    ("landings", landing(lobster(tail_mm=143, total_mm=222, whole_weight_g=480, tail_weight_g=160)), {}),
    ("landings", landing(lobster(cephalothorax_mm=None, tail_mm=140, whole_weight_g=9000), catches=_TAILS), {}),
    ("landings", landing(samples=[sample(lobster(), coverage="part", weight_kg=40)]), {}),
    ("landings", landing(lobster(reproductive_state="ovigerous")), {"state_not_female": _FIRST + "reproductive_state"}),
    ("landings", landing(lobster(cephalothorax_mm=None)), {"no_length": _FIRST + "cephalothorax_mm"}),
    ("landings", landing(landed_on="2199-06-20", departed_on=None), {"future_date": "landed_on"}),
    ("landings", landing(departed_on="2024-06-21"), {"departure_after_landing": "departed_on"}),
    ("landings", landing(catches=[line(), line()]), {"catch_repeated": "catches.1.species"}),
    ("landings", landing(catches=[]), {"sample_without_catch": "samples.0.coverage"}),
    ("landings", landing(samples=[sample(coverage="part")]), {"sample_not_weighed": "samples.0.weight_kg"}),
    ("landings", landing(samples=[sample(weight_kg=40.5)]), {"sample_heavier_than_catch": "samples.0.weight_kg"}),
    (
        "landings",
        landing(catches=[line(), line(5, "NUL")], samples=[sample(weight_kg=6, species="NUL")]),
        {"sample_heavier_than_catch": "samples.0.weight_kg"},
    ),
    (
        "landings",
        landing(catches=[line(), line(5, "NUL")], samples=[sample(weight_kg=30), sample(weight_kg=20, species="SLC")]),
        {"sample_heavier_than_catch": "samples.0.weight_kg"},
    ),
    (
        "landings",
        landing(*[lobster(whole_weight_g=480)] * 3, catches=[line(1)]),
        {"sample_heavier_than_catch": "samples.0.weight_kg"},
    ),
    ("landings", landing(lobster(cephalothorax_mm=8.25, tail_mm=143)), {"centimetres": _FIRST + "cephalothorax_mm"}),
    ("landings", landing(lobster(total_mm=22)), {"centimetres": _FIRST + "total_mm"}),
    ("landings", landing(lobster(cephalothorax_mm=825)), {"implausible_size": _FIRST + "cephalothorax_mm"}),
    ("landings", landing(lobster(cephalothorax_mm=20)), {"implausible_size": _FIRST + "cephalothorax_mm"}),
    ("landings", landing(lobster(whole_weight_g=4800)), {"out_of_proportion": _FIRST + "whole_weight_g"}),
    ("landings", landing(lobster(species="NUL")), {"species_not_landed": "catches"}),
    ("landings", landing(catches=[line(400.5)]), {"implausible_catch_rate": "catches"}),
    ("landings", landing(departed_on="2024-03-06", landed_on="2024-06-05"), {"swapped_date": "departed_on"}),
    ("landings", landing(departed_on="2024-06-05", landed_on="2024-09-06"), {"swapped_date": "landed_on"}),
    ("landings", landing(*[lobster()] * 80), {}),
    ("landings", landing(*[lobster()] * 12), {"sample_does_not_fit": _SAMPLE}),
    ("landings", landing(*[lobster()] * 12, catches=[line(1)]), {"sample_does_not_fit": _SAMPLE}),
    ("landings", landing(catches=_TAILS), {"cephalothorax_of_tails": _SAMPLE}),
    ("landings", landing(*[lobster()] * 3, catches=[line(2) | {"number": 2}]), {"more_measured_than_landed": _SAMPLE}),
    ("landings", landing(catches=[line() | {"number": 3}]), {"implausible_mean_weight": "catches.0.weight_kg"}),
    ("landings", landing(samples=[sample(lobster(), weight_kg=2)]), {"not_the_whole_catch": _SAMPLE}),
    ("landings", landing(samples=[sample()]), {"sample_empty": _SAMPLE}),
    ("trips", trip(fishing_days=10), {}),
    ("trips", trip(gear="free-diving", traps=None, fishing_days=4), {"fishing_beyond_trip": "fishing_days"}),
    ("trips", trip(departed_on="2023-06-18"), {"long_trip": "departed_on"}),
    ("tags", tag(cephalothorax_mm=8), {"centimetres": "cephalothorax_mm"}),
    ("fleet-months", fleet_month(), {}),
    ("fleet-months", fleet_month(month="2199-06-01", counts=[]), {"future_date": "month"}),
    ("fleet-months", fleet_month(counts=counts((31, 1))), {"beyond_month": "counts.0.day"}),
    ("fleet-months", fleet_month(counts=counts((3, 1), (3, 2))), {"day_repeated": "counts.1.day"}),
    ("fleet-months", fleet_month(counts=counts((3, 31))), {"more_out_than_active": "counts.0.boats_out"}),
]
