"""Everything that writes to the sampling models. `save` and `delete` are for reference lists and series."""

from sampling.services.tracked import delete, save

__all__ = ["delete", "save"]
