from assessment.services.execution import bring_up_to_date
from tests import records
from tests.reports.reading import page_text, published


def test_the_home_page_follows_the_work_from_record_to_overtaken_advice(
    client_of, send, assess, approve, edit_catch, green_result, analysis, fit_with, plain_figures
):
    def page(role="scientist"):
        return page_text("/attention/", client=client_of(role))

    run = assess()
    assert "Runs to approve Green lobster" in page()
    run = approve(run)
    assert "Approved, and in no report" in page()
    published(run)
    assert "Nothing is waiting for you" in page()

    edit_catch(1979, tonnes=900.0)
    assert "have changed since it was published" in page()
    green_result.estimates["catch_limit"].value *= 0.8
    assess()
    assert "moves the limit by -20.0%" in page()

    fit_with(lambda *arguments: 1 / 0)
    bring_up_to_date(analysis, lambda step: None, force=True)
    assert "ZeroDivisionError" in page()

    send(records.landing(records.lobster(cephalothorax_mm=8.2)))
    assert "Landings: 1 With warnings: 1" in page()
    assert "Landings" not in page("administrator")


def test_the_site_and_the_admin_share_one_menu_of_what_the_role_may_open(client_of):
    def menu(role, address):
        page = client_of(role).get(address).text
        return page[page.index("<header") : page.index("</header")]

    for address in ("/", "/admin/"):
        assert all(f'href="{each}"' in menu("scientist", address) for each in ("/attention/", "/drafts/", "/admin/"))
        assert "/drafts/" not in menu("administrator", address)
    assert "/attention/" not in menu(None, "/") + menu("sampler", "/")
