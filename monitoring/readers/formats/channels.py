"""What each channel of a logger measures. Its name is the programmer's own, so nothing is taken on trust."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.readers.layout.column_names import (
    as_columns_option,
    is_ordered,
    named_by_place,
    named_in_order,
    split_names,
)
from monitoring.readers.shared.answers import figures_key
from monitoring.readers.shared.gauge_headings import VIBRATION_WORDS, gauge_role_of
from monitoring.readers.shared.headings import read_heading, split_unit, words_of
from monitoring.readers.shared.ledger import Ledger
from monitoring.readers.values.role_records import ROLE_RECORDS, gauge_role, suits
from monitoring.readers.values.roles import GAUGE_ROLES, MOVEMENTS, POSITIONS, TILTS, VELOCITIES, Column, Role
from monitoring.readers.values.units import KN_PER, MM_PER_S_PER, unit_named
from monitoring.remedies import Message, Remedy
from monitoring.survey import Kind, Need, ReadError

CRACKS = (Role.CRACK, Role.CRACK_CHANGE, Role.CRACK_SLIP)
_CRACK = re.compile(r"(?i)crack|tell.?tale|joint.?meter|^(?:cg|tt)[ _(-]?\d")
_TILT = re.compile(r"(?i)tilt|inclin")
_TILT_AXIS = re.compile(r"(?i)(?:(?<=tilt)|(?<=\d)|[ _-])([xyzabc])(?:[ _-]?axis)?(?![a-z])")
_TILT_BY_LETTER = dict(zip("xyzabc", TILTS + TILTS, strict=True))
_PROCESSING = re.compile(r"(?i)_(?:avg|smp|max|min|med|std)(?=$|\()")
_TEMPERATURE_UNIT = re.compile(r"(?i)(?:deg(?:rees?)?|[°º])[ _]?[cfk]|celsius|c")
_WEATHER_UNIT = re.compile(r"(?i)(?:w|[kmu]?j|[mu]?mol(?:/s)?)/m\^?[2²]|m/s|meters/second|mph|knots|dbm?")
_WEATHER = re.compile(r"(?i)(?<![a-z])rain|precip|snow|evap|^wind_?(?:dir|sp)|humid|^rh(?![a-z])")
_A_STATISTIC = "a statistic of another channel"
_HARMLESS_NAMES = {
    "a counter": r"^rec(?:ord|nbr|num)?$|^counter$|^scan",
    "a temperature": r"temp(?!or)|therm|^airt|^t\d+_c",
    "the logger's own state": r"batt|^supply|^solar|lithium|rssi|signal|^status",
    "the weather": r"^bp(?![a-z])|baro|^atm|^wind(?!ow)",
}


@dataclass(frozen=True)
class Channel:
    """A column of a logger's table. `outcome` is None until it has been decided."""

    index: int
    name: str
    unit_text: str = ""
    processing: str = ""  # Such as Avg or Std.
    point: str = ""
    role: Role = Role.UNUSED
    unit: str | None = None
    outcome: Outcome | None = None
    why: str = ""
    statistic_of: int | None = None  # The index of the gauge that its figures must stay near. A deviation has its own.

    def read_as(self, role: Role, unit: str, point: str = "") -> "Channel":
        why = as_columns_option([Column(role, unit)])
        return replace(self, outcome=Outcome.READ, why=why, role=role, unit=unit, point=point or self.point)

    def harmless(self, why: str) -> "Channel":
        return replace(self, outcome=Outcome.HARMLESS, why=why)

    def not_understood(self, why: str) -> "Channel":
        return replace(self, outcome=Outcome.NOT_UNDERSTOOD, why=why)

    @property
    def stated_unit(self) -> str | None:
        """Of length or tilt, from the row of units or else from the name, as in `Crack_1_mm`."""
        if self.unit_text:
            return unit_named(self.unit_text)
        return split_unit(_PROCESSING.sub("", self.name))[1]


