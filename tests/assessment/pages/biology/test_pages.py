import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessment.inputs.queries import inputs_of
from assessment.models import Analysis, GrowthCurve, MaturityOgive, PublishedValue, Run, SpawningSeason, SuppliedTable
from assessment.services import execution, reruns
from monitoring.demo import green_biology
from sampling import services

AGES = "Idade;Comprimento total (cm)\n" + "".join(
    f"{age};{40 * (1 - 0.75**age) + (age % 2 - 0.5) / 10:.2f}\n".replace(".", ",") for age in range(1, 13)
)


@pytest.fixture
def client(client_of):
    return client_of("scientist")


@pytest.fixture
def upload(client):
    def upload(analysis, content, **fields):
        file = SimpleUploadedFile("idades.csv", content.encode("cp1252"))
        return client.post(
            "/admin/assessment/suppliedtable/add/",
            {"analysis": analysis.pk, "file": file, "source": "<b>mine</b>"} | fields,
        )

    return upload


def test_the_button_adds_analyses_whose_results_then_show(client, sampled, ran):
    ran(sampled.analyses.get())
    assert "Analyses added" in client.post("/stocks/argus/biology/", follow=True).text
    run = ran(sampled.analyses.get(method_name="maturity"))
    assert run.summary.reading.en in client.get("/stocks/argus/biology/").text
    page = client.get(run.get_absolute_url()).text
    (figure,) = re.findall(r'<img src="(/runs/[^"]+)"', page)
    assert (client.get(figure).status_code, client.get(figure.replace("ogive", "years")).status_code) == (200, 404)
    assert "Resting females look immature" in page


def test_months_that_are_none_are_refused_on_editing(client, add):
    for row in (add("maturity"), SpawningSeason.objects.get()):
        page = client.post(f"/admin/assessment/{row._meta.model_name}/{row.pk}/change/", {"months": "13"})
        assert "Write the months by number" in page.text


class TestAdoption:
    def test_it_reruns_what_uses_the_value_and_retires_the_one_before(self, client, sampled, add, ran):
        older = MaturityOgive(species=sampled.species, stock=sampled, measure="cephalothorax_mm", l50_mm=70, source="x")
        services.save(older)
        indicators, maturity = add("length-indicators", sex="F"), ran(add("maturity"))
        before = ran(indicators)
        for _ in range(2):
            page = client.post(f"/runs/{maturity.pk}/adopt/", {"comment": "<i>ours</i>"}, follow=True).text
        assert f"Adopted from run {maturity.pk}" in page
        assert "&lt;i&gt;ours" in page
        assert [row.active for row in sampled.maturityogive_rows.all()] == [False, True]
        assert "is in use" in client.post(f"/runs/{maturity.pk}/", {"decision": "rejected", "comment": "No."}).text
        assert reruns.is_waiting(indicators)
        l50s = [run.settings["l50"] for run in (before, ran(indicators))]
        assert l50s == [70, pytest.approx(maturity.result.estimates["l50"].value, abs=0.01)]

    def test_a_failed_check_takes_a_reason_and_a_rejected_run_is_refused(self, client, sampled, add, ran):
        run = ran(add("growth-review", {"max_length": 146.9}, sex="F"))
        assert "takes a reason" in client.post(f"/runs/{run.pk}/adopt/", {"comment": " "}).text
        client.post(f"/runs/{run.pk}/", {"decision": "rejected", "comment": "Too few studies."})
        assert "cannot be adopted" in client.post(f"/runs/{run.pk}/adopt/", {"comment": "It will do."}).text
        assert not sampled.growthcurve_rows.exists()

    def test_a_simulated_estimate_never_reaches_a_real_stock(self, client, add, ran, upload):
        upload(analysis := add("growth-age"), AGES, measure="total_mm", simulated="on")
        page = client.post(f"/runs/{ran(analysis).pk}/adopt/", {"comment": "x"}).text
        assert "cannot be adopted for a real stock" in page
        assert not GrowthCurve.objects.exclude(run=None).exists()

    def test_a_table_of_one_sex_gives_that_sex_s_curve(self, client, argus, add, ran, upload):
        content = AGES.replace("\n", ";fêmea\n").replace(";fêmea", ";Sexo", 1)
        upload(analysis := add("growth-age"), content, measure="total_mm")
        client.post(f"/runs/{ran(analysis).pk}/adopt/", {"comment": "x"})
        assert argus.growthcurve_rows.get().sex == "F"

    def test_it_keeps_the_kind_of_length_of_its_table(self, client, argus, add, ran, upload):
        upload(analysis := add("growth-age", sex="M"), AGES, measure="total_mm")
        client.post(f"/runs/{ran(analysis).pk}/adopt/", {"comment": "x"})
        curve = argus.growthcurve_rows.get()
        assert (curve.sex, curve.measure, curve.linf_mm) == ("M", "total_mm", pytest.approx(400, abs=1))
        assert "&lt;b&gt;mine" in client.get(curve.run.get_absolute_url()).text


