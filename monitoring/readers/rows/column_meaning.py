"""What a number in a column is: which measure, which axis, and in what unit."""

import re
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple

from monitoring.ids import point_key
from monitoring.kinds import KINDS
from monitoring.readers.layout import titles
from monitoring.readers.layout.sheet_layout import Layout
from monitoring.readers.layout.sideways import CRACK_ID
from monitoring.readers.shared.headings import is_not_a_reading, read_heading, stated_sign
from monitoring.readers.shared.ledger import Ledger
from monitoring.readers.values.role_records import ROLE_RECORDS, STEP, gauge_role, quantity_of
from monitoring.readers.values.roles import CHANGE_ROLES, MOVEMENTS, POSITIONS, TILTS, Column, Role
from monitoring.readers.values.text import quoted
from monitoring.readers.values.units import KN_PER, MM_PER_M_PER, MM_PER_S_PER, unit_named
from monitoring.remedies import Message, Remedy
from monitoring.survey import Kind, Need, ReadError

MEASURE_AND_AXIS = {role: (record.measure, record.axis) for role, record in ROLE_RECORDS.items()}
UNNAMED_ROLES = (Role.READING, Role.MOVEMENT)
_CHANGES = (*MOVEMENTS, Role.DOWN, Role.SETTLEMENT, Role.MOVEMENT)
_CRACKS = (Role.CRACK, Role.CRACK_CHANGE, Role.CRACK_SLIP)
_UNIT_WORDS = {"m": "metres", "mm": "millimetres"}
_COMPASS_POINT = re.compile(r"(?i)north|east")
_OTHER_SIDE = re.compile(r"(?i)south|west|front|rear")
GAUGE_ID = re.compile(r"(?i)(?:c|g|gauge)[ _-]?\d")
_TILT_ID = re.compile(r"(?i)tilt")
_MOST_METRES = 0.05


class Meaning(NamedTuple):
    measure: int
    axis: int
    factor: float  # To millimetres or mm/m, with up positive.


