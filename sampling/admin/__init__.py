from sampling.admin import reference, series

__all__ = ["reference", "series"]
