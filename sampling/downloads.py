"""A table as a file to download."""

from collections.abc import Callable
from tempfile import TemporaryFile
from typing import IO

from django.http import FileResponse

from sampling.tables.writer import Format

_TYPES = {"csv": "text/csv; charset=utf-8", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


def download(name: str, form: Format, write: Callable[[IO[bytes]], object]) -> FileResponse:
    """It is written out first, so that a failure halfway cannot pass for a shorter table."""
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    try:
        write(file)
    except BaseException:
        file.close()
        raise
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"{name}.{form}", content_type=_TYPES[form])
