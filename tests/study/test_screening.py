import pytest

from assessment.study.questions import CHECKLISTS
from sites.errors import BadInput
from tests.study.cases import CLAY, studied

IDS = [key for questions in CHECKLISTS.values() for key in questions]
YES = '{ answer = "yes", reason = "Seen", scoping = "To be assessed" }'


def screening(more="", **answers):
    """Every other question is no, with a reason."""
    lines = [f"{key} = {answers.get(key, '{ answer = false, reason = 1 }')}\n" for key in IDS]
    return studied("[screening]\n" + "".join(lines) + more)


def test_the_worked_screening_carries_five_of_28_and_flags_the_no_without_a_reason():
    carried = ("F6", "S5", "S13", "S14", "S15")
    river = '{ answer = "no", reason = "The river is far off", distance_m = 200 }'
    study = screening(**dict.fromkeys(carried, YES), S7='{ answer = "No" }', G3=river)
    found = study.screening
    assert (len(found.answers), found.carried, found.without_reason) == (28, carried, ("S7",))
    assert (found.disagreements, found.without_scoping, study.parts[0].outcome) == ((), (), "not checked")


def test_it_passes_only_when_every_answer_is_backed_up():
    assert screening(F6=YES).parts[0].outcome == "passes"
    assert screening(F6="{ answer = true }").parts[0].outcome == "not checked"


@pytest.mark.parametrize("blank", ["{}", '{ answer = "" }', '{ answer = " Unknown " }'])
def test_a_blank_is_unknown_and_is_carried(blank):
    found = screening(G4=blank).screening
    assert (found.carried, found.without_scoping, found.disagreements) == (("G4",), ("G4",), ())


def test_with_no_screening_everything_is_carried_and_nothing_passes():
    study = studied("[excavation]\ndepth_m = 3\n" + CLAY)
    assert list(study.screening.carried) == IDS
    assert [part.outcome for part in study.parts] == ["not checked", "not checked", "passes"]
    assert study.outcome == "not checked"


@pytest.mark.parametrize(
    ("yes", "no"),
    [("G4", "F1"), ("F1", "G4"), ("G5", "F3"), ("F3", "G5"), ("G1", "S10"), ("S10", "G1"), ("S8", "G3"), ("S11", "G2")],
)
def test_answers_that_disagree_are_flagged(yes, no):
    study = screening(**{yes: YES})
    [words] = study.screening.disagreements
    assert {yes, no} <= set(words.split()) and study.outcome == "fails"
    assert screening(**{yes: YES, no: YES}).screening.disagreements == ()


def test_a_well_or_a_wet_dig_need_not_be_a_stream_or_dewatering():
    assert screening(G3=YES, G2=YES).screening.disagreements == ()


@pytest.mark.parametrize(
    ("key", "measured", "is_yes"),
    [
        ("G3", "distance_m = 100", True),
        ("G3", "distance_m = 100.1", False),
        ("S12", "distance_m = 50", True),
        ("S13", "distance_m = 5", True),
        ("S13", "distance_m = 0", True),
        ("S1", "slope_deg = 7", False),
        ("S4", "slope_deg = 7.1", True),
    ],
)
def test_a_no_is_held_against_its_measurement(key, measured, is_yes):
    found = screening(**{key: f'{{ answer = "no", reason = "Measured", {measured} }}'}).screening
    assert (key in found.carried, len(found.disagreements)) == (is_yes, int(is_yes))


@pytest.mark.parametrize(("water_m", "carried"), [(3.5, ("G2",)), (3.6, ())])
def test_a_no_to_the_water_table_is_held_against_the_logs(water_m, carried):
    assert screening("[excavation]\ndepth_m = 3.5\n" + CLAY.replace('"dry"', str(water_m))).screening.carried == carried


def test_a_jobs_own_list_replaces_each_list_that_has_no_answer():
    own = "".join(f'[[screening.own]]\nid = {n}\nquestion = "Deeper?"\nanswer = "yes"\n' for n in range(1, 7))
    assert studied(own).screening.carried == ("1", "2", "3", "4", "5", "6")
    beside_one = studied(f"[screening]\nF6 = {YES}\n{own}").screening
    assert beside_one.carried == ("F1", "F2", "F3", "F4", "F5", "F6", "1", "2", "3", "4", "5", "6")
    with pytest.raises(BadInput, match="another question has the id 'G1'"):
        studied(own.replace("id = 1", 'id = "G1"'))


def test_words_that_only_hold_a_place_are_no_reason_and_no_possible_effect():
    found = studied('[screening]\nG1 = { answer = "no", reason = "?" }\nG2 = { answer = "yes", scoping = "T.B.C." }')
    assert found.screening.without_reason == ("G1",) and "G2" in found.screening.without_scoping


def test_no_known_flooding_disagrees_with_flooding_that_is_likely():
    found = studied('[planning]\nflooding_likely = "yes"\n[screening]\nF6 = { answer = "no", reason = "On a hill" }')
    assert found.screening.disagreements == ("F6 is no, but the size limits say that flooding is likely.",)


def test_the_summary_names_the_lists_that_a_jobs_own_replaces():
    found = studied('[screening]\nG1 = { answer = "no" }\nown = { id = "1", question = "Is it deep?" }')
    assert found.parts[0].summary.endswith("in place of Camden's on: surface flow, stability.")
