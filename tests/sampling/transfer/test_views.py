import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from sampling.importers import background
from sampling.models import Batch, Landing, StoredFile
from sampling.tables import limits

FILE = "Data;Porto;Espécie;Tam\n20/06/2024;<b>Redonda</b>;SLC;80,5\n".encode()


@pytest.fixture
def client(client_of):
    return client_of("scientist")


@pytest.fixture
def upload(client):
    def upload(content=FILE, kind="specimens", name='a"b.csv'):
        answer = client.post("/files/", {"kind": kind, "file": SimpleUploadedFile(name, content)})
        background.work(Batch.objects.first().pk)
        return client.get(answer.url)

    return upload


@pytest.fixture
def press(client):
    """Sends the page's form as it stands, with some changes, and lets a worker act on it."""

    def press(page, button, **changes):
        batch, initial = page.context["batch"], page.context["form"].initial
        data = {name: value for name, value in initial.items() if value} | {"turn": batch.turn, button: ""}
        client.post(batch.get_absolute_url(), data | changes)
        background.work(batch.pk)
        return client.get(batch.get_absolute_url())

    return press


def test_a_file_is_explained_previewed_imported_remembered_and_undone(client, upload, press):
    page = press(upload(), "check", column_3="cephalothorax_mm")
    assert "&lt;b&gt;Redonda" in page.text
    assert "<b>" not in page.text
    assert "--value" not in page.text
    page = press(page, "check", value_0="icapui")
    assert ("Mean cephalothorax (mm)</dt><dd>80.50" in page.text, Landing.objects.count()) == (True, 0)
    batch = press(page, "confirm").context["batch"]
    assert (Landing.objects.get().port.code, Landing.objects.get().created_by.username) == ("icapui", "scientist")
    assert client.get(f"/files/{batch.pk}/original/").getvalue() == FILE
    assert upload(FILE.replace(b"20/06", b"21/06")).context["batch"].state == "checked"
    client.post(f"/files/{batch.pk}/undo/")
    assert Landing.objects.get().status == "voided"


def test_only_what_was_previewed_is_imported(upload, press):
    page = upload(b"date,port,species,CL\n2024-06-20,Natal,SLC,80\n")
    assert press(page, "confirm", simulated="on").context["batch"].state == "checked"
    assert "has moved on" in press(page, "confirm").text
    assert not Landing.objects.exists()


def test_the_page_asks_what_the_command_would_name_an_option_for(upload, press):
    page = upload(b"date,species,CL\n03/06/2024,SLC,80\n")
    assert [field.name for field in page.context["form"].questions] == ["constant_port"]
    page = press(page, "check", constant_port="natal")
    assert [field.name for field in page.context["form"].questions] == ["dates", "constant_port"]
    assert "2024-03-06" in press(page, "check", dates="month-first").text


def test_a_discarded_file_is_forgotten(upload, press):
    assert press(upload(), "discard").status_code == 404
    assert not StoredFile.objects.exists()


def test_a_file_that_is_too_large_is_not_stored(client, monkeypatch):
    monkeypatch.setattr(limits, "MOST_BYTES", 10)
    assert "larger than" in client.post("/files/", {"kind": "tags", "file": SimpleUploadedFile("a.csv", FILE)}).text
    assert not StoredFile.objects.exists()


def test_a_download_is_in_the_readers_language_and_may_be_of_one_year(client, load):
    load("catch", "year,catch (t)\n2001,1.5\n2002,2\n", species="SLC", source="=A1")
    lines = client.get("/files/tables/catch.csv?year=2001&lang=pt").getvalue().decode("utf-8-sig").splitlines()
    assert lines[1:] == ["2001;1,5;t;oficial;table;lagosta-vermelha;'=A1;;"]


def test_every_kind_with_a_table_offers_its_template_and_its_download(client):
    addresses = re.findall(r'"(/files/[a-z/-]+\.(?:csv|xlsx))"', client.get("/files/tables/").text)
    assert len(addresses) == 4 * 13
    assert {client.get(address).status_code for address in addresses} == {200}


def test_a_repeat_that_saved_nothing_does_not_stand_in_the_way_after_an_undoing(client, upload, press):
    text = b"date,port,species,CL\n2024-06-20,Natal,SLC,80\n"
    first, _ = (press(upload(text), "confirm").context["batch"] for _ in range(2))
    client.post(f"/files/{first.pk}/undo/")
    assert upload(text).context["batch"].state == "checked"