def decided(channels: list[Channel], names: str, ledger: Ledger) -> list[Channel]:
    """Each channel with its outcome. The user comes first, then the format, then the site, then the name and unit."""
    named = _named_by_user(channels, names, ledger)
    settled = []
    for channel in channels:
        said = _said_of(channel, named.get(channel.index), ledger)
        if said:
            settled.append(_as_said(channel, said, ledger))
        elif channel.outcome:
            settled.append(channel)
        else:
            settled.append(_by_name_and_unit(channel, ledger))
    settled = _one_for_each_axis(settled)
    read = [channel for channel in settled if channel.outcome is Outcome.READ]
    return [_unless_raw_twin(channel, read) for channel in settled]


def _said_of(channel: Channel, named: Column | None, ledger: Ledger) -> Column | None:
    """What is said with this file outranks what is remembered. Of two memories, one that reads the channel wins."""
    answer = ledger.answer_for(channel.name)
    if figures_key("", channel.name) in ledger.options.answers_given:
        return answer
    if named and (ledger.options.columns or not answer or not answer.role.is_value):
        return named
    return answer


def _named_by_user(channels: list[Channel], names: str, ledger: Ledger) -> dict[int, Column]:
    if not names:
        return {}
    untouched = Column(Role.VOIDED)  # No name competes with this role, so it is left on the columns not named.
    found = [untouched] * (max((channel.index for channel in channels), default=0) + 1)
    for channel in channels:
        found[channel.index] = replace(untouched, heading=channel.name)
    parts = split_names(names)
    try:
        columns = named_in_order(parts, found)[: len(parts)] if is_ordered(names) else named_by_place(parts, found)
    except ReadError as error:
        raise ReadError(Message(f"{ledger.name}: ", error.message, "."), Need.COLUMNS) from None
    return {index: column for index, column in enumerate(columns) if column.role != Role.VOIDED}


def _as_said(channel: Channel, said: Column, ledger: Ledger) -> Channel:
    if not said.role.is_value:
        own = channel if channel.outcome else _by_name_and_unit(channel, ledger)
        if own.outcome is Outcome.HARMLESS:
            return replace(own, statistic_of=None)
        return replace(channel, outcome=Outcome.SET_ASIDE, why="it was left out by name")
    unit = said.unit or channel.unit or channel.stated_unit or ledger.unit
    point, role = channel.point or _point_with_axis(channel, said.role, ledger), said.role
    if role in (Role.READING, Role.MOVEMENT):
        role = _role_for_kind(ledger.options.kinds.get(point_key(point)), role == Role.MOVEMENT)
    if role == Role.UNUSED or said.baseline:
        cause = f"{ledger.name}: say what {channel.name} measures, such as crack:mm, dh:mm or tilt_a:deg. "
        raise ReadError(Message(cause, Remedy.NAME_COLUMNS_AND_UNITS, "."), Need.COLUMNS)
    if not unit and not channel.unit_text and role not in (*POSITIONS, *TILTS, *GAUGE_ROLES):
        ledger.assume(f"{channel.name} has no unit and was read in millimetres.")
        unit = "mm"
    if not unit or not suits(unit, role):
        example = "deg" if role in TILTS else "mm"
        if role in GAUGE_ROLES:
            example = next(iter(ROLE_RECORDS[role].quantity.factors))
        cause = f"{ledger.name}: {channel.name} needs a unit that suits it, such as {role}:{example}. "
        raise ReadError(Message(cause, Remedy.NAME_COLUMNS_AND_UNITS, "."), Need.COLUMNS)
    return channel.read_as(role, unit, point)


def _role_for_kind(kind: Kind | None, is_change: bool = False) -> Role:
    if kind is Kind.CRACK:
        return Role.CRACK_CHANGE if is_change else Role.CRACK
    if kind is Kind.LEVEL:
        return Role.DH if is_change else Role.HEIGHT
    if kind in (Kind.TILT, Kind.VIBRATION, Kind.LOAD):
        return gauge_role(kind, is_change) or Role.UNUSED
    return Role.UNUSED


def _gauge_id(name: str, ledger: Ledger) -> str:
    """The channel's name. If the site knows the gauge without its processing or unit, that shorter name."""
    unprocessed = _PROCESSING.sub("", name)
    for spelling in (name, unprocessed, split_unit(unprocessed)[0]):
        if point_key(spelling) in ledger.options.kinds:
            return spelling
    standpipe = re.sub(r"(?i)[ _-]*(?:water)?[ _-]*(?:level|depth|dip)$", "", split_unit(unprocessed)[0])
    if ledger.options.kinds.get(point_key(standpipe)) is Kind.WATER:
        return standpipe
    return name


