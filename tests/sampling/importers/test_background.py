from datetime import timedelta
from io import BytesIO

import pytest
from django.utils import timezone

from sampling.importers import background
from sampling.importers.records import storing
from sampling.models import Batch, Landing

FILE = b"date,port,species,CL\n2024-06-20,Natal,SLC,80\n"


def fresh(batch):
    return Batch.objects.get(pk=batch.pk)


def fall_silent():
    Batch.objects.update(touched_at=timezone.now() - timedelta(hours=1))
    background.sweep()


@pytest.fixture
def confirmed(scientist):
    batch = background.receive("specimens", BytesIO(FILE), "a.csv", scientist)
    background.work(batch.pk)
    assert background.confirm(fresh(batch), fresh(batch).turn, scientist)
    return fresh(batch)


@pytest.fixture
def after_writing(monkeypatch):
    return lambda action: monkeypatch.setattr(storing._Storing, "conclude", lambda self: action())


def test_a_message_delivered_twice_imports_once(confirmed):
    for _ in range(2):
        background.work(confirmed.pk)
    assert (fresh(confirmed).state, fresh(confirmed).attempts, Landing.objects.count()) == ("imported", 1, 1)


def test_a_worker_that_dies_leaves_nothing_and_is_replaced_a_few_times(confirmed, after_writing):
    def die():
        raise SystemExit

    after_writing(die)
    for _ in range(background.MOST_ATTEMPTS):
        assert fresh(confirmed).state == "saving"
        with pytest.raises(SystemExit):
            background.work(confirmed.pk)
        fall_silent()
    assert (fresh(confirmed).state, Landing.objects.count()) == ("failed", 0)


def test_a_slow_worker_shows_its_progress_and_is_left_alone(confirmed, after_writing):
    seen = []
    after_writing(lambda: (seen.append(background.progress_of(fresh(confirmed))), fall_silent()))
    background.work(confirmed.pk)
    assert (seen[0] is not None, fresh(confirmed).state) == (True, "imported")


def test_a_worker_given_up_for_lost_saves_nothing(confirmed, after_writing):
    after_writing(lambda: Batch.objects.update(turn=99))
    background.work(confirmed.pk)
    assert not Landing.objects.exists()


def test_a_crash_is_shown_and_rolled_back(confirmed, after_writing):
    after_writing(lambda: 1 / 0)
    background.work(confirmed.pk)
    assert (fresh(confirmed).state, Landing.objects.count()) == ("failed", 0)
    assert "ZeroDivisionError" in fresh(confirmed).account_json["problems"][0]["en"]
