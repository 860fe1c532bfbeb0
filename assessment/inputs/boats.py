"""Tells which entries of the list of vessels are one boat."""

from typing import Any

import scipy

from sampling.models import Vessel
from sampling.tables import fold


def boats_of_vessels() -> dict[int, int]:
    """A boat gets an entry in each port where it is named, so those of one name or registration count as one."""
    groups: Any = scipy.cluster.hierarchy.DisjointSet()
    first: dict[tuple[str, str], int] = {}
    for pk, name, registration in Vessel.objects.order_by("pk").values_list("pk", "folded_name", "registration"):
        groups.add(pk)
        for mark in (("name", name), ("registration", fold(registration).replace(" ", ""))):
            if mark[1]:
                groups.merge(first.setdefault(mark, pk), pk)
    return {pk: groups[pk] for pk in groups}