@pytest.mark.parametrize(
    ("content", "fields", "message"),
    [
        (AGES, {"measure": "cephalothorax_mm"}, "kind of length (total length) is not the one chosen"),
        (AGES, {"measure": "total_mm", "unit": "mm"}, "alike in both"),
        ("age,length\n1,30\n", {"measure": "total_mm"}, "state the unit"),
        ("age,length (mm)\n1,30\n", {"measure": "total_mm"}, "Check the unit and the kind"),
        ("age,length (mm)\n1,30\n", {}, "needs their kind"),
        ("age,length (mm)\n1,30\n2,abc\n", {"measure": "total_mm"}, "idades.csv, line 3"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_cause(add, upload, content, fields, message):
    assert message in upload(add("growth-age"), content, **fields).text
    assert not SuppliedTable.objects.exists()


def test_a_supplied_table_is_narrowed_to_the_gear(add, upload):
    analysis = add("catch-curve", gear_kind="trap")
    upload(analysis, "CL (mm),count,petrecho\n80,5,Armadilha\n80,9,mergulho\n", measure="cephalothorax_mm")
    assert [row["count"] for row in inputs_of(analysis).tables["lengths"]] == [5]


def test_a_scientist_chooses_the_points_and_gives_the_choice_back(client, sampled, add, ran):
    automatic = ran(add("catch-curve", {"m": 0.3}, sex="F"))

    def choose(**fields):
        client.post(f"/runs/{automatic.pk}/points/", fields)
        execution.execute(Run.objects.first().pk)
        return Run.objects.first()

    assert choose(first="112.5", last="92.5") == choose(first="92.5", last="97.5") == automatic
    assert choose(first="92.5", last="112.5").result.frame("points")["used"].sum() == 5
    again = choose(automatic="")
    assert (again.analysis.settings, again.result.estimates) == ({"m": 0.3}, automatic.result.estimates)
    Analysis.objects.update(settings={"m": -1})  # As if a release had narrowed what it takes.
    assert choose(first="92.5", last="112.5") == again


class TestHistoricalStock:
    @pytest.fixture
    def historical(self, stock):
        green_biology.add(stock)
        return stock

    def test_its_results_stand_beside_the_published_values(self, client, historical, ran):
        analysis = historical.analyses.get(method_name="cohort-survival")
        services.save(PublishedValue(analysis=analysis, quantity="z", year=1950, value=1.5, source="<u>x</u>"))
        cells = re.sub(r"(<[^>]+>|\s)+", " ", client.get(ran(analysis).get_absolute_url()).text)
        assert "Total mortality, Z 0.94 0.96 0.77 to 1.15 Fonteles-Filho 1979" in cells
        assert "Z, 1950 1.50 – &lt;u&gt;x" in cells

    def test_lengths_are_converted_to_those_of_the_fecundity_equation(self, historical, ran):
        run = ran(historical.analyses.get(method_name="egg-production"))
        assert (run.snapshot.inputs.unit.en, run.result.estimates["mean_length"].value) == (
            "mm CL",
            pytest.approx(67, abs=1),
        )

    def test_the_size_limits_page_answers_and_refuses(self, client, historical, ran):
        address = f"/stocks/{historical.slug}/what-if/"
        assert "It takes a yield per recruit" in client.get(address).text
        ran(historical.analyses.get(method_name="yield-per-recruit"))
        assert "The minimum in force is 178.2 mm TL" in client.get(address).text
        assert "little would change" in client.get(address, {"minimum": 100}).text
        assert "above today" in client.get(address, {"minimum": "200,5"}).text
        page = client.get(address, {"minimum": "200,125", "lang": "pt"})
        assert client.get(f"{address}pt/limits.svg?{page.context['query']}").status_code == 200
        client.cookies.pop("django_language")
        assert "must be above the minimum" in client.get(address, {"minimum": 200, "maximum": 150}).text
