from itertools import combinations

import pytest

from dashboards.figures.face_layout import ArrowScale, FaceMark, face_layout
from dashboards.figures.faces import SIZES_PX
from sites.drawings.face_movement import face_line, faces_with
from sites.status import Status
from tests.faces.house import HEIGHT, ON_THE_PICTURE, POINTS, WIDTH, front, save, survey, surveyed
from tests.job import WEEKLY


def drawn(job):
    [face] = job.read(lambda site: faces_with(site, Status(site).points, site.file.elevations))
    return face, {target.status.point.label: (target.right_mm, target.up_mm) for target in face.targets}


def test_an_arrow_has_the_movement_along_the_face_and_not_that_towards_the_viewer(job):
    save(surveyed(job), front(job))
    # The face runs along (0.6, 0.8), so (1.2, 1.6) is 2 mm along it and (1.6, -1.2) is square to it.
    survey(job, "01 09:00", MP1=(1.2, 1.6, -3), MP2=(1.6, -1.2, 1))
    face, moved = drawn(job)
    assert moved["MP1"] == pytest.approx((2, -3), abs=0.01)
    assert moved["MP2"] == pytest.approx((0, 1), abs=0.01)
    assert face.targets[0].in_words == "3.0 mm down, 2.0 mm to the right"

    from_behind = [{"id": name, "at": (WIDTH - x, y)} for name, (x, y) in ON_THE_PICTURE.items()]
    save(job, front(job, targets=from_behind), 1)
    assert drawn(job)[1]["MP1"] == pytest.approx((-2, -3), abs=0.01)

    text = job.read(lambda site: site.file.text)
    job.revise(text=text.replace("at = [9, 3]", "at = [19, 3]"))  # The grid no longer fits.
    face, moved = drawn(job)
    assert moved["MP1"] == (None, -3)
    assert face.notes == ["These arrows show only up and down. Movement along this face is not known."]


def test_a_levelling_stud_has_no_sideways_arrow(job):
    job.revise(WEEKLY + POINTS.replace('id = "MP2"', 'id = "MP2"\nkind = "level"'))
    survey(job, "01 08:00")
    survey(job, "01 09:00", MP2=(1.2, 1.6, -1))
    save(job, front(job))
    face, moved = drawn(job)
    assert moved["MP2"] == (None, -1)
    assert "Only up and down is known for MP2." in face.notes


@pytest.mark.parametrize(
    "targets",
    [
        [("A", (0, 0), 0.2)],
        [("High", (0, 0), 0.2), ("Low", (0.1, 0.2), 0.5)],
        [("Set back", (0, 3), 0.5), ("Below it", (0, 0), 0.52)],
        [("A", (0, 0), 0.1), ("Corner", (5, 0), 0.6), ("Round it", (5, 4), 0.9)],
        [("A", (0, 0), 0.1), ("Misplaced", (1, 0), 0.9), ("C", (6, 0), 0.8)],
    ],
)
def test_a_face_has_no_direction_unless_its_targets_give_one(targets):
    assert face_line(targets) is None


def test_a_face_runs_from_its_left_target_to_its_right_one():
    line = face_line([("South", (2, 0), 0.9), ("Between", (2.2, 3), 0.5), ("North", (2, 8), 0.1)])
    assert (line.left, line.right, line.way) == ("North", "South", -1j)


def meet(a, b):
    return a.x0 < b.x1 and b.x0 < a.x1 and a.y0 < b.y1 and b.y0 < a.y1


@pytest.mark.parametrize("size", SIZES_PX.values())
@pytest.mark.parametrize(("proportion", "level"), [(2 / 3, "green"), (2, "amber alert open"), (0.2, "overdue")])
def test_twelve_labels_are_apart_and_whole_and_so_are_their_arrows(size, proportion, level):
    marks = tuple(
        FaceMark(name, complex((x - 60) / (WIDTH - 120), 1 - y / HEIGHT), 5 * 1j**n, "12.5 mm", level)
        for n, (name, (x, y)) in enumerate(ON_THE_PICTURE.items())
    )
    layout = face_layout(marks, proportion, ArrowScale(7, 5), *size)
    tags, shown = [mark.tag for mark in layout.marks], layout.shown
    assert layout.unnamed == 0
    assert not any(meet(a, b) for a, b in combinations(tags, 2))
    assert not any(meet(tag, mark.box) for tag in tags for mark in layout.marks)
    corners = [corner for mark in layout.marks for corner in mark.arrow.outline]
    corners += [complex(x, y) for tag in tags for x, y in (tag[:2], tag[2:])]
    assert all(shown.nearest_to(corner) == corner for corner in corners)
    assert [mark.arrow.tip - mark.arrow.tail for mark in layout.marks[:2]] == pytest.approx([35, 35j])


def test_long_ids_lose_only_the_words_that_they_share():
    marks = tuple(FaceMark(f"No12-Party-wall-{n}", complex(n / 20, 0.5), 0, "", "") for n in (10, 11))
    layout = face_layout(marks, 1, ArrowScale(7, 5), *SIZES_PX["narrow"])
    assert [mark.lines[0].words for mark in layout.marks] == ["…10", "…11"]