class ColumnMeanings:
    """Works out what a table's numbers mean.

    The first to say so decides: the cell, its row, its heading, the user, the titles, the site. Failing all of those
    the meaning is assumed, and the assumption is entered in the ledger.
    """

    def __init__(self, layout: Layout, sheet_name: str, ledger: Ledger) -> None:
        self.layout, self.ledger, self.options = layout, ledger, ledger.options
        corner = [column.heading for column in layout.top.columns[:1] if layout.dates_across]
        if _COMPASS_POINT.fullmatch(sheet_name.strip()) and any(map(_OTHER_SIDE.match, ledger.sheet_names)):
            sheet_name = ""  # It is a side of the building, and not an axis.
        texts = [*map(titles.text_of, layout.top.titles), *corner, sheet_name]
        point_heading = next((column.heading for column in layout.columns if column.role == Role.POINT), "")
        self.of_gauges = layout.gauges_across or "gauge" in point_heading.casefold()
        self.title_units = titles.stated_units(texts)
        self.subject = titles.stated_subject(texts) or titles.stated_subject([f"{point_heading} id"])
        footnotes = [titles.text_of(row) for row in layout.top.footnotes]
        self.footnote_units = titles.stated_units([note for note in footnotes if not is_not_a_reading(note)])
        self.sign = next(filter(None, map(stated_sign, texts + footnotes)), None)
        self.read_as: dict[int, str] = {}  # The name of each column, with all that has been worked out about it.
        self.assumed_mm: dict[int, Role] = {}  # The columns read in millimetres, which may not have been meant.
        self.default_unit_roles: set[Role] = set()  # Those whose unit nothing in the file gives.
        self._of_movement = any(re.search(r"(?i)movement|displacement", text) for text in texts)
        self._has_thousandths, self._is_small = cache(layout.top.has_thousandths), cache(layout.top.is_small)

    def kind_of(self, point: str) -> Kind | None:
        """What the site says. Failing that the id is a hint, unless the values look like levels in metres."""
        if point_key(point) in self.options.kinds or self.subject:
            return self.options.kinds.get(point_key(point))
        crack = CRACK_ID.match(point) or (self.of_gauges and GAUGE_ID.match(point))
        if crack and not self._may_be_levels:
            return Kind.CRACK
        if _TILT_ID.match(point):
            return Kind.TILT
        return None

    @cached_property
    def _may_be_levels(self) -> bool:
        return any(not column.unit and self._has_thousandths(index) for index, column in self.layout.values.items())

    def of(self, index: int, kind: Kind | None, type_text: str, unit_text: str) -> Meaning:
        """Raises a ReadError with no `needs` where only the rows concerned are at fault."""
        column = self.layout.columns[index]
        if unit_text and not unit_named(unit_text):
            raise ReadError(f"{quoted(unit_text)} is not a unit of length or tilt")
        typed = read_heading(type_text)
        unit = unit_named(unit_text) or typed.unit or column.unit
        role = self._role(index, self._typed_role(column, typed, type_text), kind, unit)
        if not unit:
            unit = self._unstated_unit(index, role)
            # A unit that is given for one sheet's movements falls on another's levels too.
            is_like_metres = role in POSITIONS and self._has_thousandths(index)
            if unit == "mm" and (self.ledger.unit != "mm" or is_like_metres):
                self.assumed_mm[index] = role
        quantity, measure, axis = ROLE_RECORDS[role]
        if unit not in quantity.factors:
            raise ReadError(f"{unit} is not a unit of {quantity.dimension}")
        factor = quantity.factors[unit]
        if role == Role.DOWN:
            self.ledger.assume("Positive values are downward in the file, so they are stored as negative.")
            factor = -factor
        elif role == Role.WATER_DEPTH:
            factor = -factor
        is_step = (column.step or typed.step) and role in CHANGE_ROLES
        if is_step:
            measure += STEP
        name = replace(column, role=role, unit=unit, step=is_step).name
        if self.read_as.setdefault(index, name) != name:
            self.read_as[index] = column.name  # It depends on the row.
        return Meaning(measure, axis, factor)

    def _typed_role(self, column: Column, typed: Column, text: str) -> Role:
        """The row's type, as in a table with a row for each axis."""
        if typed.role.is_value:
            if column.role == Role.MOVEMENT and typed.role in POSITIONS:
                return MOVEMENTS[POSITIONS.index(typed.role)]
            if column.role == Role.MOVEMENT and typed.role == Role.CRACK:
                return Role.CRACK_CHANGE
            return typed.role
        if re.search(r"(?i)crack|tell.?tale", text):
            if column.role == Role.MOVEMENT:
                return Role.CRACK_CHANGE
            return Role.CRACK
        if _TILT_ID.search(text):
            return Role.TILT_A
        if text and not re.search(r"(?i)level|stud|target|prism", text):
            raise ReadError(f"{quoted(text)} is not a type of reading, such as easting, level, dH, crack or tilt")
        return column.role

    def _role(self, index: int, role: Role, kind: Kind | None, unit: str | None) -> Role:
        if role in POSITIONS and unit in MM_PER_M_PER and (kind == Kind.TILT or self.subject in TILTS):
            return TILTS[POSITIONS.index(role)]
        if self.layout.columns[index].answered and role not in UNNAMED_ROLES:
            return role
        if role == Role.HEIGHT and (kind is Kind.WATER or self.subject == Role.WATER_LEVEL):
            return Role.WATER_LEVEL
        if role in POSITIONS and self._are_movements(index, unit):
            self.ledger.assume("The axes were read as movements: they are small figures in millimetres.")
            role = MOVEMENTS[POSITIONS.index(role)]
        if role in UNNAMED_ROLES:
            role = self._unnamed_role(index, role, kind, unit)
        if role == Role.HEIGHT and self._beside_baseline_levels(index):
            self.ledger.assume("The small figures beside the baseline levels were read as movements, up positive.")
            role = Role.DH
        if self.sign and role in (Role.DH, Role.SETTLEMENT):
            return self.sign  # A title says which way is positive.
        return role

    def _are_movements(self, index: int, unit: str | None) -> bool:
        """True of small values headed E, N and H, in millimetres by their headings or under "Movements in mm"."""
        values = self.layout.values
        plan = [i for i, column in values.items() if column.role in POSITIONS[:2]]
        if unit == "mm" and plan and all(map(self._is_small, [index, *plan])):
            return not any(column.role in MOVEMENTS[:2] or column.baseline for column in values.values())
        titled = any(column.role in _CHANGES and column.unit == "mm" for column in self.title_units)
        if not titled or unit not in (None, "mm") or any(column.role in _CHANGES for column in values.values()):
            return False
        return not self._may_be_levels and self._is_small(index)

    def _beside_baseline_levels(self, index: int) -> bool:
        """True of a column that is plainly not in the metres of the baseline beside it."""
        column = self.layout.columns[index]
        baselines = [i for i, other in self.layout.values.items() if other.baseline]
        in_metres = any(self._has_thousandths(i) and self.layout.columns[i].unit != "mm" for i in baselines)
        rounded = self._others_have_thousandths or any(self.layout.top.are_near(index, i, 0.1) for i in baselines)
        coarse = column.unit == "mm" or not (column.unit or rounded)
        return in_metres and not column.baseline and coarse and self._is_small(index)

    @cached_property
    def _others_have_thousandths(self) -> bool:
        return any(self._has_thousandths(index) for index, column in self.layout.values.items() if not column.baseline)

    def _unnamed_role(self, index: int, role: Role, kind: Kind | None, unit: str | None) -> Role:
        """The role of a column headed only Reading or Movement."""
        subject = self.subject
        like_levels = not unit and not self.title_units and not self.ledger.unit and self._has_thousandths(index)
        if like_levels and subject in _CRACKS and kind is None:
            cause = "its values could be crack widths in mm or levels in metres. "
            raise ReadError(Message(cause, Remedy.NAME_CRACK_OR_HEIGHT), Need.COLUMNS)
        if subject in MOVEMENTS and role == Role.READING and (like_levels or not self._is_small(index)):
            subject = POSITIONS[MOVEMENTS.index(subject)]
        elif subject in POSITIONS and self._are_about_zero(unit):
            subject = MOVEMENTS[POSITIONS.index(subject)]
        if like_levels and subject in _CHANGES and not self._starts_from_nought:
            subject = None  # A sheet called "Settlement" often holds levels.
        changed = role == Role.MOVEMENT or subject in (Role.MOVEMENT, Role.CRACK_CHANGE)
        beside_crack = self.layout.index(Role.CRACK) is not None and role == Role.MOVEMENT
        if kind and kind not in (Kind.CRACK, Kind.TILT) and not KINDS[kind].is_position:
            return self._gauge_role(kind, changed)
        if unit in KN_PER or unit in MM_PER_S_PER:
            return Role.LOAD if unit in KN_PER else Role.PPV
        if unit in MM_PER_M_PER or kind == Kind.TILT or (kind is None and subject in TILTS):
            if subject in TILTS:
                return subject
            return Role.TILT_A
        if kind == Kind.CRACK or beside_crack or (kind is None and subject in _CRACKS):
            if changed:
                self.ledger.assume("Unnamed values of crack gauges were read as changes of width.")
                return Role.CRACK_CHANGE
            self.ledger.assume("Unnamed values of crack gauges were read as widths.")
            return Role.CRACK
        if (
            subject
            and subject not in (*UNNAMED_ROLES, *_CRACKS, *TILTS)
            and (role == Role.READING or subject in _CHANGES)
        ):
            self.ledger.assume(f"Unnamed values were read as {subject}, from the title.")
            return subject
        if kind == Kind.PLAN:
            raise ReadError("one unnamed value cannot be a reading of a plan-only point")
        if changed or self._look_like_movements(unit):
            role, what = Role.DH, "vertical movements, up positive"
        else:
            role, what = Role.HEIGHT, "levels"
        self.ledger.assume(f"Unnamed values were read as {what}, except at points that the site makes gauges.")
        return role

    def _gauge_role(self, kind: Kind, is_change: bool) -> Role:
        if kind is Kind.WATER and self.subject not in (Role.WATER_LEVEL, Role.HEIGHT):
            if self.subject == Role.WATER_DEPTH:
                return Role.WATER_DEPTH
            cause = "a standpipe's figure could be a level or a depth. Head its column Water level or Water depth."
            raise ReadError(cause, Need.COLUMNS)
        role = gauge_role(kind, is_change)
        if role is None:
            raise ReadError(f"no column can hold the reading of a {KINDS[kind].name}")
        return role

    def _look_like_movements(self, unit: str | None) -> bool:
        return self._of_movement and self._are_about_zero(unit)

    def _are_about_zero(self, unit: str | None) -> bool:
        """True of small, coarse figures that include a nought, as no level or coordinate does."""
        unit = unit or self.ledger.unit or next((c.unit for c in self.title_units if c.role == Role.READING), None)
        if self._others_have_thousandths or not all(map(self._is_small, self.layout.values)):
            return False
        cells = [cell for index in self.layout.values for cell in self.layout.top.cells(index)]
        about_zero = r"0(?:[.,]0+)?"
        if unit:
            about_zero += r"|[-+−].*"  # With the unit known, a signed figure counts too.
        return unit in (None, "mm") and any(re.fullmatch(about_zero, cell) for cell in cells)

    def _footnoted_units(self, role: Role) -> list[str | None]:
        """`All values in metres` may be about levels alone, so it holds only for figures that could be metres."""
        notes = [n for n in self.footnote_units if n.role == Role.READING or quantity_of(n.role) is quantity_of(role)]
        return [note.unit for note in notes if note.unit != "m" or self._largest < _MOST_METRES]

    @cached_property
    def _largest(self) -> float:
        return max((abs(row[0]) for index in self.layout.values for row in self.layout.top.numbers(index)), default=0.0)

    @cached_property
    def _starts_from_nought(self) -> bool:
        """True of visits across the top that begin with noughts and stay small, as no levels do."""
        first = self.layout.top.numbers(min(self.layout.values))
        return self.layout.dates_across and bool(first) and not any(row[0] for row in first) and self._largest < 1

    def _unstated_unit(self, index: int, role: Role) -> str:
        """The unit of a column that states none: the user's, or one stated elsewhere in the file, or the default."""
        quantity = ROLE_RECORDS[role].quantity
        noun, units = quantity.noun, quantity.factors
        if self.ledger.unit in units:
            self.ledger.assume(f"{noun} with no unit were read in {self.ledger.unit}, as given.")
            return str(self.ledger.unit)

        stated = [title.unit for title in self.title_units if quantity_of(title.role) is quantity]
        stated += [title.unit for title in self.title_units if title.role == Role.READING]
        if role not in POSITIONS:
            stated += [column.unit for column in self.layout.columns if quantity_of(column.role) is quantity]
            stated += self._footnoted_units(role)
        unit = next((unit for unit in stated if unit in units), None)
        if role in POSITIONS and unit == "mm" and self._has_thousandths(index):
            cause = "its title says mm but its levels look like metres. "
            raise ReadError(Message(cause, Remedy.GIVE_UNIT), Need.UNIT)
        if unit:
            self.ledger.assume(f"{noun} were read in {unit}, as stated elsewhere in the file.")
            return unit

        if role in TILTS:
            raise ReadError(Message("its tilts have no unit. ", Remedy.GIVE_TILT_UNIT), Need.UNIT)
        unit = quantity.default_unit
        if unit is None:
            raise ReadError(Message(f"its {noun.lower()} have no unit. ", Remedy.GIVE_UNIT), Need.UNIT)
        if role == Role.OFFSET and self._has_thousandths(index):
            unit = "m"
        self.ledger.assume(f"{noun} have no unit and were read in {_UNIT_WORDS.get(unit, unit)}.")
        self.default_unit_roles.add(role)
        if role in _CHANGES and (self._has_thousandths(index) or self._has_levels_in_centimetres):
            self.ledger.may_be_metres = True
        return unit

    @cached_property
    def _has_levels_in_centimetres(self) -> bool:
        """Their differences are then written to two places, if they are in metres too."""
        levels = [index for index, column in self.layout.values.items() if column.role in POSITIONS]
        in_metres = all(self.layout.columns[index].unit in (None, "m") for index in levels)
        return bool(levels) and in_metres and not self.assumed_mm and not any(map(self._has_thousandths, levels))
