"""Where the ground's reaction falls, once water under the base and the stem's own push on a top prop are counted."""

from dataclasses import dataclass

from assessment.propping import Propping
from assessment.underpin.bearing import OVERTURNS, Bearing, check_within_base, spread
from assessment.underpin.forces import Forces
from assessment.underpin.limit_state import times
from assessment.underpin.section import Section
from assessment.underpin.stem_forces import stem_top_reaction_kn_m
from assessment.underpin.strips import Strip
from assessment.underpin.working import Working, put

_LEAST_WEIGHT_KN_M = 0.001
LIFTS = "The water under the base lifts the section: its uplift is more than the weight."
_OVERTURNS_ON_WATER = "With the water under the base, the reaction falls outside the base, so the section overturns."


@dataclass(frozen=True)
class Support:
    """Moments are about the underside of the toe: the overturning one with the uplift, the restoring one with all the
    weight and the top prop. `bearing` is None if the section lifts or overturns.
    """

    forces: Forces
    uplift: Strip
    top_prop_kn_m: float
    overturning_knm_m: float
    restoring_knm_m: float
    bearing: Bearing | None

    @property
    def net_vertical_kn_m(self) -> float:
        return self.forces.vertical_kn_m - self.uplift.force_kn_m


def find_support(
    section: Section, forces: Forces, working: Working, *, permanent: bool, with_pressures: bool = True
) -> Support:
    """The statics of a rigid body. A lower prop acts at the underside of the base, so it has no moment."""
    uplift = Strip(0, section.base_m, 0, 0)
    overturning = forces.overturning_knm_m
    vertical = forces.vertical_kn_m
    failure = OVERTURNS
    if section.has_uplift:
        uplift = _uplift(section, forces.state.dead, permanent, working)
        overturning += uplift.integral(lambda from_toe_m: from_toe_m)
        arm_m = section.base_m * (1 / 2 if permanent else 2 / 3)
        numbers = put("{} + {} × {}", forces.overturning_knm_m, uplift.force_kn_m, arm_m)
        working.step("Overturning moment, with uplift", "Mo′ = Mo + U·x", numbers, overturning, "kNm/m")
        vertical -= uplift.force_kn_m
        numbers = put("{} − {}", forces.vertical_kn_m, uplift.force_kn_m)
        working.step("Weight less uplift", "V′ = V − U", numbers, vertical, "kN/m")
        failure = _OVERTURNS_ON_WATER
    stays_down = not section.has_uplift or working.at_least(_LEAST_WEIGHT_KN_M, LIFTS)

    top = 0.0
    restoring = forces.restoring_knm_m + forces.live_knm_m
    formula, numbers = "Mr′ = Mr + Mq", put("{} + {}", forces.restoring_knm_m, forces.live_knm_m)
    if section.propped is Propping.BOTH:
        top = max(stem_top_reaction_kn_m(section, forces, working), 0)  # A prop cannot pull.
        restoring += top * section.height_m
        formula += " + R·(hs + tb)"
        numbers += put(" + {} × {}", top, section.height_m)
    working.step("Restoring moment, in all", formula, numbers, restoring, "kNm/m")

    bearing = None
    if stays_down:
        reaction_m = (restoring - overturning) / vertical
        numbers = put("({} − {})/{}", restoring, overturning, vertical)
        working.step("Reaction from the toe", "x = (Mr′ − Mo′)/V′", numbers, reaction_m, "m")
        if check_within_base(section.base_m, reaction_m, working, failure):
            if not with_pressures:
                working = Working.unwritten()
            bearing = spread(vertical, section.base_m, reaction_m, working)
    return Support(forces, uplift, top, overturning, restoring, bearing)


def _uplift(section: Section, factor: float, permanent: bool, working: Working) -> Strip:
    """Water pressure under the base, in kPa. Until the slab seals the dig, it falls to nil at the toe."""
    kpa = factor * section.water_kn_m3 * section.water_height_m
    strip = Strip(0, section.base_m, kpa, kpa)
    label, share = "Uplift, under the whole base", times(factor)
    if not permanent:
        strip = Strip(0, section.base_m, 0, kpa)
        label, share = "Uplift, falling to nil at the toe", times(factor) + "½ × "
    numbers = put(share + "{} × {} × {}", section.water_kn_m3, section.water_height_m, section.base_m)
    working.step(label, f"U = {share}γw·hw·B", numbers, strip.force_kn_m, "kN/m")
    return strip
