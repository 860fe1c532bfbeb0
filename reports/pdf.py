"""Sets a document as a PDF with Typst. The text goes in as JSON data, so none of it is ever read as markup."""

import json
import shutil
import tempfile
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path

import typst

from assessment.methods.presenting.drawing import FONT_FOLDER
from reports.document import Document
from sampling.language import Language, localised

_LAYOUT = Path(__file__).with_name("report.typ")


def render_pdf(document: Document, language: Language, figures: Mapping[str, bytes], published_at: datetime) -> bytes:
    data = localised(document.model_dump(mode="json"), language) | {"language": language}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file_name, content in figures.items():
            (folder / file_name).write_bytes(content)
        return typst.compile(
            Path(shutil.copy(_LAYOUT, folder)),
            sys_inputs={"document": json.dumps(data)},
            font_paths=[FONT_FOLDER],
            ignore_system_fonts=True,
            timestamp=int(published_at.timestamp()),
        )
