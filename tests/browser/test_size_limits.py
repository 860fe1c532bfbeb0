from playwright.sync_api import expect

from assessment.services.execution import bring_up_to_date
from monitoring.demo import green_biology


def test_moving_a_slider_changes_the_answer_without_leaving_the_page(stock, open_as):
    green_biology.add(stock)
    bring_up_to_date(stock.analyses.get(method_name="yield-per-recruit"), lambda step: None)
    page = open_as("scientist").page
    page.goto(f"/stocks/{stock.slug}/what-if/?minimum=100")
    expect(page.locator("#answer")).to_contain_text("little would change")
    page.get_by_role("slider", name="Minimum size").fill("200")
    expect(page.get_by_role("textbox", name="Minimum size")).to_have_value("200")
    expect(page.locator("#answer")).to_contain_text("above today's")
    page.route("**/what-if/?*", lambda route: route.abort())
    page.get_by_role("textbox", name="Maximum size").fill("300")
    expect(page.locator("#answer")).to_have_text("The server did not answer. Move a limit to try again.")
