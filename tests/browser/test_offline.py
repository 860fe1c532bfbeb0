"""No landing is lost or doubled, whatever the signal does."""

import os
import signal
from contextlib import suppress

from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from sampling.models import Change, Landing, LogEntry
from tests import records


def lengths():
    return [specimen.cephalothorax_mm for specimen in Landing.objects.get().specimens]


def stored(api_of):
    return api_of("scientist").get("/api/v1/landings/").json()["results"][0]


def test_a_landing_entered_offline_arrives_once_and_is_accepted(phone, open_as):
    phone.signal(False)
    phone.page.reload()
    expect(phone.connection).to_contain_text("No signal")
    phone.start_landing()
    phone.measure("82,5")
    phone.measure("79.5")
    phone.choose("female")
    phone.choose("ovigerous")
    phone.measure("91")
    phone.page.reload()
    expect(phone.count).to_have_text("Lobsters: 3")
    phone.page.tap("#length")
    phone.measure("88")
    phone.finish()
    expect(phone.entry("waiting")).to_have_count(1)
    phone.page.reload()
    expect(phone.connection).to_contain_text("Waiting to be sent: 1")
    assert not Landing.objects.exists()

    lost = phone.lose_next_answer()
    phone.signal(True)
    expect(phone.entry("submitted")).to_have_count(1, timeout=40_000)
    expect(phone.connection).to_contain_text("Nothing is waiting")

    landing = Landing.objects.get()
    assert (lost, LogEntry.objects.count()) == ([201], 1)
    assert (landing.port.code, landing.vessel_name, landing.effort, landing.catch_kg) == (
        "acarau",
        "Barco de Teste",
        240,
        240.5,
    )
    assert [(each.cephalothorax_mm, each.sex, each.reproductive_state) for each in landing.specimens] == [
        (82.5, "M", "not_examined"),
        (79.5, "M", "not_examined"),
        (91, "F", "ovigerous"),
        (88, "F", "ovigerous"),
    ]

    scientist = open_as("scientist")
    scientist.go_to("Records")
    scientist.sees("Berried females: 2")
    scientist.tap("Tick those without warnings")
    scientist.tap("Accept the ticked")
    scientist.sees("Records accepted: 1")
    assert Landing.objects.get().status == "accepted"
    assert Change.objects.filter(subject="sampling.landing").count() == 1
    phone.page.reload()
    expect(phone.entry("accepted")).to_have_count(1)


def test_a_draft_outlives_the_browser_being_killed(phone, switch_on):
    def restart_without_signal():
        phone = switch_on("sampler")
        phone.signal(False)
        phone.page.goto("/field/")
        return phone

    phone.page.context.close()
    phone = restart_without_signal()
    phone.start_landing()
    phone.measure("82")
    phone.step("Send")
    processes = phone.page.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    for process in processes:
        with suppress(ProcessLookupError):
            os.kill(process["id"], signal.SIGKILL)
    expect(restart_without_signal().entry("draft")).to_contain_text("Lobsters: 1")


def test_an_edit_after_a_lost_answer_is_no_conflict(phone):
    lost = phone.lose_next_answer()
    phone.quick_landing()
    expect(phone.connection).to_contain_text("No signal")
    phone.signal(False)
    phone.entry("waiting").tap()
    phone.step("Measure")
    phone.page.tap("#length")
    phone.measure("90")
    phone.finish()
    phone.signal(True)
    expect(phone.entry("submitted")).to_have_count(1)
    assert (lost, lengths()) == ([201], [82, 90])


def test_two_tabs_share_one_draft_and_send_one_record(phone):
    phone.signal(False)
    phone.start_landing()
    phone.measure("81")
    other = phone.another_tab()
    other.page.tap("#length")
    other.measure("82")
    expect(phone.count).to_have_text("Lobsters: 2")
    phone.finish()
    expect(other.connection).to_contain_text("Waiting to be sent: 1")
    phone.signal(True)
    for tab in (phone, other):
        expect(tab.connection).to_contain_text("Nothing is waiting")
    assert (lengths(), LogEntry.objects.count()) == ([81, 82], 1)


def test_an_expired_sign_in_keeps_the_record_and_says_what_to_do(phone):
    Session.objects.all().delete()
    phone.quick_landing()
    expect(phone.connection).to_contain_text("Your sign-in has expired")
    phone.connection.get_by_role("link", name="Sign in").tap()
    phone.sign_in("sampler")
    expect(phone.entry("submitted")).to_have_count(1)
    assert lengths() == [82]


