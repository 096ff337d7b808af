"""Surveys on a grid that is shifted and turned 35° from the plan's. Wall A runs east from the origin."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from monitoring.grid import fit_grid
from sites.points.monitored import monitored_point
from sites.status import Status

PLACES = {"P1": (1, -2), "P2": (7, -2), "P3": (4, -1)}


def on_their_grid(east, north, degrees=35):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return 531000 + east * cos - north * sin, 182000 + east * sin + north * cos


def survey(job, day, towards_mm, names=PLACES):
    job.wait(days=1)
    places = {name: on_their_grid(PLACES[name][0], PLACES[name][1] + towards_mm / 1000) for name in names}
    rows = [f"{name},0{day}/02/2027 08:00,{east:.5f},{north:.5f},30" for name, (east, north) in places.items()]
    job.send("\n".join(["Point,Date,Easting,Northing,Height", *rows]))


def tie(job, **places):
    job.revise("".join(f'[[points]]\nid = "{name}"\nat = {list(place)}\n' for name, place in places.items()))


def grid_note(job):
    return job.read(lambda site: Status(site).grid_note)


def test_movement_straight_towards_a_wall_is_given_as_that(job):
    tie(job, P1=(1, -2), P2=(7, -2))
    survey(job, 1, 0)
    survey(job, 2, 4)
    assert [job.point("P3")[key] for key in ("wall", "towards_mm", "along_mm")] == ["A", 4, 0]
    assert job.read(lambda site: monitored_point(site, "P3").position) == pytest.approx((4, -1), abs=0.001)
    assert "35.0° clockwise. The largest misfit is 0.00 m" in grid_note(job)


@pytest.mark.parametrize(
    ("places", "said"),
    [({"P1": (1, -2)}, "not tied to the plan"), ({"P1": (1, -2), "P2": (9, -2)}, "misfit is 1.00 m")],
)
def test_without_a_fit_no_figure_depends_on_direction(job, places, said):
    tie(job, **places)
    survey(job, 1, 0)
    survey(job, 2, 4)
    assert [job.point()[key] for key in ("movement_mm", "towards_mm", "along_mm")] == [4, None, None]
    assert said in grid_note(job)


def test_a_grid_that_fits_with_no_turn_needs_no_note(job):
    tie(job, P1=(1, -1), P7=(7, -1))
    job.survey(P1=0, P7=0)
    assert (grid_note(job), job.point()["towards_mm"]) == ("", 0)


def test_a_job_that_only_levels_hears_nothing_of_grids(job):
    job.send("Point,Date,Level\nP1,01/02/2027 08:00,30.000")
    assert grid_note(job) == ""


@pytest.mark.parametrize(("place", "is_fitted"), [((3, 4), True), ((0, 0), False)])
def test_one_point_in_the_same_place_on_both_shows_one_grid_unless_it_is_the_origin(place, is_fitted):
    assert bool(fit_grid({"P1": (place, place)})) == is_fitted


@given(st.floats(-179, 179), st.tuples(st.floats(-50, 50), st.floats(-50, 50)))
def test_any_turn_is_found(degrees, other):
    fit = fit_grid({name: (on_their_grid(*place, degrees), place) for name, place in PLACES.items()})
    assert fit.turn_degrees == pytest.approx(-degrees, abs=1e-4)
    assert fit.place(on_their_grid(*other, degrees)) == pytest.approx(other, abs=0.001)
