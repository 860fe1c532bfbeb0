import html
import re
from io import BytesIO

from django.test import Client
from pypdf import PdfReader

from reports.assembly import assemble
from reports.composition import compose
from reports.models import Draft
from reports.services import publish, save_draft


def drafted(*runs, **fields):
    return save_draft(Draft(**fields), runs, by=None)


def published(*runs, **fields):
    return publish(drafted(*runs, **fields), by=None, despite_newer_data=True)


def document_of(*runs, **fields):
    return compose(assemble(drafted(*runs, **fields)))[0]


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def pdf_pages(report, language):
    response = Client().get(f"{report.get_absolute_url()}{language}/report.pdf")
    assert response["Content-Type"] == "application/pdf"
    return pages_of(response.content)


def page_text(address, language="en", client=None):
    page = (client or Client()).get(address, {"lang": language}).text
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", page[page.index("<main") : page.index("</main")])).split())
