"""Puts things aside in a temporary file, so that a large table need not be held in memory."""

import io
import pickle
import weakref
from collections import defaultdict
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile
from typing import Generic, TypeVar

T = TypeVar("T")

_BYTES_IN_MEMORY = 4 * 2**20


class Spool(Generic[T]):
    """Numbered piles of things. Each pile is read back, one thing at a time, in the order that it was made."""

    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115
        self._offsets: dict[int, list[int]] = defaultdict(list)
        weakref.finalize(self, self._file.close)

    def __len__(self) -> int:
        return sum(map(len, self._offsets.values()))

    @property
    def piles(self) -> list[int]:
        return sorted(self._offsets)

    def add(self, thing: T, pile: int = 0) -> None:
        self._offsets[pile].append(self._file.seek(0, io.SEEK_END))
        pickle.dump(thing, self._file, pickle.HIGHEST_PROTOCOL)

    def read(self, pile: int = 0) -> Iterator[T]:
        for offset in self._offsets.get(pile, ()):
            self._file.seek(offset)
            yield pickle.load(self._file)
