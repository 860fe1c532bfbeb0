from datetime import date

import pytest
from django.db import transaction

from assessment.simulator import Scenario, simulate
from sampling import services
from sampling.importers import IMPORTERS, exporting
from sampling.importers.undoing import undo
from sampling.models import Batch, Landing, Port, Processor, Vessel
from sampling.tables.grids import grids_of
from sampling.tables.header import find_header
from sampling.tables.options import ReadOptions
from tests import records

TABLES = [slug for slug, importer in IMPORTERS.items() if importer.has_table]
HOSTILE = '=HYPERLINK("x"); -1,5'


@pytest.fixture(scope="module")
def simulated_files(tmp_path_factory):
    scenario = Scenario(until=date(2024, 6, 30), survey_years=1, boats=20, ports=1, landings=3, lobsters=3)
    simulation = simulate(scenario)
    simulation.tables["grades"] = simulate(Scenario(date(2023, 12, 31), survey_years=1, boats=20, ports=1)).tables[
        "grades"
    ]
    for kind in ("catch", "index", "trips", "tags"):
        simulation.tables[kind] = simulation.tables[kind].head(5)
    return simulation.write(tmp_path_factory.mktemp("simulated"))


@pytest.fixture
def fill(load, send, decide, simulated_files):
    """Puts something in every table, the awkward cases included."""

    def fill():
        for kind, path in simulated_files.items():
            load(kind, path)
        load("lengths", "mês;CT (cm);n;sexo\n06/2020;20,25;1,234;F\n", species="NUL", series=HOSTILE, source="a\nb")
        load("catch-at-age", "year,2,3\n1965,0.1,0\n", species="NUL")
        load("catch", "year,catch (t),status\n2001,1.234,estimated\n2002,0,partial\n", species="NUE", source=HOSTILE)
        load("exports", "year,ncm,net_kg\n2001,03061100,5\n")
        services.save(processor := Processor(name=HOSTILE, state="RN"))
        services.save(visitor := Vessel(name="@Sol", port=Port.objects.get(code="natal"), registration="007"))
        lobster = records.lobster(sex="F", reproductive_state="remains", moulted=False, tag="-1", tail_mm=140.123)
        samples = [
            records.sample(lobster, lobster, coverage="part", weight_kg=1, species="SLC"),
            records.sample(lobster),
        ]
        for kind, record in (
            ("landings", records.landing(samples=samples, notes=f"{HOSTILE}\n  second line", vessel_name=HOSTILE)),
            ("landings", records.landing(catches=[], samples=[], vessel=visitor.pk, vessel_name="", marambaias=False)),
            ("landings", records.landing(catches=[], catch_known=False, vessel_name="", area="+1")),
            ("landings", records.landing(catches=[records.line(0)], samples=[], vessel_name="")),
            ("fleet-months", records.fleet_month(month="2020-06-01", counts=[])),
            ("declarations", records.declaration(processor, reference="0012")),
        ):
            answer = send(record, kind, "scientist")
            assert answer["http"] == 201, answer
        decide(answer, "accept", kind="declarations")

    return fill


@pytest.fixture
def export_all(tmp_path):
    def export_all(form, language):
        for kind in TABLES:
            with (tmp_path / kind).open("wb") as file:
                assert exporting.export(file, IMPORTERS[kind], form, language) > 0, kind
        return {kind: tmp_path / kind for kind in TABLES}

    return export_all


def rows_of(files):
    contents = {}
    for kind, path in files.items():
        with path.open("rb") as file:
            contents[kind] = sorted((cells for _, cells in grids_of(file)[0].rows()), key=str)
    return contents


@pytest.mark.parametrize(("form", "language"), [("csv", "pt"), ("csv", "en"), ("xlsx", "pt")])
def test_every_table_imports_back_unchanged_here_and_into_an_empty_database(fill, load, export_all, form, language):
    with transaction.atomic():
        fill()
        files = export_all(form, language)
        for kind, path in files.items():
            outcome = load(kind, path)
            assert (outcome.unchanged, outcome.batch) == (outcome.read, None), kind
        transaction.set_rollback(True)
    before = rows_of(files)
    assert not Landing.objects.exists()
    for kind, path in files.items():
        load(kind, path)
    assert rows_of(export_all(form, language)) == before


def test_an_export_brings_back_what_an_undoing_voided(load, tmp_path):
    outcome = load("landings", "date,port,gear,species,form,kg\n2024-06-20,Natal,trap,SLC,whole,4\n")
    with (tmp_path / "out").open("wb") as file:
        exporting.export(file, IMPORTERS["landings"], "csv", "en")
    undo(Batch.objects.get(pk=outcome.batch))
    assert load("landings", tmp_path / "out").created == 1
    assert (Landing.objects.get().status, Landing.objects.get().catch_kg) == ("accepted", 4)


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("kind", TABLES)
def test_each_header_of_a_template_is_read_as_its_own_column(tmp_path, kind, language):
    importer = IMPORTERS[kind]
    with (tmp_path / "out").open("w+b") as file:
        exporting.write_template(file, importer, "xlsx", language)
        header = find_header(grids_of(file), importer.layout, ReadOptions())
    assert [heading.column for heading in header.headings.values()] == exporting.template_columns(importer)
    assert header.missing == []
