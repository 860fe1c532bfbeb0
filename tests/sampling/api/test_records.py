from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from sampling import services
from sampling.models import Change, Landing, LogEntry, Port, Specimen, Vessel
from tests.records import fleet_month, landing, lobster, tag, trip


def changes():
    return Change.objects.filter(subject="sampling.landing").count()


class TestSending:
    def test_twice_makes_one_record(self, api_of):
        record, client = landing(), api_of("sampler")
        assert [client.post("/api/v1/landings/", record).status_code for _ in range(2)] == [201, 200]
        assert [model.objects.count() for model in (Landing, Specimen, Vessel, LogEntry)] == [1, 1, 1, 1]

    @pytest.mark.django_db(transaction=True)
    def test_at_the_same_moment_makes_one_record_and_one_vessel(self, api_of):
        same = landing()
        jobs = [(api_of("sampler"), record) for record in [same] * 4 + [landing(), landing()]]

        def post(job):
            try:
                return job[0].post("/api/v1/landings/", job[1]).status_code
            finally:
                connection.close()

        with ThreadPoolExecutor(6) as pool:
            assert sorted(pool.map(post, jobs)) == [200] * 3 + [201] * 3
        assert (Landing.objects.count(), Vessel.objects.count()) == (3, 1)

    def test_a_late_retry_undoes_neither_an_edit_nor_a_decision(self, send, decide):
        record = landing()
        decide(send(record), "return", "Check.")
        assert send(record)["status"] == "returned"
        send(record, role="scientist", revision=2, traps=90)
        retried = send(record)
        assert (retried["http"], retried["traps"], retried["revision"]) == (200, 90, 3)

    def test_conflicting_edits_are_reported_and_not_overwritten(self, send):
        record = landing()
        send(record)
        assert send(record, revision=1, traps=90)["revision"] == 2
        answer = send(record, revision=1, traps=80)
        assert (answer["http"], answer["errors"][0]["code"], answer["current"]["traps"]) == (409, "conflict", 90)
        assert Landing.objects.get().traps == 90

    @pytest.mark.parametrize(
        ("kind", "make"), [("landings", landing), ("trips", trip), ("fleet-months", fleet_month), ("tags", tag)]
    )
    def test_what_is_read_can_be_sent_back_unchanged(self, send, kind, make):
        stored = send(make(), kind)
        del stored["http"]
        assert send(stored, kind) == stored | {"http": 200}

    def test_500_specimens_arrive_in_order_in_few_queries(self, send, user_with):
        lengths = [60 + step / 10 for step in range(500)]
        user_with("sampler")
        with CaptureQueriesContext(connection) as queries:
            answer = send(landing(*(lobster(cephalothorax_mm=length) for length in lengths)))
        assert [each["cephalothorax_mm"] for each in answer["samples"][0]["specimens"]] == lengths
        assert len(queries) < 100

    def test_a_retry_still_knows_a_vessel_that_was_renamed(self, send):
        record = landing()
        send(record)
        vessel = Vessel.objects.get()
        vessel.name = "Its Proper Name"
        services.save(vessel)
        assert (send(record)["http"], Vessel.objects.count()) == (200, 1)
        assert send(record, revision=1, vessel=vessel.pk, vessel_name="Another")["errors"][0]["path"] == "vessel_name"

    def test_no_catch_is_zero_and_an_unweighed_one_is_unknown(self, send):
        send(landing(catches=[], samples=[]))
        send(landing(catches=[], catch_known=False))
        assert [each.catch_kg for each in Landing.objects.order_by("pk")] == [0, None]

    def test_effort_is_in_the_gears_own_unit(self, send):
        diving = trip(gear="compressor-diving", traps=None, divers=3, dive_hours="2,5")
        answers = [send(record, "trips") for record in (trip(), diving, trip(traps=None))]
        assert [(each["effort"], each["days_at_sea"]) for each in answers] == [(200, 3), (15, 3), (None, 3)]

    def test_a_vessel_named_on_the_spot_is_unconfirmed_and_never_a_guess(self, send):
        send(landing())
        assert not Vessel.objects.get().confirmed
        Vessel.objects.create(name="barco de teste", port=Port.objects.get(code="acarau"))
        assert send(landing())["errors"][0]["code"] == "vessel_ambiguous"

    @pytest.mark.parametrize(
        ("record", "path"),
        [
            (landing(lobster(), lobster(cephalothorax_mm="8o,5")), "samples.0.specimens.1.cephalothorax_mm"),
            (landing(lobster(cephalothorax_mm="nan")), "samples.0.specimens.0.cephalothorax_mm"),
            (landing(lobster(cephalothorax_mm=True)), "samples.0.specimens.0.cephalothorax_mm"),
            (landing(lobster(tial_mm=140)), "samples.0.specimens.0.tial_mm"),
            (landing(lobster(species=["SLC"])), "samples.0.specimens.0.species"),
            (landing(net_length_m="1.200"), "net_length_m"),
            (landing(landed_on="03/04/2024"), "landed_on"),
            (landing(traps="1.000"), "traps"),
            (landing(traps=0), "traps"),
            (landing(vessel=10**30), "vessel"),
            (landing(notes="a\0b"), "notes"),
            (landing(samples="none"), "samples"),
            (landing(samples=[None]), "samples.0"),
            (trip(), "catches"),
        ],
    )
    def test_a_bad_value_is_named_by_its_path(self, send, record, path):
        answer = send(record)
        assert (answer["http"], [error["path"] for error in answer["errors"]]) == (400, [path])


