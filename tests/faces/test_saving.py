import pytest
from sqlalchemy import select

from sequencing.planner import Order
from sites.digging import plans
from sites.errors import BadInput, Refused
from sites.face_revisions import remove_face, save_face
from sites.records.server import TrailEntry
from sites.works.planning import work_out
from sites.works.state import Works
from tests.faces.house import POINTS, front, save


def file_of(job):
    return job.read(lambda site: site.file)


def trail(job):
    return job.read(lambda site: site.db.scalars(select(TrailEntry.what).order_by(TrailEntry.number)).all())


def test_saving_a_face_changes_nothing_else_and_keeps_the_plan_and_its_draft(job):
    job.revise(POINTS)
    job.approve()
    wanted = job.read(plans.plan_request, Order.PATTERN, 0)
    job.do(plans.save_draft, wanted, work_out(wanted))
    before, table = file_of(job), front(job)
    entries = len(trail(job))
    save(job, table)
    save(job, table, 1)

    after = file_of(job)
    assert after.text.startswith(before.text)
    assert after.model_dump(exclude={"elevations"}) == before.model_dump(exclude={"elevations"})
    assert trail(job)[entries:] == ["site file loaded"]
    assert job.read(lambda site: bool(Works(site).approved))
    assert job.do(plans.approve).record.number == 2

    job.do(lambda site: remove_face(site, site.revision.number, 1))
    assert file_of(job).text.strip() == before.text.strip()


def test_a_stale_face_is_refused_but_another_revision_is_no_bar(job):
    save(job, front(job))
    job.revise(text=file_of(job).text.replace("gangs = 3", "gangs = 2"))
    job.do(save_face, 2, 1, front(job, name="Street"))
    assert (file_of(job).work.gangs, file_of(job).elevations[0].name) == (2, "Street")
    with pytest.raises(Refused, match="revised since you began"):
        job.do(save_face, 2, 1, front(job, name="Rear"))
    with pytest.raises(Refused, match="revised since you began"):
        job.do(remove_face, 2, 1)


def test_a_face_that_could_not_be_shown_is_refused(job):
    table = front(job)
    save(job, table)
    for changes, said in (
        ({"name": " front "}, "already has an elevation"),
        ({"name": " "}, "Give the elevation's name"),
        ({"crop": [[100, 0], [900, 600]]}, "Outside the picture or its crop: MP1, MP2. "),
        ({"crop": [[0, 0], [900, 1e-9]]}, "nothing of it is left"),
        ({"fingerprint": "0" * 16}, "not stored here"),
        ({"targets": [{"id": "MP1", "at": [1, 1]}, {"id": "mp 01", "at": [2, 2]}]}, "each placed once"),
    ):
        with pytest.raises(BadInput, match=said):
            save(job, table | {"name": "Rear"} | changes)
    assert len(file_of(job).elevations) == 1


def test_a_file_that_is_older_than_a_face_says_that_it_drops_it(job):
    save(job, front(job))
    assert "This drops an elevation: Front. To keep it, copy its [[elevations]] from revision 2." in job.revise().notes
