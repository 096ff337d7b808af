"""Storing a site file as a site's first or next revision."""

import difflib
from collections.abc import Sequence
from dataclasses import dataclass, replace

from monitoring.easing import easings, strictest
from monitoring.survey import Kind
from sequencing.layout import layout_warnings, numbering_warnings
from sites.assessments import refuse_impossible
from sites.drawings.doubts import doubts_about
from sites.drawings.store import missing_drawings
from sites.easing import what_is_eased
from sites.errors import BadInput
from sites.judging.judge import rejudge
from sites.notices.messages import announce_easing
from sites.points.monitored import declare_points, monitored_points, triggers_json
from sites.points.prop_force import triggers_of
from sites.queries.doubled_triggers import ask_to_confirm, is_over_double
from sites.records.alerts import Alert
from sites.records.readings import TriggerChange
from sites.records.server import Revision, SiteRecord
from sites.results.status import TriggersJson
from sites.site import Site, find_site
from sites.sitefile import SiteFile
from sites.sitefile.faults import Fault
from sites.sitefile.usual_triggers import binding_defaults
from sites.surveys.incoming import plain_name
from sites.transaction import Transaction
from sites.wording import some_of
from sites.works.hold_changes import hold_notes
from sites.works.state import Works
from sites.works.stored_plan import same_place

PLAN_HAS_LAPSED = (
    "The bays, their numbers or the stages have changed, so the approved plan has lapsed. Approve a new one to dig."
)


@dataclass(frozen=True)
class Loaded:
    site_id: str
    revision: int
    changed: bool
    notes: Sequence[str] = ()
    alerts: Sequence[Alert] = ()
    difference: Sequence[str] = ()


def load_site(transaction: Transaction, file: SiteFile, site_id: str | None = None) -> Loaded:
    """The same text again changes nothing. `site_id` says which site is being revised, whatever the file's name."""
    site_id = _identity(file, site_id)
    notes: list[str] = []
    if file.walls:
        notes += [*layout_warnings(file.job(), file.bays), *numbering_warnings(file.job(), file.bays)]
    notes += hold_notes(file)
    refuse_impossible(file)  # Refuse now what would otherwise fail when a survey is judged.
    record = find_site(transaction, site_id)
    before = Site(transaction, site_id) if record else None
    if before and before.file.text == file.text:
        return Loaded(before.id, before.revision.number, changed=False, notes=notes)
    if before:
        _refuse_to_orphan(before, file)
    record = record or transaction.add(SiteRecord(id=site_id, name=""))
    record.name = " ".join((file.site.name or record.id).split())
    number = before.revision.number + 1 if before else 1
    transaction.add(Revision(site_id=record.id, number=number, source=plain_name(file.source), text=file.text))
    site = Site(transaction, record.id)
    declare_points(site)
    site.add_to_trail("site file loaded", revision=number, sha256=site.revision.sha256)
    notes += missing_drawings(site)
    if not before or before.file.drawing != file.drawing:
        notes += doubts_about(site, file)
    notes += _follow_triggers(before, site)
    if before:
        notes += _tell_what_is_eased(before, site)
        notes += _dropped_faces(before, file)
    if before and Works(before).approved and not Works(site).approved:
        notes.append(PLAN_HAS_LAPSED)
    alerts = rejudge(site, f"revision {number} of the site file")
    old_lines = before.file.text.splitlines() if before else []
    difference = list(difflib.unified_diff(old_lines, file.text.splitlines(), lineterm="", n=2))[2:]
    return Loaded(site.id, number, True, notes, alerts, difference)


def _identity(file: SiteFile, site_id: str | None) -> str:
    if site_id and file.site.id and file.site.id.lower() != site_id.lower():
        raise BadInput(f"{file.source} is for the site '{file.site.id}', not '{site_id}'. Check the file.")
    if not (site_id or file.site_id):
        raise BadInput(f'{file.source}, [site]: add an id of letters and digits, such as id = "mill-lane".')
    return site_id or file.site_id


