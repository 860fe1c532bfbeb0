"""Finds a text file's encoding, a block at a time."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import IO

from sampling.language import say
from sampling.tables.problems import BadInput, Problem

INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))

_BLOCK = 2**20
# The UTF-32 marks come first because the little-endian one begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
#: An accented letter in UTF-8, or more accented letters in a row than any word has.
_NO_PORTUGUESE_CODE_PAGE = re.compile(rb"\xc3[\xa0-\xbf]|[\xa1-\xff]{4}")
#: Three characters of which the second is not ASCII, and stands where Portuguese could have it.
_LIKELY = re.compile(
    r""".[áâãéêíóôõú][^A-Z] | [^a-z0-9][ÁÂÃÉÊÍÓÔÕÚ]. | [^A-Za-z][àÀ]. | .ç[aouãõáâóôú] | [^a-z]Ç[AOUÃÕÁÂÓÔÚ]
    | [0-9Nn][ºª°]. | [dD]’. | [^A-Za-z][“–—°]. | .[”–—][^A-Za-z] | [0-9]\xa0[0-9]""",
    re.VERBOSE | re.DOTALL,
)
_ODD_BYTE = re.compile(rb"[\x80-\xff]")
_MOST_CLUES = 5000


def decode(content: bytes) -> str:
    encoding, _ = examine(io.BytesIO(content))
    return content.decode(encoding, errors="replace").translate(INVISIBLE)


def examine(file: IO[bytes]) -> tuple[str, int]:
    """The encoding, and the number of lines."""
    marked = _marked_encoding(next(_blocks(file), b""))
    if marked:
        return marked, _count_lines(file, marked, "strict")
    if any(b"\0" in block for block in _blocks(file)):
        raise BadInput(say("this is neither a text table nor a workbook; save it as CSV or xlsx"))
    try:
        return "utf-8", _count_lines(file, "utf-8", "strict")
    except BadInput:
        if any(_NO_PORTUGUESE_CODE_PAGE.search(block) for block in _blocks(file)):
            raise
    # Code pages carry no mark. The right one is the one that turns the odd bytes into Portuguese spelling.
    clues = list(islice(_odd_bytes_in_context(file), _MOST_CLUES))
    code_page = max(_CODE_PAGES, key=lambda each: sum(bool(_LIKELY.match(c.decode(each, "replace"))) for c in clues))
    return code_page, _count_lines(file, code_page, "replace")


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    while block := file.read(_BLOCK):
        yield block


def _marked_encoding(start: bytes) -> str | None:
    marked = next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None)
    if not marked and start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return marked


def _count_lines(file: IO[bytes], encoding: str, errors: str) -> int:
    feeds = returns = 0
    try:
        for text in codecs.iterdecode(_blocks(file), encoding, errors):
            if "\0" in text:
                raise BadInput(say("this is neither a text table nor a workbook; save it as CSV or xlsx"))
            feeds, returns = feeds + text.count("\n"), returns + text.count("\r")
    except UnicodeDecodeError as error:
        cause = say("the text is damaged, or in an unknown encoding; save the file as UTF-8")
        raise BadInput(Problem(cause, line=feeds + error.object.count(b"\n", 0, error.start) + 1)) from None
    return max(feeds, returns)


def _odd_bytes_in_context(file: IO[bytes]) -> Iterator[bytes]:
    for block in _blocks(file):
        padded = b" " + block + b" "
        for odd in _ODD_BYTE.finditer(padded):
            yield padded[odd.start() - 1 : odd.end() + 1]
