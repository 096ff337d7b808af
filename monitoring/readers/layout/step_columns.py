"""Which columns of movement hold steps, each the change since the visit before, and not totals."""

import re
from dataclasses import replace

from monitoring.readers.layout import titles
from monitoring.readers.layout.header import SheetTop
from monitoring.readers.layout.undated_levels import NAMES_THE_VISIT_BEFORE
from monitoring.readers.shared.headings import split_unit, words_of
from monitoring.readers.shared.step_words import hints_at_steps, says_this_visit, says_total, states_steps
from monitoring.readers.values.roles import CHANGE_ROLES, MEASURED_ROLES, MOVEMENTS, POSITIONS, TILTS, Column, Role
from monitoring.readers.values.times import DATE_IN_TEXT

_VISIT_ALONE = {"this", "visit", "survey", "week", "period", "in", "only"}
_OF_EVERY_FIGURE = re.compile(r"(?i)\W*(?:all|figures|values)\b")


def remarks_on(top: SheetTop, sheet_name: str) -> list[str]:
    """The sheet's name, its titles, the corner of its header and its footnotes."""
    corner = [column.heading for column in top.columns[:1] if not column.role.is_value]
    return [sheet_name, *map(titles.text_of, top.titles), *corner, *map(titles.text_of, top.footnotes)]


def with_steps(columns: list[Column], top: SheetTop, sheet_name: str) -> list[Column]:
    remarks = remarks_on(top, sheet_name)
    columns = [_this_visit(columns, top, index, remarks) for index in range(len(columns))]
    columns = [replace(column, step=True) if _is_step(columns, top, i) else column for i, column in enumerate(columns)]
    stating = [remark for remark in remarks if states_steps(remark)]
    hinting = [remark for remark in remarks if hints_at_steps(remark)]
    if any(column.step for column in columns):
        return columns
    if not stating and not hinting:
        if _remarks_state_steps(columns, top):
            return doubted_as_steps(columns, top, sheet_name, "its remarks")
        return columns
    says_both = _says_totals(remarks)
    if not stating and says_both:
        return columns
    marked = list(columns)
    for index in _could_be_steps(columns, top):
        column = columns[index]
        if not stating:
            marked[index] = replace(
                column, doubt="it was read as totals, but its title may mean changes between visits"
            )
        elif says_both:
            marked[index] = replace(
                column, doubt="it was read as totals, but the file also speaks of changes between visits"
            )
        elif column.role in POSITIONS:
            marked[index] = replace(column, role=MOVEMENTS[POSITIONS.index(column.role)], step=True)
        elif column.role == Role.READING:
            marked[index] = replace(column, role=Role.MOVEMENT, step=True)
        else:
            marked[index] = replace(column, step=True)
    return marked


def doubted_as_steps(columns: list[Column], top: SheetTop, sheet_name: str, source: str) -> list[Column]:
    """Words in `source` that may not be about these figures raise a doubt, unless the table says that it has totals."""
    if _says_totals(remarks_on(top, sheet_name)):
        return columns
    doubt = f"it was read as totals, but {source} speak of changes between visits"
    marked = list(columns)
    for index in _could_be_steps(columns, top):
        if not columns[index].named:
            marked[index] = replace(columns[index], doubt=doubt)
    return marked


def _says_totals(remarks: list[str]) -> bool:
    return any(says_total(remark) and not remark.casefold().startswith("total station") for remark in remarks)


def _remarks_state_steps(columns: list[Column], top: SheetTop) -> bool:
    """A remark on a row or two is about those readings alone, unless it starts `All figures` or the like."""
    for index, column in enumerate(columns):
        if column.role == Role.REMARK:
            stating = [cell for cell in top.cells(index) if states_steps(cell[:500])]
            if len(stating) * 2 >= len(top.body) > 1 or any(map(_OF_EVERY_FIGURE.match, stating)):
                return True
    return False


def _could_be_steps(columns: list[Column], top: SheetTop) -> list[int]:
    """The movements and small unnamed figures. Beside measured values, arithmetic will show which they are."""
    values = {index: column for index, column in enumerate(columns) if column.role.is_value}
    in_metres = any(
        c.role in MEASURED_ROLES and c.role not in TILTS and (c.unit == "m" or top.has_thousandths(i))
        for i, c in values.items()
    )
    if in_metres and not any(column.baseline for column in values.values()):
        return []
    return [
        index
        for index, column in values.items()
        if top.is_small(index)
        and not (column.baseline or says_total(column.heading))
        and (column.role in (*CHANGE_ROLES, *TILTS) or (column.role != Role.CRACK and not top.has_thousandths(index)))
    ]


def _this_visit(columns: list[Column], top: SheetTop, index: int, remarks: list[str]) -> Column:
    """`This visit` is a step beside `To date` or under a title of movement, and a reading beside a baseline."""
    column = columns[index]
    text = split_unit(DATE_IN_TEXT.sub(" ", column.heading))[0]
    if (
        column.role not in (Role.UNUSED, Role.READING)
        or not says_this_visit(text)
        or set(words_of(text)) - _VISIT_ALONE
    ):
        return column
    beside_earlier = any(other.baseline or NAMES_THE_VISIT_BEFORE.match(other.heading) for other in columns)
    if beside_earlier or top.has_thousandths(index) or not top.is_small(index):
        return column
    beside_total = any(other.role in CHANGE_ROLES and says_total(other.heading) for other in columns)
    if beside_total or titles.stated_subject(remarks) in CHANGE_ROLES:
        return replace(column, role=Role.MOVEMENT, step=True)
    return column


def _is_step(columns: list[Column], top: SheetTop, index: int) -> bool:
    """A change beside a total, or one that is the reading less the reading before."""
    column = columns[index]
    if column.role not in CHANGE_ROLES or says_total(column.heading):
        return False
    beside = [(i, other) for i, other in enumerate(columns) if (other.when, other.point) == (column.when, column.point)]
    alike = {column.role}
    if column.role in (Role.MOVEMENT, Role.DH, Role.SETTLEMENT):
        alike.add(Role.MOVEMENT)
    if column.role == Role.MOVEMENT:
        alike |= {Role.DH, Role.SETTLEMENT, Role.CRACK_CHANGE}
    if any(other.role in alike and says_total(other.heading) for _, other in beside) and not _has_axes(columns, column):
        return True
    earlier = [i for i, other in beside if other.role == Role.UNUSED and NAMES_THE_VISIT_BEFORE.search(other.heading)]
    readings = [i for i, other in beside if other.role in MEASURED_ROLES and not other.baseline]
    return any(top.is_difference(index, reading, before) for reading in readings for before in earlier)


def _has_axes(columns: list[Column], column: Column) -> bool:
    """Beside dE and dN, `Total movement` is their resultant, and says nothing about steps."""
    same_role = [other for other in columns if other.role == column.role and other.when == column.when]
    return len(same_role) < 2 and any(other.role in (Role.DE, Role.DN) for other in columns)
