"""Importers of tables that arrive already summed."""
