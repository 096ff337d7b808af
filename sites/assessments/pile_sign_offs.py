"""Which steps of each piled wall stand signed off, given its checks. Import this only for a job with piled walls."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from assessment.piles import tubes
from assessment.piles.check import WallCheck
from sites.assessments.piles import check_pile_walls
from sites.records.works import SignOff
from sites.sitefile import SiteFile
from sites.sitefile.pile_steps import PileStep, Work, pile_steps

_FORCE = re.compile(
    r"(?P<layout>.*) Its design force is (?P<kn_m>\d+) kN for each metre of wall\.(?P<tube>.*)", re.DOTALL
)
_TUBE_DIAMETER = re.compile(r"([\d.]+) × [\d.]+ CHS")


@dataclass(frozen=True)
class StepSignOff:
    """`covers` is what a signature is given for. `signed` is None if there is none, or if it has lapsed."""

    step: PileStep
    covers: str
    signed: SignOff | None
    needs_note: bool = False


@dataclass(frozen=True)
class WallSignOffs:
    found: WallCheck
    steps: list[StepSignOff]

    @property
    def unsigned(self) -> list[StepSignOff]:
        return [each for each in self.steps if not each.signed]

    @property
    def dig_held_by(self) -> PileStep | None:
        """The first step that is not signed off, if a dig is still to be permitted at or after it."""
        if any(each.step.work is Work.DIG for each in self.unsigned):
            return self.unsigned[0].step
        return None


def wall_sign_offs(file: SiteFile, signed: Mapping[str, SignOff]) -> list[WallSignOffs]:
    """`signed` has the latest signature of each hold point, by its key."""
    walls = []
    for table, found in zip(file.pile_walls, check_pile_walls(file), strict=True):
        steps = pile_steps(table)
        walls.append(WallSignOffs(found, [_sign_off(found, step, steps, signed) for step in steps]))
    return walls


def _sign_off(
    found: WallCheck, step: PileStep, steps: Sequence[PileStep], latest: Mapping[str, SignOff]
) -> StepSignOff:
    signed = latest.get(step.key)
    if step.work is Work.PROP_IN:
        covers = _prop_words(found, step.prop)
        has_come_out = any(s.work is Work.PROP_OUT and s.prop == step.prop and s.key in latest for s in steps)
        if signed and not has_come_out and not _prop_still_serves(signed, covers):
            signed = None
        return StepSignOff(step, covers, signed)
    if not step.moves_the_ground or found.passes:
        return StepSignOff(step, "", signed)
    covers = _doubt_words(found)
    if signed and signed.covers != covers:
        signed = None  # It was signed for a wall that passed, or that fell short in another way.
    return StepSignOff(step, covers, signed, needs_note=True)


def _doubt_words(found: WallCheck) -> str:
    lead = "The wall fails its checks." if found.failures else "The wall is not checked."
    return " ".join((lead, *found.failures, *found.unchecked))


def _prop_words(found: WallCheck, name: str) -> str:
    force = next(each for each in found.props if each.prop.id == name)
    words = f"It is {force.prop.depth_m:g} m down, with a stiffness of {force.prop.stiffness_kn_m2:.0f} kN/m²."
    if force.prop.spacing_m:
        words += f" It is tubes {force.prop.length_m:g} m long at {force.prop.spacing_m:g} m centres."
    if force.design_kn_m is None:
        return f"{words} Its force is not known, since the wall collapses in the calculation."
    words += f" Its design force is {math.ceil(round(force.design_kn_m, 2))} kN for each metre of wall."
    sized = tubes.size_prop(force, found.recalled)
    if sized:
        words += f" {sized.words} {tubes.RECALLED}"
    return words


def _prop_still_serves(signed: SignOff, covers: str) -> bool:
    """A signature outlasts a fall in the prop's force or its tube's size, but no other change."""
    was, now = _FORCE.fullmatch(signed.covers), _FORCE.fullmatch(covers)
    if was and now:
        return (
            was["layout"] == now["layout"]
            and int(was["kn_m"]) >= int(now["kn_m"])
            and _diameter_mm(was["tube"]) >= _diameter_mm(now["tube"])
        )
    return signed.covers == covers


def _diameter_mm(words: str) -> float:
    """Of the tube that is named. A prop that the engineer designs counts as larger than any."""
    named = _TUBE_DIAMETER.search(words)
    return float(named[1]) if named else math.inf
