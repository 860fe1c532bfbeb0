"""Imports files into the database, all or nothing, and writes the tables out again. `IMPORTERS` lists the kinds."""

from sampling.importers.base import ImportOptions, Outcome
from sampling.importers.registry import IMPORTERS
from sampling.importers.running import import_file

__all__ = ["IMPORTERS", "ImportOptions", "Outcome", "import_file"]
