"""From measured lobsters to a published limit, with the real size-structured model."""

import json

import numpy as np
import pytest

from assessment.services import derivation
from assessment.simulator.sized import by_size
from sampling import services
from sampling.importers.undoing import undo
from sampling.models import Batch
from tests import sampled_stock
from tests.reports.reading import published

#: The boats that 15 lobsters each are measured from.
BOATS = {2021: 20, 2022: 2, 2023: 20}


@pytest.mark.slow
def test_smaller_lobsters_alone_lower_the_published_limit(installed, load, approved_run_of):
    known = by_size(np.random.default_rng(2), peak_f=0.4)
    tables = {name: table.assign(year=table["year"] - 2) for name, table in known.tables.items()}
    analysis = sampled_stock.create(
        catch=tables["catch"].groupby("year")["catch"].sum().to_dict(),
        index=tables["index"].set_index("year")["value"].to_dict(),
    )
    analysis.settings = known.settings | sampled_stock.QUICK
    services.save(analysis)
    sampled_stock.tag(load)

    def measure(scale):
        rows = ["date,port,vessel,gear,species,sex,CL"]
        for year, boats in BOATS.items():
            classes = tables["lengths"].query(f"year == {year} and gear == 'trap'")
            lobsters = classes.sample(15 * boats, weights="count", replace=True, random_state=1)
            for at, (sex, mm) in enumerate(zip(lobsters["sex"], scale * lobsters["length_mid"], strict=True)):
                rows.append(f"{year}-06-20,Acaraú,Boat {at % boats},trap,SLC,{sex},{mm:.1f}")
        batch = load("specimens", "\n".join(rows), review="none").batch
        derivation.derive(analysis.stock)
        return Batch.objects.get(pk=batch)

    batch = measure(1)
    before = published(approved_run_of(analysis)).parts.get()
    undo(batch)
    measure(0.85)
    report = published(approved_run_of(analysis), correction_en="Other samples.")
    after = report.parts.get()

    for name in ("catch", "index"):
        assert before.run.snapshot.inputs.tables[name] == after.run.snapshot.inputs.tables[name]
    assert after.method == "size-structured"
    assert after.catch_limit_t < 0.97 * before.catch_limit_t
    assert after.b_bmsy < 0.9 * before.b_bmsy

    assert "the values of 2022 come from fewer than 3 vessels" in report.document.model_dump_json()
    given_out = json.loads(report.file("numbers.json"))["runs"][0]["tables"]
    assert [name for name, rows in given_out.items() if "observed" in rows[0]] == ["index_fit"]
