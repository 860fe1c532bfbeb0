"""Everything that writes to the sampling models. `save` and `delete` are for reference lists and series."""

from sampling.services.tracked import create_all, delete, save

__all__ = ["create_all", "delete", "save"]
