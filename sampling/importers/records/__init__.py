"""Importers of field records. They pass the same checks as records from the form."""
