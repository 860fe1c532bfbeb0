"""How large a file may be. A yearly Comex Stat file has under 200 MB and 2 million rows."""

from sampling.language import say
from sampling.tables.problems import BadInput

MEGABYTE = 10**6
MOST_BYTES = 500 * MEGABYTE
#: What a workbook or a ZIP archive may hold once unpacked.
MOST_UNPACKED_BYTES = 1000 * MEGABYTE
MOST_ROWS = 5_000_000
MOST_COLUMNS = 2_000
LONGEST_LINE = 1_000_000
#: A workbook is held in memory as rectangles, each as large as its sheet's furthest cell makes it.
MOST_WORKBOOK_CELLS = 30_000_000


def require_size(size: int) -> None:
    if size > MOST_BYTES:
        raise BadInput(say("the file is larger than {limit:,} MB; split it", limit=MOST_BYTES // MEGABYTE))


def require_unpacked_size(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        limit = MOST_UNPACKED_BYTES // MEGABYTE
        raise BadInput(say("the file unpacks to more than {limit:,} MB; split it", limit=limit))


def require_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise BadInput(say("the file has more than {limit:,} rows; split it", limit=MOST_ROWS))


def require_columns(count: int) -> None:
    if count > MOST_COLUMNS:
        raise BadInput(say("the table has more than {limit:,} columns; split it", limit=MOST_COLUMNS))


def require_workbook_cells(count: int) -> None:
    if count > MOST_WORKBOOK_CELLS:
        raise BadInput(
            say(
                "the workbook spans more than {limit:,} cells; delete stray cells far from the table, "
                "or save it as CSV",
                limit=MOST_WORKBOOK_CELLS,
            )
        )