def _split_axis(name: str, is_tilt: bool) -> tuple[str, Role]:
    """The gauge and axis of a name such as `Tilt_1_X` or `T1_Easting`. The role is UNUSED if it names no axis."""
    bare = split_unit(_PROCESSING.sub("", name))[0]
    if is_tilt:
        found = _TILT_AXIS.search(bare)
        if found:
            gauge = bare[: found.start()] + bare[found.end() :]
            return gauge, _TILT_BY_LETTER[found[1].casefold()]
        return name, Role.UNUSED
    point, _, axis = bare.rpartition("_")
    role = read_heading(axis).role
    if role in (*POSITIONS, *MOVEMENTS) and re.search(r"\d", point):
        return point, role
    return name, Role.UNUSED


def _point_with_axis(channel: Channel, role: Role, ledger: Ledger) -> str:
    point = _gauge_id(channel.name, ledger)
    if role in (*CRACKS, *GAUGE_ROLES) and role not in VELOCITIES[1:]:
        return point
    if point_key(point) in ledger.options.kinds:
        return point
    return _split_axis(channel.name, role in (*TILTS, *VELOCITIES))[0]


def _why_harmless(channel: Channel, unit: str | None, is_known: bool) -> str | None:
    name = channel.name
    if _TEMPERATURE_UNIT.fullmatch(channel.unit_text):
        return "a temperature"
    if channel.processing.casefold() in ("std", "tmx", "tmn"):
        return _A_STATISTIC
    if is_known:
        return None
    if _WEATHER_UNIT.fullmatch(channel.unit_text) or (_WEATHER.search(name) and not _CRACK.search(name)):
        return "the weather"
    if unit and unit != "%":  # A length or an angle is never shown to be harmless by its name alone.
        return None
    return next((why for why, pattern in _HARMLESS_NAMES.items() if re.search(pattern, name, re.IGNORECASE)), None)


def _by_name_and_unit(channel: Channel, ledger: Ledger) -> Channel:
    kinds, unit = ledger.options.kinds, channel.stated_unit
    point = _gauge_id(channel.name, ledger)
    kind = kinds.get(point_key(point))
    harmless = _why_harmless(channel, unit, kind is not None)
    if harmless == _A_STATISTIC and channel.processing.casefold() == "std":
        return _as_a_deviation(channel, ledger)
    if harmless:
        return channel.harmless(harmless)
    if channel.unit_text and not unit:
        return channel.not_understood(f"it is in {channel.unit_text[:20]}, which is not a unit that Drypack reads")
    point, role = _point_and_role(channel, point, unit, kinds)
    if not unit and ledger.unit and suits(ledger.unit, role):
        unit = ledger.unit
    if not unit and role in CRACKS:
        return replace(channel.read_as(role, "mm", point), unit=None)  # Its figures must bear that unit out.
    if not unit:
        return replace(channel.not_understood("it has no unit"), role=role)
    if role == Role.UNUSED or not suits(unit, role):
        return channel.not_understood(f"it is in {unit}, but nothing says what it measures")
    return channel.read_as(role, unit, point)


def _as_a_deviation(channel: Channel, ledger: Ledger) -> Channel:
    """A gauge's standard deviation has to be small. The wind's or a battery's may be anything."""
    as_a_gauge = _by_name_and_unit(replace(channel, processing=""), ledger)
    if as_a_gauge.outcome is not Outcome.READ or as_a_gauge.role in GAUGE_ROLES:
        return channel.harmless(_A_STATISTIC)
    return replace(as_a_gauge.harmless(_A_STATISTIC), processing=channel.processing, statistic_of=channel.index)


