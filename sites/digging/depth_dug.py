"""Recording how deep the bulk dig has gone, from which the inward movement that is due so far is worked out."""

from sequencing.holds import HoldPoint
from sites.errors import BadInput, Refused
from sites.judging.judge import follow_the_works
from sites.records.works import SignOff
from sites.site import Site
from sites.sitefile.holds import DEPTH_DUG
from sites.works.dig_progress import DigProgress, depth_words
from sites.works.state import Works


def why_not_record_depth(works: Works) -> str:
    """Why no depth can be recorded now, or an empty string if one can."""
    if works.site.file.pile_walls:
        return "The depth in front of a piled wall follows from its own hold points."
    if works.site.file.dig_depth_m is None:
        return "The site file does not give the depth of the dig, so no movement is predicted from it."
    if HoldPoint.BULK_DIG not in works.signed:
        return "The bulk dig has not been signed off."
    dug_out = works.site.file.hold_list.ends_the_dig
    if dug_out and DigProgress(works).dug_out_at:
        return f"{dug_out.label} is signed off, so the dig is taken as finished."
    return ""


def record_depth_dug(site: Site, depth_m: float) -> None:
    """The deepest that the dig is now. A shallower depth than the last corrects it."""
    works = Works(site)
    reason = why_not_record_depth(works)
    if reason:
        raise Refused(f"No depth can be recorded. {reason}")
    whole_m = site.file.dig_depth_m or 0
    if not 0 <= depth_m <= whole_m:
        raise BadInput(
            f"The dig is to be {whole_m:g} m deep. Give a depth from 0 to that, in metres. If it has gone deeper, the "
            "engineer must revise the set-up."
        )
    site.add(SignOff(site_id=site.id, hold=DEPTH_DUG, covers=depth_words(depth_m), note=""))
    site.add_to_trail("depth dug recorded", depth_m=depth_m)
    follow_the_works(site, DigProgress(works).released_at or site.now)