class TestDeciding:
    def test_only_what_touches_accepted_data_is_announced(self, send, decide):
        record = landing()
        send(record)
        stored = send(record, revision=1, traps=90)
        assert changes() == 0
        for _ in range(2):
            decide(stored, "accept")
        assert changes() == 1
        edited = send(record, role="scientist", revision=3, traps=80)
        assert (edited["status"], changes()) == ("accepted", 2)
        send(record, role="scientist", revision=4, traps=80)
        assert changes() == 2
        assert (decide(edited, "void", "A test.")["status"], changes()) == ("voided", 3)

    def test_a_decision_is_on_the_revision_that_was_seen(self, send, decide):
        record = landing()
        seen = send(record)
        send(record, revision=1, traps=90)
        assert decide(seen, "accept")["http"] == 409

    def test_a_return_is_not_lost_to_a_stale_acceptance_or_edit(self, send, decide):
        record = landing()
        seen = send(record)
        decide(seen, "return", "Which boat?")
        assert (decide(seen, "accept")["http"], send(record, revision=1, traps=90)["http"]) == (409, 409)

    def test_a_repeated_acceptance_does_not_undo_a_later_return(self, send, decide):
        seen = send(landing())
        decide(decide(seen, "accept"), "return", "On second thought.")
        assert decide(seen, "accept")["status"] == "returned"

    def test_a_returned_record_tells_why_and_can_be_sent_back_as_it_is(self, send, decide, api_of):
        record = landing()
        assert decide(send(record), "return")["errors"][0]["path"] == "comment"
        decide(send(record), "return", "Is the weight right?")
        (summary,) = api_of("sampler").get("/api/v1/profile/").json()["records"]
        assert (summary["status"], summary["comment"]) == ("returned", "Is the weight right?")
        assert send(record, revision=2)["status"] == "submitted"

    def test_the_history_keeps_who_and_the_old_values(self, send, decide, api_of):
        record = landing()
        send(record)
        decide(send(landing(lobster(cephalothorax_mm=90), id=record["id"], revision=1), role="scientist"), "accept")
        log = api_of("sampler").get(f"/api/v1/landings/{record['id']}/history/").json()
        assert [(each["action"], each["by"]) for each in log] == [
            ("submitted", "sampler"),
            ("edited", "scientist"),
            ("accepted", "scientist"),
        ]
        assert log[0]["content"]["samples"][0]["specimens"][0]["cephalothorax_mm"] == 82.5

    def test_a_voided_record_stays_and_is_final(self, send, decide, api_of):
        record = landing()
        voided = decide(send(record), "void", "Entered twice.", role="sampler")
        assert (send(record, role="scientist", revision=1, traps=9)["http"], decide(voided, "accept")["http"]) == (
            403,
            409,
        )
        assert api_of("scientist").delete(f"/api/v1/landings/{record['id']}/").status_code == 405


