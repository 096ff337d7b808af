"""Storing a face of a building, as a revision of the site file that changes nothing else.

That is why the surveyor may do it. No rule has changed, so no reading is judged again and no one is told.
"""

import tomllib
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from sites.digging.plans import current_draft
from sites.drawings.faces import face_picture
from sites.errors import BadInput, NotFound, Refused
from sites.records.server import Revision
from sites.site import Site
from sites.sitefile import parse_site_file
from sites.sitefile.editing import edited_text
from sites.sitefile.faces import MOST_FACES, MOST_TARGETS, FaceTable
from sites.sitefile.table import LONGEST_ID
from sites.transaction import checked_text
from sites.wording import some_of

_KEY = "elevations"


def find_face(site: Site, number: int) -> FaceTable:
    """`number` counts from 1."""
    if not 1 <= number <= len(site.file.elevations):
        raise NotFound(f"{site.name} has no such elevation. Choose one under Set-up, Elevations.")
    return site.file.elevations[number - 1]


def refuse_another_face(site: Site) -> None:
    if len(site.file.elevations) >= MOST_FACES:
        raise Refused(f"A site may have {MOST_FACES} elevations. Remove one first.")


def save_face(site: Site, began_at: int, number: int | None, given: Mapping[str, Any]) -> FaceTable:
    """`given` is its table. With no `number` it is a new one. `began_at` is the revision that the person was shown."""
    face = _checked(site, given)
    row = face.model_dump(exclude_defaults=True)
    row = {key: row[key] for key in ("name", "building") if key in row} | row
    rows = _rows(site)
    if number is None:
        refuse_another_face(site)
        _refuse_name_in_use(face, site.file.elevations)
        rows.append(row)
    else:
        _refuse_stale(site, began_at)
        if find_face(site, number) == face:
            return face
        _refuse_name_in_use(face, site.file.elevations[: number - 1] + site.file.elevations[number:])
        rows[number - 1] = row
    _store(site, rows)
    return face


def remove_face(site: Site, began_at: int, number: int) -> FaceTable:
    """Its picture stays in the record, with the revisions that named it."""
    _refuse_stale(site, began_at)
    face, rows = find_face(site, number), _rows(site)
    del rows[number - 1]
    _store(site, rows)
    return face


def _checked(site: Site, given: Mapping[str, Any]) -> FaceTable:
    name = " ".join(checked_text(given.get("name", ""), "the elevation's name", most=LONGEST_ID).split())
    try:
        face = FaceTable.model_validate({**given, "name": name})
    except ValidationError:
        raise BadInput(
            f"That elevation could not be read, so it is not stored. It may have up to {MOST_TARGETS} targets, each "
            "placed once. Reload the page, and place them again."
        ) from None
    picture = face_picture(site, face)
    if not picture:
        raise BadInput("That picture is not stored here, or nothing of it is left by the crop. Choose it again.")
    outside = [target.id for target in face.targets if not picture.holds(target.at)]
    if outside:
        raise BadInput(f"Outside the picture or its crop: {some_of(outside)}. Place each again, or take it off.")
    return face


def _refuse_name_in_use(face: FaceTable, others: tuple[FaceTable, ...]) -> None:
    if any((other.name.casefold(), other.building) == (face.name.casefold(), face.building) for other in others):
        raise BadInput(f"That building already has an elevation called '{face.name}'. Give this one another name.")


def _refuse_stale(site: Site, began_at: int) -> None:
    """A revision of anything else is no bar, since the face is written into the site file as it now stands."""
    if not 1 <= began_at <= site.revision.number or site.file_of(began_at).elevations != site.file.elevations:
        raise Refused(
            "The elevations have been revised since you began, and saving yours could undo that. "
            "Open Elevations again in another tab, and make your changes there."
        )


def _rows(site: Site) -> list[dict[str, Any]]:
    return list(tomllib.loads(site.file.text).get(_KEY, []))


def _store(site: Site, rows: list[dict[str, Any]]) -> None:
    tables = tomllib.loads(site.file.text) | {_KEY: rows}
    if not rows and len(tables) > 1:  # An empty file would be refused.
        del tables[_KEY]
    file = parse_site_file(edited_text(site.file.text, tables), site.file.source)
    draft, number = current_draft(site), site.revision.number + 1
    revision = site.add(Revision(site_id=site.id, number=number, source=site.revision.source, text=file.text))
    site.add_to_trail("site file loaded", revision=number, sha256=revision.sha256)
    if draft:  # A draft belongs to one revision, and the engineer may be about to approve it.
        draft.record.site_revision = number
