"""A report's whole content, in both languages. The page and the PDF lay out the same document.

Published reports store it as JSON, so fields may be added but not changed.
"""

from pydantic import BaseModel

from assessment.methods.presenting.display import Fact, TextTable
from sampling.language import Text


class Notice(BaseModel):
    label: Text
    text: Text


class Figure(BaseModel):
    name: str
    title: Text
    caption: Text


class Section(BaseModel):
    heading: Text
    #: Whether it stands under the section before it.
    is_minor: bool = False
    paragraphs: list[Text] = []
    figures: list[Figure] = []
    tables: list[TextTable] = []
    items: list[Text] = []


class Document(BaseModel):
    title: Text
    #: The kind of document, its version and date.
    imprint: Text
    #: One sentence with the stock, the year and the tonnes.
    advice: Text
    status: Text
    #: Since the last report.
    change: Text
    outlook: Text | None
    notices: list[Notice]
    facts: list[Fact]
    figures: list[Figure]
    sections: list[Section]
    #: On a draft, and on the PDF of a withdrawn report.
    warning: Notice | None = None

    def marked(self, notice: Notice) -> "Document":
        """With a warning that comes before the advice itself."""
        return self.model_copy(update={"warning": notice})
