"""The desk study."""

from typing import Any

from assessment.study.questions import ABOUT_SLOPES, CHECKLISTS, WITHIN_M
from dashboards.setup.input_types import DATE, LINES, NUMBERS, PAIRS, SIGNED, TICK, WHOLE_NUMBERS, InputType
from dashboards.setup.parts import Field, Group, Part, Rows, choice, position, text

_CORNERS = "On each line, east and then north."
_ANSWER = (
    choice("answer", "Answer", {"unknown": "Unknown", "yes": "Yes", "no": "No"}),
    text("reason", "Reason"),
    text("scoping", "Possible effect, unless no"),
)
_FALL = (
    Field("minutes", "Times of the readings", "minutes", NUMBERS, hint="Such as 0 10 20 30."),
    Field("heads_m", "Heights of water", "m", NUMBERS, hint="One for each time. Not the depth down to it."),
)


def _show_water(value: Any) -> str:
    return "dry" if value == "dry" else SIGNED.show(value)


def _read_water(typed: str, unit: str) -> Any:
    if typed.lower() == "dry":
        return "dry"
    try:
        return SIGNED.read(typed, "m")
    except ValueError:
        raise ValueError("Type the depth in metres, or the word dry.") from None


_WATER = InputType("text", _show_water, _read_water)


def _yes_or_no(key: str, label: str, blank: str = "Not said") -> Field:
    return choice(key, label, {"yes": "Yes", "no": "No"}, blank=blank)


def _question(key: str, question: str) -> Group:
    parts: list[Part] = list(_ANSWER)
    if key in WITHIN_M:
        parts.append(Field("distance_m", "Distance, if measured", "m"))
    if key in ABOUT_SLOPES:
        parts.append(Field("slope_deg", "Slope, if measured", "°"))
    return Group(key, f"{key}. {question}", tuple(parts))


SCREENING = Group(
    "screening",
    "Screening",
    (
        *(_question(key, question) for questions in CHECKLISTS.values() for key, question in questions.items()),
        Rows(
            "own",
            "The job's own list",
            "question",
            (text("id", "Number"), text("question", "Question"), *_ANSWER),
            hint="It stands in place of each list above (G, F or S) that has no answer at all.",
            ordered=True,
        ),
    ),
    hint="Camden's lists: groundwater (G), surface flow (F) and stability (S). Yes and unknown go on to scoping.",
)

PLANNING = Group(
    "planning",
    "Size limits",
    (
        Field("storeys", "Storeys of the new basement"),
        _yes_or_no("under_basement", "It is below an existing basement"),
        _yes_or_no("garden_or_trees_lost", "Garden or trees of value are lost"),
        _yes_or_no("habitable", "It has a habitable room"),
        _yes_or_no("flooding_likely", "Flooding is likely", "Not said: no, if F6 is no"),
        Field("house", "Corners of the house", "m", PAIRS, hint=_CORNERS),
        Field("no_garden", "There is no garden", kind=TICK),
        Rows(
            "gardens",
            "Gardens",
            "garden",
            (
                text("name", "Name"),
                Field("outline", "Corners", "m", PAIRS, hint=_CORNERS),
                Field("main_wall", "Two points on the house's main wall", "m", PAIRS, blank="as found", rare=True),
            ),
        ),
        Field("boundary", "Corners of the plot", "m", PAIRS, blank="round the house and gardens", rare=True),
        text("relaxed_by", "Who relaxes clauses f to k, for a large site", rare=True),
    ),
    hint="Camden's policy A5. The basement is the outline of the dig, and these are on the same grid.",
)

_STRATUM = (
    text("name", "Name"),
    Field("to_m", "Depth to its base", "m"),
    text("description", "Description"),
    Field("kn_m3", "Weight", "kN/m³", hint="To fill in a wall's ground.", rare=True),
    Field("phi_deg", "Angle of friction φ′", "°", rare=True),
)
_VANE = (
    Field("depth_m", "Depth", "m"),
    Field("kpa", "Readings", "kPa", NUMBERS, hint="With spaces between."),
    Field("at_least", "A reading was off the scale", kind=TICK),
)
_SPT = (
    Field("depth_m", "Depth", "m"),
    Field("blows", "Blows in each 75 mm", kind=WHOLE_NUMBERS, hint="All six, such as 2 3 4 5 6 7."),
    Field("n", "Or N alone"),
    Field("drive_mm", "If stopped short, the drive after seating", "mm"),
    Field("energy_percent", "Energy ratio", "%"),
)
_DIP = (Field("date", "Date", kind=DATE), Field("water", "Depth to water in m, or dry", kind=_WATER))

BOREHOLES = Rows(
    "boreholes",
    "Boreholes and trial pits",
    "hole",
    (
        text("id", "Name"),
        choice("kind", "Kind", {"borehole": "Borehole", "pit": "Trial pit"}),
        Field("depth_m", "Final depth", "m"),
        Field("water", "Water met at, in m, or dry", kind=_WATER, blank="not recorded"),
        Field("rose_to_m", "Water rose to", "m", SIGNED),
        text("water_doubt", "Doubt about the water", hint="The ground is not checked until this is empty."),
        Field("footing_m", "Underside of a footing", "m"),
        Rows("strata", "Strata", "stratum", _STRATUM, hint="From the top down.", ordered=True),
        Rows("vanes", "Vane tests", "vane test", _VANE),
        Rows("spts", "SPTs", "penetration test", _SPT),
        Rows("standpipe", "Standpipe", "reading", _DIP),
        Field("ground_level_m", "Ground level", "m", SIGNED, rare=True),
        position("at", "Position", rare=True),
        Field("notes", "Notes", kind=LINES, hint="One to a line, such as roots and samples.", rare=True),
    ),
    hint="Depths are from the top of the hole.",
)

FALLING_HEAD = Rows(
    "falling_head",
    "Falling-head tests",
    "test",
    (
        text("id", "Name"),
        Field("diameter_m", "Diameter of the hole", "m"),
        *_FALL,
        Field("intake_factor_m", "Intake factor F", "m", blank="2.75 × the diameter", rare=True),
    ),
    hint="Heights are above the standing water, or above the base of a dry hole.",
)

SOAKAGE = Rows(
    "soakage",
    "Soakage tests",
    "pit",
    (
        text("id", "Name"),
        Field("length_m", "Length", "m"),
        Field("width_m", "Width", "m"),
        Rows("fillings", "Fillings", "filling", _FALL, hint="Three are needed, each read from full."),
    ),
    hint="Heights are above the base of the pit.",
)

SECTIONS = (SCREENING, PLANNING, BOREHOLES, FALLING_HEAD, SOAKAGE)