def test_a_record_is_kept_through_a_full_phone_and_a_refusal(phone, user_with):
    sampler = user_with("sampler")
    port = sampler.ports.get()
    phone.start_landing()
    with phone.full():
        phone.measure("82")
        phone.sees("could not save your last entry")
        phone.page.get_by_text("Back to the list").tap()
    phone.entry("draft").tap()
    sampler.ports.clear()
    phone.finish()
    phone.entry("refused").tap()
    phone.sees("This is not one of your ports")
    sampler.ports.add(port)
    phone.tap("Finish and send")
    expect(phone.entry("submitted")).to_have_count(1)
    assert lengths() == [82]


def test_conflicting_edits_are_shown_side_by_side(phone, api_of, send):
    phone.quick_landing()
    phone.entry("submitted").tap()
    phone.step("Trip")
    phone.fill("Traps in the water", "130")
    send(stored(api_of), role="scientist", traps=140)
    phone.finish()
    phone.entry("conflict").tap()
    expect(phone.page.locator(".difference")).to_have_text("Traps in the waterOn this phone: 130On the server: 140")
    assert Landing.objects.get().traps == 140
    phone.tap("Send this phone's version")
    expect(phone.entry("submitted")).to_have_count(1)
    assert Landing.objects.get().traps == 130


def test_a_returned_record_says_why_and_is_corrected_without_signal(phone, api_of, decide):
    phone.quick_landing()
    expect(phone.entry("submitted")).to_have_count(1)
    decide(stored(api_of), "return", "<i>Was it 92?")
    phone.page.reload()
    expect(phone.entry("returned")).to_contain_text("<i>Was it 92?")
    phone.signal(False)
    phone.entry("returned").tap()
    phone.step("Measure")
    phone.page.locator(".lobsters button").tap()
    phone.page.keyboard.type("92")
    phone.tap("Save")
    phone.finish()
    phone.signal(True)
    expect(phone.entry("submitted")).to_have_count(1)
    assert (lengths(), Landing.objects.get().status) == ([92], "submitted")


def test_a_busy_server_is_left_alone_and_a_record_too_large_holds_up_no_other(phone):
    statuses, sent = [429, 503, 413], []

    def answer_as_a_proxy(route):
        sent.append(route.request.url)
        if statuses:
            route.fulfill(status=statuses.pop(0), headers={"Retry-After": "120"}, body="<html>Not now</html>")
        else:
            route.continue_()

    phone.signal(False)
    for _ in range(2):
        phone.quick_landing()
    expect(phone.entry("waiting")).to_have_count(2)
    phone.page.clock.install()
    phone.page.reload()
    expect(phone.connection).to_contain_text("No signal")
    phone.page.context.route("**/api/v1/landings/**", answer_as_a_proxy)
    phone.signal(True)
    expect(phone.connection).to_contain_text("The server is busy")
    phone.page.clock.run_for(60_000)
    phone.page.wait_for_timeout(500)
    assert len(sent) == 1
    with phone.page.expect_response(lambda response: response.status == 503):
        phone.page.clock.fast_forward(70_000)
    phone.tap("Try now")
    expect(phone.entry("submitted")).to_have_count(1)
    phone.entry("refused").tap()
    phone.sees("This record is too large to send")
    phone.tap("Finish and send")
    expect(phone.entry("submitted")).to_have_count(2)
    assert Landing.objects.count() == 2


def test_looking_at_a_waiting_record_does_not_hold_it_back_but_editing_says_so(phone):
    phone.signal(False)
    phone.quick_landing()
    phone.entry("waiting").tap()
    phone.step("Measure")
    phone.page.locator(".lobsters button").tap()
    phone.tap("Cancel")
    phone.signal(True)
    phone.sees("Awaiting review")
    assert lengths() == [82]
    phone.page.tap("#length")
    phone.measure("90")
    expect(phone.connection).to_contain_text("Drafts on this phone only: 1")


def test_a_return_reaches_a_sampler_who_is_already_editing(phone, api_of, send, decide):
    phone.quick_landing()
    phone.entry("submitted").tap()
    phone.step("Trip")
    phone.fill("Traps in the water", "130")
    decide(stored(api_of), "return", "Which boat?")
    colleagues = decide(send(records.landing(), role="scientist"), "return", "Which day?")
    phone.page.goto("/field/")
    expect(phone.entry("draft")).to_contain_text("Returned: Which boat?")
    expect(phone.entry("returned")).to_contain_text("Lobsters: 1")
    expect(phone.connection).to_contain_text("Needing your attention: 2")
    decide(colleagues, "accept")
    phone.page.reload()
    expect(phone.connection).to_contain_text("Needing your attention: 1")
