"""Made-up landings, stored the way the services store them but many at a time and with no checks."""

from datetime import date

from sampling import services
from sampling.models import Gear, Landing, LogEntry, Port, Species, Vessel
from sampling.services import writing


def vessel(name, port="acarau", **fields):
    known = Vessel.objects.filter(name=name, port__code=port).first()
    if known is None:
        services.save(known := Vessel(name=name, port=Port.objects.get(code=port), **fields))
    return known


def land(boat=None, day="2024-06-20", port="acarau", gear="trap", catch=(), lobsters=(), simulated=False, **fields):
    """`catch` has a species, a form and kilograms for each line; `lobsters` has each one's fields."""
    species = {each.code: each for each in Species.objects.all()}
    specimens = [{"sex": "M", **each, "species": species[each.get("species", "SLC")]} for each in lobsters]
    record = Landing.build(
        {
            "port": Port.objects.get(code=port),
            "gear": Gear.objects.get(code=gear),
            "vessel": vessel(boat, port) if boat else None,
            "landed_on": date.fromisoformat(day),
            "catches": [{"species": species[code], "form": form, "weight_kg": kg} for code, form, kg in catch],
            "samples": [{"coverage": "unstated", "specimens": specimens}] if specimens else [],
            **fields,
        }
    )
    record.status, record.simulated = fields.get("status", "accepted"), simulated
    writing.write([writing.Version(record)], LogEntry.Action.IMPORTED, None)
    return record


def sized(*lengths, **fields):
    return [{"cephalothorax_mm": length, **fields} for length in lengths]