class TestASampler:
    def test_cannot_alter_or_void_an_accepted_record(self, send, decide):
        record = landing()
        accepted = decide(send(record), "accept")
        assert "already accepted" in send(record, revision=1, traps=90)["errors"][0]["message"]
        assert decide(accepted, "void", "No.", role="sampler")["http"] == 403
        assert (Landing.objects.get().traps, Landing.objects.get().status) == (100, "accepted")

    def test_neither_sees_nor_touches_another_port(self, send, decide, api_of, client_of):
        other = send(landing(port="natal", vessel_name="Segredo", area="Risca Secreta"), role="scientist")
        decide(other, "return", "Segredo")
        client = api_of("sampler")
        for address in (
            "landings/",
            "landings/?port=natal",
            "vessels/",
            "profile/",
            f"landings/{other['id']}/",
            f"landings/{other['id']}/history/",
        ):
            assert "Segredo" not in (text := client.get(f"/api/v1/{address}").text)
            assert "Secreta" not in text
        assert "Segredo" not in client_of("sampler").get("/records/landings/?status=returned&port=natal").text
        assert client_of("sampler").get(f"/records/landings/{other['id']}/").status_code == 404
        assert send(landing(port="natal"))["errors"][0]["code"] == "not_your_port"
        assert send(landing(id=other["id"], revision=1))["http"] == 403
        assert send(landing(vessel=other["vessel"]))["errors"][0]["path"] == "vessel"


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("", 3),
        ("status=accepted", 1),
        ("port=natal", 1),
        ("date_from=2024-07-01", 1),
        ("doubtful=true", 1),
        ("species=NUL", 0),
        ("gear=trap&page_size=2", 2),
    ],
)
def test_filters_and_pages(send, decide, api_of, query, found):
    decide(send(landing()), "accept")
    send(landing(lobster(cephalothorax_mm=8), departed_on=None, landed_on="2024-07-20"))
    send(landing(port="natal"), role="scientist")
    assert len(api_of("scientist").get(f"/api/v1/landings/?{query}").json()["results"]) == found


def test_the_schema_is_valid_and_its_docs_load_nothing_from_elsewhere(db, client, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/landings/" in client.get("/api/v1/schema/?format=json").json()["paths"]
    assert "//" not in client.get("/api/v1/docs/").text


@pytest.mark.parametrize(
    ("address", "body", "status"),
    [
        ("landings", "{}", 404),
        ("landings/?prot=natal", None, 400),
        ("landings/?doubtful=yes", None, 400),
        ("landings/?vessel=1.5", None, 400),
        ("vessels/?confirmed=no", None, 400),
        ("landings/?updated_since=0001-01-01T00:00:00%2B14:00", None, 400),
        ("landings/", '{"\\ud800": 1}', 400),
        ("landings/", "{", 400),
        pytest.param("landings/", "[" * 200_000, 413, id="deep"),
        pytest.param("landings/", " " * 4_000_000, 413, id="large"),
    ],
)
def test_a_malformed_request_gets_an_error_in_the_usual_shape(client_of, address, body, status):
    answer = client_of("sampler").generic(
        "POST" if body else "GET", f"/api/v1/{address}", body or "", "application/json"
    )
    assert (answer.status_code, set(answer.json()["errors"][0])) == (status, {"code", "path", "message"})
