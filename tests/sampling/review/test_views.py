from django.db import connection
from django.test.utils import CaptureQueriesContext

from sampling.models import Landing
from tests.records import landing, lobster

QUEUE = "/records/landings/"


def chosen(*records):
    return [f"{record['id']}:{record['revision']}" for record in records]


def statuses():
    return list(Landing.objects.order_by("pk").values_list("status", flat=True))


def test_doubtful_records_come_first_and_unseen_warnings_before_acknowledged_ones(send, client_of):
    small = lobster(cephalothorax_mm=8)
    send(landing(vessel_name="Clean"))
    send(landing(small, small, vessel_name="Seen", acknowledged=["centimetres:cephalothorax_mm:8"]))
    send(landing(small, vessel_name="Unseen"))
    page = client_of("scientist").get(QUEUE)
    assert [entry["record"].vessel_name for entry in page.context["entries"]] == ["Unseen", "Seen", "Clean"]
    assert "Lobster 1, Cephalothorax (mm): 8 looks like centimetres" in page.text


def test_bulk_accept_leaves_a_record_that_changed_meanwhile(send, client_of):
    second = landing(vessel_name="Second")
    shown = [send(landing()), send(second)]
    send(second, revision=1, traps=90)
    page = client_of("scientist").post(QUEUE, {"chosen": chosen(*shown), "status": "accepted"}, follow=True)
    assert statuses() == ["accepted", "submitted"]
    assert "Second” changed while you were looking" in page.text
    assert page.redirect_chain == [(f"{QUEUE}#main", 302)]


def test_returning_takes_a_comment_which_the_sampler_reads(send, client_of):
    data = {"chosen": chosen(send(landing())), "status": "returned"}
    assert "Say why" in client_of("scientist").post(QUEUE, data).text
    assert statuses() == ["submitted"]
    client_of("scientist").post(QUEUE, data | {"comment": "<b>Which boat?"})
    assert "&lt;b&gt;Which boat?" in client_of("sampler").get(QUEUE, {"status": "returned"}).text


def test_a_sampler_does_not_accept(send, client_of):
    assert (
        client_of("sampler").post(QUEUE, {"chosen": chosen(send(landing())), "status": "accepted"}).status_code == 403
    )
    assert statuses() == ["submitted"]


def test_a_records_page_shows_what_each_edit_changed(send, client_of):
    record = landing(lobster(cephalothorax_mm=70), lobster(cephalothorax_mm=8), lobster())
    send(record)
    send(
        landing(
            lobster(cephalothorax_mm=70), lobster(cephalothorax_mm=80), lobster(), id=record["id"], revision=1, traps=90
        )
    )
    _, (_, changes) = client_of("scientist").get(f"{QUEUE}{record['id']}/").context["history"]
    assert [(each.label, each.before[-3:], each.after[-2:]) for each in changes] == [
        ("Traps in the water", "100", "90"),
        ("Lobster", ": 8", "80"),
    ]


def test_the_queue_takes_as_many_queries_for_ten_records_as_for_one(send, client_of):
    client, counts = client_of("scientist"), []
    for more in (1, 9):
        for _ in range(more):
            send(landing())
        with CaptureQueriesContext(connection) as queries:
            client.get(QUEUE)
        counts.append(len(queries))
    assert counts[0] == counts[1]
