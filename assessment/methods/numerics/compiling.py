"""Importing this module loads numba, so do it only inside a fit."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(**options: Any) -> Callable[[_Function], _Function]:
    """`numba.njit`, which hides a function's types from the type checker, with those types kept."""
    return cast(Callable[[_Function], _Function], numba.njit(**options))


def compiled_within(**options: Any) -> Callable[[_Function], _Function]:
    """For a function that only compiled ones call. With no way in from Python, it compiles much sooner."""
    return cast(Callable[[_Function], _Function], register_jitable(**options))