def _refuse_to_orphan(site: Site, file: SiteFile) -> None:
    works, bays = Works(site), {bay.id: bay for bay in file.bays}
    moved = [b.id for b in works.bays if b.id in works.opened and not (b.id in bays and same_place(b, bays[b.id]))]
    if moved:
        wording = (
            "this revision would move or remove {bays}, where work is logged. Keep those walls' ends as they are, and "
            "fix their bay widths with `bays` if the rules have changed."
        )
        raise file.refusal(Fault(wording, ("walls",), bays=some_of(moved)))
    stages, old = [stage.name for stage in file.stages], [stage.name for stage in site.file.stages]
    lost = dict.fromkeys(entry.stage for entry in works.log if entry.stage not in stages)
    if lost:
        wording = "this revision drops the stage {names}, which is in the log. Keep its name."
        raise file.refusal(Fault(wording, ("stages",), names=some_of(lost)))
    if works.log and (stages[0] != old[0] or (works.packed and stages[file.job().pack] != works.pack_name)):
        wording = "this revision changes which stage opens or closes a bay, and work is logged. Keep those two."
        raise file.refusal(Fault(wording, ("stages",)))


def _dropped_faces(before: Site, file: SiteFile) -> list[str]:
    """The engineer's own copy of the file may be older than an elevation that the surveyor has added."""
    kept = {(face.name, face.building) for face in file.elevations}
    dropped = [face.name for face in before.file.elevations if (face.name, face.building) not in kept]
    if not dropped:
        return []
    number = before.revision.number
    return [f"This drops an elevation: {some_of(dropped)}. To keep it, copy its [[elevations]] from revision {number}."]


def _follow_triggers(before: Site | None, site: Site) -> list[str]:
    """Put each change of trigger in the trail. A point whose own entry has changed goes back to the site file."""

    def triggers(of: Site) -> dict[str, TriggersJson]:
        general = {f"{kind} points": of.file.triggers.for_kind(kind) for kind in Kind}
        own = {
            p.label: triggers_of(of.file, p.record.key, p.kind) for p in points if _has_own_triggers(of, p.record.key)
        }
        return {name: triggers_json(values) for name, values in (general | own).items() if values.is_judged}

    points, notes = monitored_points(site), []
    old = triggers(before) if before else {}
    new = triggers(site)
    changed = [name for name in new | old if old.get(name) != new.get(name)]
    if changed:
        site.add_to_trail(
            "triggers set", changes={name: {"was": old.get(name), "now": new.get(name)} for name in changed}
        )
        if before:
            notes.append(f"Triggers change for {some_of(changed)}. Every reading is judged again.")
        own_reds_mm = [point.red_mm for point in site.file.points if point.red_mm and point.step_mm is None]
        notes += binding_defaults(site.file.triggers, own_reds_mm)
    for point in points:
        if point.triggers != point.file_triggers and point.label in changed:
            reason = f"Revision {site.revision.number} of the site file"
            site.add(TriggerChange(site_id=site.id, point_id=point.id, after=point.changes[-1].after, reason=reason))
        elif point.triggers != point.file_triggers and changed:
            notes.append(
                f"{point.label} keeps the red trigger that the engineer set: {point.figure(point.triggers.red)}."
            )
    return notes


def _tell_what_is_eased(before: Site, site: Site) -> list[str]:
    """Once the baseline is fixed, a point whose triggers are eased keeps the original ones beside them."""
    points = monitored_points(site)
    for point in points:
        was = triggers_of(before.file, point.record.key, point.kind)
        if point.agreed and easings(was, point.file_triggers, point.unit):
            point.agree(replace(point.agreed, original=strictest(point.agreed.original or was, was)))
    doubled = [
        point
        for point in monitored_points(site)
        if point.agreed
        and point.triggers.red == point.file_triggers.red
        and is_over_double(point, point.triggers.red, triggers_of(before.file, point.record.key, point.kind).red)
    ]
    ask_to_confirm(site, doubled)
    eased = what_is_eased(before.file, site.file, points)
    if eased:
        site.add_to_trail("rules eased", revision=site.revision.number, eased="; ".join(eased))
        announce_easing(
            site, f"revision-{site.revision.number}", f"Revision {site.revision.number} of the site file", eased
        )
    notes = [f"Eased: {words}." for words in eased]
    if doubled:
        notes.append("A red is now over double the original. Digs are held until you confirm it, under Queries.")
    return notes


def _has_own_triggers(site: Site, key: str) -> bool:
    if key in site.file.pairs_by_key:
        return True
    point = site.file.points_by_key.get(key)
    if not point:
        return False
    not_triggers = {"id", "at", "building", "kind", "wall", "reference", "predicted_mm"}
    return bool(point.model_dump(exclude_defaults=True, exclude=not_triggers))