def _point_and_role(channel: Channel, point: str, unit: str | None, kinds: Mapping[str, Kind]) -> tuple[str, Role]:
    name, kind = _PROCESSING.sub("", channel.name), kinds.get(point_key(point))
    said = read_heading(" ".join(word for word in words_of(split_unit(name)[0]) if not word.isdecimal())).role
    gauge_found = _gauge_channel(channel, point, unit, kind)
    if gauge_found:
        return gauge_found
    is_change = said in (Role.MOVEMENT, Role.CRACK_CHANGE, *MOVEMENTS)
    if kind is Kind.CRACK or (kind is None and _CRACK.search(name)):
        return point, _role_for_kind(Kind.CRACK, is_change=said == Role.CRACK_CHANGE)
    gauge, axis = _split_axis(name, is_tilt=True)
    is_tilt = _TILT.search(name) or unit in ("mm/m", "mrad", "urad") or kinds.get(point_key(gauge)) is Kind.TILT
    if kind is Kind.TILT or (is_tilt and axis == Role.UNUSED):
        return point, Role.TILT_A
    if is_tilt:
        return gauge, axis
    gauge, axis = _split_axis(name, is_tilt=False)
    if kind is None and axis != Role.UNUSED:
        return gauge, axis
    if said in (Role.SETTLEMENT, Role.DOWN, Role.HEIGHT, *MOVEMENTS):
        return point, said
    return point, _role_for_kind(kind, is_change)


def _gauge_channel(channel: Channel, point: str, unit: str | None, kind: Kind | None) -> tuple[str, Role] | None:
    """A load or a velocity is known by its unit. Water needs a name that says whether it is a level or a depth."""
    if unit in KN_PER or kind is Kind.LOAD:
        return point, Role.LOAD
    words = {word for word in words_of(split_unit(_PROCESSING.sub("", channel.name))[0]) if not word.isdecimal()}
    if kind is Kind.VIBRATION:
        return point, Role.PPV
    if unit in MM_PER_S_PER:
        gauge, axis = _split_axis(channel.name, is_tilt=True)
        if axis in TILTS:
            return gauge, VELOCITIES[TILTS.index(axis)]
        if words & VIBRATION_WORDS:
            return point, Role.PPV
        return None
    if kind is Kind.WATER:
        words = words & {"level", "depth", "dip"} | {"water"}
    role = gauge_role_of(words - {"sp", "bh"}, unit)
    if kind is Kind.WATER or role in (Role.WATER_LEVEL, Role.WATER_DEPTH):
        if role and words & {"level", "depth", "dip", "gwl"}:
            return point, role
        return point, Role.UNUSED
    return None


def _one_for_each_axis(channels: list[Channel]) -> list[Channel]:
    """Where a gauge has a sample or a mean, its least and greatest values are only checked against that."""
    taken: dict[tuple[str, Role], Channel] = {}
    settled = {}
    for channel in sorted(channels, key=lambda channel: channel.processing.casefold() in ("min", "max")):
        key = (point_key(_PROCESSING.sub("", channel.point)), channel.role)
        first = channel
        if channel.outcome is Outcome.READ:
            first = taken.setdefault(key, channel)
        if first is channel:
            settled[channel.index] = channel
        elif first.processing != channel.processing:
            statistic = channel.harmless(f"a statistic of the same gauge as {first.name}")
            if channel.role not in GAUGE_ROLES:
                statistic = replace(statistic, statistic_of=first.index)
            settled[channel.index] = statistic
        else:
            settled[channel.index] = channel.not_understood(f"it would be the same reading as {first.name}")
    return [settled[channel.index] for channel in channels]


def _unless_raw_twin(channel: Channel, read: list[Channel]) -> Channel:
    """`Digits_1` beside `Crack_1` is the same gauge before its calibration."""
    is_raw = re.fullmatch(r"(?i)digits?|dg|b.?units?|k?hz|m?v(?:/v)?|volts?|ma|ohms?", channel.unit_text)
    if channel.outcome is not Outcome.NOT_UNDERSTOOD or not is_raw:
        return channel
    raw_words = {"digits", "digit", "dg", "raw", "freq", "frequency", "hz", "mv", "volt", "volts", "v", "vw", "avg"}
    words = set(words_of(channel.name)) - raw_words
    for other in read:
        if words and words <= set(words_of(other.name)) and _numbers_in(channel.name) == _numbers_in(other.name):
            return channel.harmless(f"the raw signal of {other.name}")
    if not words and len(read) == 1:
        return channel.harmless(f"the raw signal of {read[0].name}")
    return channel


def _numbers_in(name: str) -> list[str]:
    return re.findall(r"[1-9]\d*", name)
