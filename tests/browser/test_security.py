"""Signing out on a shared phone, and the content security policy as a browser applies it."""

from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from monitoring.models import User
from monitoring.roles import save_with_new_password
from sampling.models import Landing
from tests.browser.phone import Phone
from tests.records import landing


def test_signing_out_without_signal_keeps_unsent_work_unseen_for_its_owner(phone):
    colleague = User(username="colleague")
    save_with_new_password(colleague, ["sampler"])
    colleague.set_password("only-for-tests")
    colleague.save()
    colleague.ports.set(User.objects.get(username="sampler").ports.all())
    page = phone.page
    phone.signal(False)
    phone.quick_landing()
    phone.start_landing("Barco Secreto")
    draft, other_tab = page.url, phone.another_tab()
    other_tab.step("Trip")
    page.get_by_text("Back to the list").tap()
    expect(phone.entry("draft")).to_have_count(1)

    phone.tap("Sign out")
    for tab in (phone, other_tab):
        tab.sees("sign in once")
    other_tab.page.close()
    page.go_back()
    phone.sees("sign in once")
    assert "Barco" not in page.content()

    page.goto("about:blank")
    phone.signal(True)
    page.goto("/records/")
    assert ("/login/" in page.url, Session.objects.count()) == (True, 0)
    phone.sign_in("colleague")
    page.goto(draft)
    phone.sees("This record is on the server only")
    page.get_by_text("Back to the list").tap()
    phone.sees("Nothing recorded yet")
    assert not Landing.objects.exists()

    phone.tap("Sign out")
    page.wait_for_url("**/login/**")
    phone.sign_in("sampler")
    expect(phone.entry("submitted")).to_have_count(1)
    expect(phone.entry("draft")).to_contain_text("Barco Secreto")
    assert Landing.objects.get().created_by.username == "sampler"

    # A tab left open, halfway through sending, neither shows nor sends anything for whoever signs in next.
    held = []
    phone.signal(False)
    for _ in range(2):
        phone.quick_landing()
    expect(phone.entry("waiting")).to_have_count(2)
    phone.entry("draft").tap()
    phone.step("Trip")
    page.route("**/api/v1/landings/**", lambda route: held.append(route))
    with page.expect_request(lambda request: request.method == "PUT"):
        phone.signal(True)

    other_tab = Phone(page.context.new_page())
    other_tab.page.goto("/login/")
    other_tab.sign_in("colleague")
    other_tab.sees("Nothing recorded yet")
    with page.expect_request(lambda request: request.method == "GET" and "/landings/" in request.url):
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    assert "Barco" not in page.content()
    with page.expect_request(lambda request: "/api/" in request.url) as following:
        held[0].fulfill(status=500, json={})
    assert following.value.method == "GET"


def test_the_back_button_shows_nothing_after_signing_out(open_as, send):
    record = send(landing(vessel_name="Barco Secreto"))
    phone = open_as("sampler")
    page = phone.page
    phone.sees("Barco Secreto")
    for address in (f"/api/v1/landings/{record['id']}/", f"/records/landings/{record['id']}/", "/records/"):
        page.goto(address)
        phone.sees("Barco Secreto")
    with page.expect_navigation():
        phone.tap("Sign out")
    for _ in range(3):
        page.go_back()
        assert "Barco Secreto" not in page.content()
    page.go_back(wait_until="commit")
    page.wait_for_url("**/login/?next=/field/")


def test_the_policy_stops_inline_code_and_breaks_no_page(transactional_db, open_as, assess, errors):
    run = assess()
    page = open_as("administrator").page
    page.goto("/api/v1/docs/")
    page.get_by_text("/api/v1/species/").first.tap()
    page.get_by_role("button", name="Try it out").tap()
    page.get_by_role("button", name="Execute").tap()
    expect(page.locator(".live-responses-table")).to_contain_text("Panulirus argus")
    series = run.analysis.stock.catch_links.get().series
    for name, arguments in {
        "monitoring_user_changelist": [],
        "monitoring_user_add": [],
        "sampling_regulation_add": [],
        "sampling_catchseries_change": [series.pk],
        "assessment_analysis_change": [run.analysis_id],
    }.items():
        assert page.goto(reverse(f"admin:{name}", args=arguments)).ok

    figure = reverse("assessment:figure", args=[run.pk, "en", "catch"])
    assert "unsafe" not in page.goto(figure).headers["content-security-policy"]
    expect(page.locator("#patch_1 path")).not_to_have_css("fill", "rgb(0, 0, 0)")
    expect(page.locator("#patch_1 path")).to_have_css("stroke-linejoin", "round")
    assert errors == []

    inline = """() => {
        const script = document.createElementNS("http://www.w3.org/1999/xhtml", "script");
        script.textContent = "window.hasRun = true";
        document.documentElement.append(script);
        return window.hasRun;
    }"""
    # The form in another language is a response that the service worker makes itself.
    for address in (figure, "/field/", "/field/?lang=pt"):
        page.goto(address)
        with page.expect_console_message(lambda message: "Content Security Policy" in message.text):
            assert page.evaluate(inline) is None
        if address == "/field/":
            expect(page.get_by_text("Ready to work without signal")).to_be_visible()
    assert len(errors) == 3
    errors.clear()

    page.goto("/stocks/?lang=en")
    with page.expect_navigation():
        page.get_by_role("button", name="Sign out").tap()
    page.goto(figure)
    assert "/login/" in page.url
