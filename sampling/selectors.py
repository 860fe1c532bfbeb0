from typing import Any

from sampling.checks.findings import Finding
from sampling.models import Record


def warnings_of(record: Record) -> list[dict[str, Any]]:
    """The record's stored warnings, worded in the active language."""
    return [
        {
            "code": warning.code,
            "path": warning.path,
            "message": warning.message,
            "key": warning.key,
            "acknowledged": warning.key in record.acknowledged,
        }
        for warning in map(Finding.model_validate, record.warnings_json)
    ]
