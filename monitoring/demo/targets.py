"""Sampling targets for the simulated fishery. They are made up, and marked so."""

from datetime import date

from django.db.models import Min

from assessment.simulator import Scenario
from sampling import services
from sampling.models import Landing, SamplingTarget

#: One landing's lobsters. The simulated samplers measure a landing now and then, so some months fall short.
_LOBSTERS = Scenario.lobsters


def add() -> None:
    """One for each port and kind of gear with simulated landings, unless there have been simulated targets before."""
    if SamplingTarget.history.filter(simulated=True).exists():
        return
    strata = Landing.objects.filter(simulated=True).values_list("port", "gear__kind").annotate(Min("landed_on"))
    targets = [
        SamplingTarget(
            port_id=port,
            gear_kind=kind,
            landings=Scenario.landings,
            lobsters=_LOBSTERS,
            first_month=date(first.year, 1, 1),
            simulated=True,
        )
        for port, kind, first in strata.order_by("port", "gear__kind")
    ]
    services.create_all(targets, reason="manzua demo")
