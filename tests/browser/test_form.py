"""Working the form."""

from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from sampling import services
from sampling.models import Declaration, FleetMonth, Landing, Port, Processor, TagEvent, Trip, Vessel
from tests.records import FINDINGS


def test_500_lobsters_with_the_focus_never_leaving_the_length(phone):
    phone.start_landing()
    lengths = [60 + step % 50 for step in range(500)]
    phone.page.keyboard.type("".join(f"{length}\n" for length in lengths))
    expect(phone.count).to_have_text("Lobsters: 500")
    expect(phone.page.locator("#length")).to_be_focused()
    expect(phone.page.get_by_text("This sample has no lobsters")).to_have_count(0)
    assert phone.page.locator(".bar").evaluate_all("bars => bars.map(bar => +bar.dataset.count)") == [50] * 10
    phone.finish()
    expect(phone.entry("submitted")).to_have_count(1)
    assert [each.cephalothorax_mm for each in Landing.objects.get().specimens] == lengths


def test_slips_are_caught_while_the_lobster_is_in_hand(phone):
    phone.start_landing()
    phone.measure("8,25")
    phone.tap("Use 82.5 mm")
    phone.measure("150")
    phone.tap("It is right")
    phone.measure("70")
    phone.tap("Undo")
    phone.measure("8o")
    phone.sees("This is not a number")
    phone.finish()
    phone.sees("typed but not added")
    phone.step("Measure")
    phone.page.fill("#length", "")
    phone.finish()
    expect(phone.entry("submitted")).to_have_count(1)
    landing = Landing.objects.get()
    assert ([each.cephalothorax_mm for each in landing.specimens], landing.doubt) == ([82.5, 150], 1)


def test_no_catch_must_be_said_and_is_then_a_valid_landing(phone):
    phone.tap("New landing")
    phone.choose("trap (manzuá or covo)")
    phone.fill("Traps in the water", "50")
    phone.choose("free diving")
    phone.fill("Divers", "3")
    phone.finish()
    phone.sees("Say what was landed")
    phone.tap("Correct it")
    phone.choose("Nothing was caught")
    phone.finish()
    expect(phone.entry("submitted")).to_have_count(1)
    landing = Landing.objects.get()
    assert (landing.catch_kg, landing.divers, landing.traps) == (0, 3, None)


def test_the_other_kinds_of_record(open_as, installed):
    services.save(Processor(name="Test processor", state="CE"))
    phone = open_as("scientist")
    phone.page.goto("/field/")
    forms = {
        "Logged trip": (
            ["cangalha trap"],
            {"Vessel": "Teste", "Departure": "2024-06-18", "Landing date": "2024-06-20"},
        ),
        "Fleet count": (["cangalha trap"], {"Active boats": "30", "Fishable days": "24", "Boats out": "0"}),
        "Tag record": (
            ["release", "green spiny lobster", "female"],
            {"Tag number": "A17", "Cephalothorax (mm)": "61,5"},
        ),
        "Intake declaration": (["Test processor", "red spiny lobster", "tails"], {"Weight (kg)": "900"}),
    }
    for sent, (name, (choices, texts)) in enumerate(forms.items(), start=1):
        phone.tap(f"+ {name}")
        if name != "Intake declaration":
            phone.page.get_by_label("Port", exact=True).select_option("natal")
        if name == "Fleet count":
            phone.tap("Add a day")
        for choice in choices:
            phone.choose(choice)
        for label, text in texts.items():
            phone.fill(label, text)
        phone.tap("Finish and send")
        expect(phone.entry("submitted")).to_have_count(sent)
    assert (Trip.objects.get().days_at_sea, FleetMonth.objects.get().counts[0].boats_out) == (3, 0)
    assert (TagEvent.objects.get().cephalothorax_mm, Declaration.objects.get().weight_kg) == (61.5, 900)


def test_the_phone_finds_what_the_server_finds(phone, api_of):
    examine = """async ([kind, record]) => {
        const { entryFromRecord, examine } = await import("/static/field/entries.js");
        const { session } = await import("/static/field/sync.js");
        const defaults = { catch_known: true, acknowledged: [], created_at: new Date() };
        const entry = entryFromRecord(0, kind, { ...defaults, ...record });
        const { errors, warnings } = examine(entry, session.profile);
        return errors.length ? errors : warnings;
    }"""

    def essence(findings):
        return [(each["code"], each["path"], each["message"], each.get("key")) for each in findings]

    client = api_of("sampler")
    for kind, record, _ in FINDINGS:
        answer = client.post(f"/api/v1/{kind}/", record).json()
        servers = [each for each in answer.get("errors") or answer["warnings"] if each["code"] != "likely_duplicate"]
        assert essence(phone.page.evaluate(examine, [kind, record])) == essence(servers), record
        FleetMonth.objects.all().delete()


def test_it_is_installable_and_opens_offline_in_the_chosen_language(phone):
    session = phone.page.context.new_cdp_session(phone.page)
    obstacles = {each["errorId"] for each in session.send("Page.getInstallabilityErrors")["installabilityErrors"]}
    assert obstacles == set()
    phone.page.get_by_text("Português").tap()
    phone.sees("Novo desembarque")
    phone.signal(False)
    phone.page.goto("/field/")
    phone.sees("Sem sinal")


def test_the_paper_sheet_is_two_sides_in_the_order_of_the_form(open_as):
    page = open_as("regulator", "pt-BR").page
    page.goto("/field/sheet/")
    front, back = (side.extract_text() for side in PdfReader(BytesIO(page.pdf(prefer_css_page_size=True))).pages)
    places = [front.index(word) for word in ("Porto", "Saída", "Embarcação", "Petrecho", "2. Captura", "3. Medição")]
    assert places == sorted(places)
    assert "120" in back
    assert front[places[-1] :].partition("Peso da amostra")[0].count("☐") == 2


def test_correcting_the_port_takes_that_ports_vessel(phone, user_with):
    for port in Port.objects.filter(code__in=("acarau", "itarema")):
        user_with("sampler").ports.add(port)
        services.save(Vessel(name="Estrela", port=port))
    phone.page.goto("/field/")
    phone.page.wait_for_load_state("networkidle")
    phone.tap("New landing")
    phone.choose("Acaraú")
    phone.fill("Vessel", "estrela")
    for choice in ("Itarema", "cangalha trap"):
        phone.choose(choice)
    phone.step("Catch")
    phone.choose("Nothing was caught")
    phone.finish()
    expect(phone.entry("submitted")).to_have_count(1)
    assert (Landing.objects.get().vessel.port.code, Vessel.objects.count()) == ("itarema", 2)
