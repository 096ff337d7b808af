"""Words beside a column of movements that tell against the way in which it was read."""

import re
from collections import defaultdict

from monitoring.column_outcomes import Outcome
from monitoring.readers.layout.sheet_layout import Layout
from monitoring.readers.rows.column_meaning import UNNAMED_ROLES
from monitoring.readers.rows.evidence.weighed_column import Verdict
from monitoring.readers.values.roles import Role

_UP, _DOWN = re.compile(r"(?i)up(?:wards?)?|heave|rise|↑"), re.compile(r"(?i)down(?:wards?)?|settle(?:ment|d)|drop|↓")
_RED, _GREEN = re.compile(r"(?i)red|alarm|stop"), re.compile(r"(?i)green|ok|normal")
_SIGNED_ROLES = (Role.DH, Role.SETTLEMENT, Role.DOWN)
_LEAST_RED_MM = 3

_Marked = list[tuple[str, str, float]]
"""For each row: its point, its word and its figure."""


def contrary_words(layout: Layout, read_as: dict[int, str]) -> dict[int, Verdict]:
    """For a table with one column of vertical movements. No other could be matched with a word so surely."""
    point_index = layout.index(Role.POINT)
    if len(layout.values) != 1 or point_index is None:
        return {}
    [(index, column)] = layout.values.items()
    name = read_as.get(index, "")
    is_guessed_upward = column.role in UNNAMED_ROLES and name in ("dh:mm", "height:mm") and layout.top.is_small(index)
    if column.named or not (is_guessed_upward or name.partition(":")[0] in _SIGNED_ROLES):
        return {}
    for word_index, beside in enumerate(layout.columns):
        if beside.role not in (Role.UNUSED, Role.REMARK, Role.TYPE) or beside.set_aside:
            continue
        rows = [
            (row.cell(point_index), row.cell(word_index), figure)
            for row in layout.top.body
            for figure in layout.top.numbers_in(row, index)
        ]
        if _has_signs_in_words(rows):
            why = "its figures have no signs, and the words beside them say that some are up and some down"
            return {index: Verdict(Outcome.NOT_UNDERSTOOD, why)}
        if not name.startswith("height") and _is_red_too_soon(rows, _LEAST_RED_MM if name.endswith(":mm") else 0):
            why = "a point is marked red at too small a figure, as if these were changes between visits"
            return {index: Verdict(Outcome.NOT_UNDERSTOOD, why, suggestion=f"step_{name}")}
        if rows and is_guessed_upward and _are_settlements(rows):
            why = "its figures were read as up positive, but the word beside them is settlement"
            return {index: Verdict(Outcome.NOT_UNDERSTOOD, why, suggestion="settlement:mm")}
    return {}


def _has_signs_in_words(rows: _Marked) -> bool:
    words = [word for _, word, figure in rows if figure]
    is_unsigned = all(figure >= 0 for _, _, figure in rows)
    return is_unsigned and any(map(_UP.fullmatch, words)) and any(map(_DOWN.fullmatch, words))


def _is_red_too_soon(rows: _Marked, least_red: float) -> bool:
    """The red must be the point's first, since an alert may stand after the movement has come back."""
    green_sizes: dict[str, list[float]] = defaultdict(list)
    were_red = set()
    for point, word, figure in rows:
        if _GREEN.fullmatch(word):
            green_sizes[point].append(abs(figure))
        elif _RED.fullmatch(word) and point not in were_red:
            were_red.add(point)
            was_greater = abs(figure) <= max(green_sizes[point], default=0)
            if any(green_sizes[point]) and (was_greater or abs(figure) < least_red):
                return True
    return False


def _are_settlements(rows: _Marked) -> bool:
    figures = [figure for _, _, figure in rows]
    return all(word.casefold() == "settlement" for _, word, _ in rows) and max(figures) > max(-min(figures), 0)
