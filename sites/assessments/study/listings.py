"""The study's tables, in the words that the command, the page and the paper all show."""

from collections.abc import Iterator

from assessment.listing import Listing, Row
from assessment.study.logs import Hole, Vane
from assessment.study.screening import Answer
from sites.assessments.study.check import Study

METHOD = (
    "The checklists are those of Camden's Basement Impact Assessment, paraphrased, and the limits are its policy A5 "
    "of 2017. Check both against the council's current guidance.",
    "The reach into a garden is measured square to the house's main wall, as are the greatest depths of both.",
    "The top of every hole is taken as the ground beside the dig. The highest water in any hole is held against "
    "every wall. An underpin's water during construction is not compared.",
    "Clay is firm from 40 kPa and stiff from 75 kPa. A run of equal top readings is the end of the vane's scale.",
)


def checklists(study: Study) -> dict[str, list[Answer]]:
    by_list: dict[str, list[Answer]] = {}
    for answer in study.screening.answers:
        by_list.setdefault(answer.checklist, []).append(answer)
    return by_list


def hole_title(hole: Hole) -> str:
    return f"{'Trial pit' if hole.kind == 'pit' else 'Borehole'} {hole.id}"


def hole_summary(hole: Hole) -> str:
    sentences = [f"{hole.depth_m:g} m deep."]
    if hole.ground_level_m is not None:
        sentences.append(f"Ground level {hole.ground_level_m:.2f} m.")
    if hole.at:
        sentences.append(f"At {hole.at[0]:.2f} east, {hole.at[1]:.2f} north.")
    if hole.water == "dry":
        sentences.append("Dry when made.")
    elif hole.water is None:
        sentences.append("Water was not recorded when it was made.")
    if hole.water_doubt:
        sentences.append(f"Its water is in doubt: {hole.water_doubt.rstrip('.')}.")
    if hole.standpipe and not hole.highest_dip:
        sentences.append("Its standpipe was dry at every reading.")
    if hole.highest_water:
        sentences.append(f"Highest water {hole.highest_water.depth_m:g} m down ({hole.highest_water.how}).")
    if hole.stiff_from_m is not None:
        sentences.append(f"Every vane test from {hole.stiff_from_m:g} m is stiff or stronger.")
    return " ".join(sentences)


def vane_words(vane: Vane) -> str:
    return f"{'at least ' if vane.at_least else ''}{round(vane.mean_kpa, 1):g} kPa"


def log(hole: Hole) -> Listing:
    """Everything in the hole, from the top down. There are levels only if there is a ground level."""
    rows: list[Row] = []
    for depth_m, words in sorted(_entries(hole), key=lambda entry: entry[0]):
        level_m = hole.level_m(depth_m)
        levels = () if level_m is None else (f"{level_m:.2f}",)
        rows.append((f"{depth_m:.2f}", *levels, words))
    if hole.ground_level_m is None:
        return Listing(hole_title(hole), hole_summary(hole), ("Depth, m", "Found"), rows, (0,), (1, 8))
    header = ("Depth, m", "Level, m", "Found")
    return Listing(hole_title(hole), hole_summary(hole), header, rows, (0, 1), (1, 1, 7))


def _entries(hole: Hole) -> Iterator[tuple[float, str]]:
    for top_m, stratum in hole.strata_with_tops:
        yield top_m, f"To {stratum.to_m:g} m: {stratum.name}. {stratum.description}".strip()
    if hole.logged_to_m < hole.depth_m:
        yield hole.logged_to_m, f"To {hole.depth_m:g} m: not logged."
    if hole.footing_m is not None:
        yield hole.footing_m, "Underside of the footing"
    if hole.water is not None and hole.water != "dry":
        yield hole.water, "Water met" + ("" if hole.rose_to_m is None else f", rising to {hole.rose_to_m:g} m")
    if hole.highest_dip:
        yield float(hole.highest_dip.water), f"Highest standpipe reading, on {hole.highest_dip.date:%d/%m/%Y}"
    for vane in hole.strengths:
        readings = ", ".join(f"{kpa:g}" for kpa in vane.kpa)
        yield vane.depth_m, f"Vane {vane_words(vane)}, {vane.consistency}" + (f" ({readings})" if vane.kpa[1:] else "")
    for spt in hole.spts:
        yield spt.depth_m, f"SPT {spt.words}" + (f" ({', '.join(map(str, spt.blows))})" if spt.blows else "")


def permeability(study: Study) -> Iterator[Listing]:
    if study.falling_heads:
        rows: list[Row] = []
        for test in study.falling_heads:
            working = f"A {test.area_m2:.4g} m², F {test.intake_factor_m:.5g} m"
            if test.time_lag_minutes is not None:
                working += f", T {test.time_lag_minutes:.4g} minutes"
            rows.append((test.id, _rate(test.k_m_s), f"{working}. {test.why_not}".strip()))
        note = "k = A/(F·T), where T is the time for the head to fall to 0.37 of its start (BS 5930:1999)."
        yield Listing("Falling head", note, ("Test", "Permeability k", "Working"), rows, (), (1, 2, 6))
    if study.soakages:
        rows = []
        for pit in study.soakages:
            timed = [
                f"Filling {number}: V {each.volume_m3:.3g} m³, a {each.area_m2:.3g} m², t {each.minutes:.4g} minutes."
                for number, each in enumerate(pit.fillings, 1)
                if each.minutes is not None
            ]
            rows.append((pit.id, _rate(pit.f_m_s), " ".join([*timed, pit.why_not]).strip()))
        note = "f = V/(a·t), from three-quarters to one-quarter full. The slowest filling governs (BRE Digest 365)."
        yield Listing("Soakage", note, ("Pit", "Infiltration f", "Working"), rows, (), (1, 2, 6))


def _rate(m_s: float | None) -> str:
    if m_s is None:
        return "not determined"
    return f"{m_s:.2e} m/s".replace("e-0", "e-")
