from django.contrib.auth.hashers import PBKDF2PasswordHasher
from playwright.sync_api import expect

from sampling.models import Landing
from tests.servers import serving


def test_a_real_worker_checks_and_imports_a_file_while_the_page_follows(switch_on, scientist, write):
    # The server is a process of its own, with the product's own password hashing.
    scientist.password = PBKDF2PasswordHasher().encode("only-for-tests", "salt", iterations=1)
    scientist.save()
    phone = switch_on("scientist")
    page = phone.page
    with serving() as site:
        page.goto(f"{site}/login/")
        page.fill("[name=username]", "scientist")
        page.fill("[name=password]", "only-for-tests")
        page.keyboard.press("Enter")
        phone.go_to("Files")
        page.get_by_label("What the file holds").select_option("specimens")
        page.set_input_files(
            "[name=file]", write("Data;Porto;Espécie;CC\n03/06/24;Redonda;verde;70,5\n".encode("cp1252"))
        )
        page.get_by_role("button", name="Check the file").click()
        page.get_by_label("Port: “Redonda”").select_option("icapui", timeout=90_000)
        page.get_by_role("button", name="Check again").click()
        expect(page.get_by_text("70.50")).to_be_visible()
        assert not Landing.objects.exists()
        page.get_by_role("button", name="Import", exact=True).click()
        expect(page.get_by_text("Undo this import")).to_be_visible()
    assert Landing.objects.get().port.code == "icapui"
