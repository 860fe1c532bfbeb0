"""What a worker and a scientist do with the imported records, one step at a time. `sizes.py` calls it.

python benchmarks/scale/steps.py FOLDER STEP
"""

import json
import sys
import time
from datetime import date
from pathlib import Path

from harness import set_up_django, use_home

if __name__ == "__main__":
    FOLDER = Path(sys.argv[1])
    use_home(FOLDER / "home")
    set_up_django()

from assessment.derived import dashboard_sums as summaries
from assessment.derived import fitting
from assessment.methods.presenting.summarising import MODELS, TOPICS
from assessment.models import Analysis, Run, SpawningSeason, Stock, StockCatch
from assessment.services import derivation, execution, reruns, series
from assessment.services.stocks import create_stock, link_series
from assessment.services.usual_analyses import add_usual_analyses
from monitoring import demo
from monitoring.demo import green_biology, green_lobster, red_lobster
from monitoring.models import User
from monitoring.roles import Role
from reports.compliance import release
from reports.models import Draft
from reports.services import save_draft
from sampling import services
from sampling.importers import ImportOptions, import_file
from sampling.models import CatchSeries, IndexSeries, Landing, Measure, Species, Status, Synonym
from sampling.services import records

_OTHER_FILES = ("catch", "index", "fleet-months", "trips", "tags", "declarations", "exports", "grades", "grade-keys")
_WITH_PAGES_OF_THEIR_OWN = ("yield-per-recruit", "catch-curve", "equilibrium")


def set_up() -> None:
    """The stocks, and the files that are the same at both sizes."""
    green_biology.add(green_lobster.create())
    names = {"slug": red_lobster.SLUG, "name_pt": "Simulação", "name_en": "Simulation"}
    create_stock(stock := Stock(**names, species=Species.objects.get(code="SLC"), weight_basis="whole", simulated=True))
    for kind in _OTHER_FILES:
        for each in import_file(kind, FOLDER / f"{kind}.csv", ImportOptions(simulated=True)).series:
            link_series(stock, each)
    for given, gives in ((Measure.TAIL, Measure.CEPHALOTHORAX), (Measure.CEPHALOTHORAX, Measure.WHOLE_WEIGHT)):
        services.save(fitting.propose(stock, given, gives, "").conversion)
    services.save(SpawningSeason(species=stock.species, stock=stock, months="5-7", source="-", simulated=True))
    services.save(Synonym(scope="port", written="natal rn", meaning="natal"))
    demo.reset_accounts()
    reruns.collect_changes()


def derived_tables() -> None:
    derivation.derive(_stock())


def add_analyses() -> None:
    add_usual_analyses(_stock(), topics=[*TOPICS, MODELS])


def snapshots() -> None:
    """Of every analysis of the stock."""
    for analysis in _stock().analyses.all():
        reruns.refresh(analysis, ring=False)


def dashboard_sums() -> None:
    assert summaries.refresh()


def public_shares() -> None:
    assert release.refresh()


def cpue_fit() -> None:
    assert _fit(_traps()).has_estimates


def publish() -> None:
    """Gives the pages something to show: a queue to review, two runs to compare, a report, a draft and a limit."""
    stock, scientist = _stock(), User.objects.get(username=Role.SCIENTIST)
    landing = Landing.objects.filter(gear__kind="trap").earliest("pk")
    records.decide(landing, Status.RETURNED, scientist, landing.revision, "Check the weight.")
    # The status is set directly, as deciding on thousands one by one would take minutes.
    last_day = Landing.objects.filter(landed_on__gte=date(2025, 10, 25))
    last_day.update(status=Status.SUBMITTED)
    Run.objects.filter(state=Run.State.QUEUED).delete()
    _fit(_traps())
    link_series(stock, IndexSeries.objects.get(derivation=series.index_key(_traps())))
    survey = CatchSeries.objects.get(derivation=series.catch_key(stock, "survey"))
    services.save(StockCatch(stock=stock, series=survey, first_year=2016))
    analyses = execution.analyses_in_order(stock, lambda step: None)
    runs = [_fit(each) for each in analyses if demo.is_reported(each) or each.method_name in _WITH_PAGES_OF_THEIR_OWN]
    demo.publish_first_report(runs)
    save_draft(Draft(), Run.objects.exclude(review=None), scientist)
    demo.add_limits_and_targets()


def _stock() -> Stock:
    return Stock.objects.get(slug=red_lobster.SLUG)


def _traps() -> Analysis:
    return _stock().analyses.get(method_name="cpue", gear_kind="trap")


def _fit(analysis: Analysis) -> Run:
    return execution.bring_up_to_date(analysis, lambda step: None)


if __name__ == "__main__":
    processor, wall = time.process_time(), time.perf_counter()
    globals()[sys.argv[2]]()
    print(json.dumps([time.process_time() - processor, time.perf_counter() - wall]))
