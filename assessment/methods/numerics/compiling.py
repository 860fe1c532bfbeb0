"""Importing this module loads numba, so do it only inside a fit."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(**options: Any) -> Callable[[_Function], _Function]:
    """`numba.njit`, which hides a function's types from the type checker, with those types kept."""
    return cast(Callable[[_Function], _Function], numba.njit(**options))
