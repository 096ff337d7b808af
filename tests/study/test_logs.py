import pytest

from assessment.study.logs import Hole, Spt, Vane
from dashboards.setup.ground_from_log import form_with_ground
from sites.assessments.piles import check_pile_walls
from sites.assessments.study.ags_logs import with_ags_logs
from sites.assessments.study.inputs import holes_of
from sites.assessments.study.listings import vane_words
from sites.assessments.study.wall_ground import pile_layers, underpin_ground
from sites.assessments.underpins import check_underpins
from sites.errors import BadInput
from tests.piles.walls import wall_text
from tests.study.cases import AGS, CLAY, UNDERPIN, WORKED, group, site, studied

DIG = "[excavation]\ndepth_m = 3.5\n"


def hole(text=CLAY):
    return holes_of(site(text))[0]


def wet(depth_m):
    return CLAY.replace('"dry"', str(depth_m))


def test_the_worked_vanes_are_stiff_from_2_m_and_end_at_the_top_of_the_scale():
    vanes = hole().strengths
    assert [vane.mean_kpa for vane in vanes] == [67.5, 64, 65, 77.5, 79, 80, 130, 140, 140, 140]
    assert [vane.consistency for vane in vanes] == ["firm"] * 3 + ["stiff"] * 7
    assert [vane_words(vane) for vane in vanes[5:8]] == ["80 kPa", "at least 130 kPa", "at least 140 kPa"]
    assert hole().stiff_from_m == 2


def test_one_top_reading_is_no_run_and_a_soft_test_below_ends_the_stiff_clay():
    found = Hole("A", 5, vanes=(Vane(1, (75,)), Vane(2, (90, 90)), Vane(3, (39,))))
    assert [(vane.at_least, vane.consistency) for vane in found.strengths] == [(False, "stiff")] * 2 + [(False, "soft")]
    assert found.stiff_from_m is None


def test_there_is_no_level_without_a_ground_level():
    assert hole().level_m(0.4) is None
    assert hole(CLAY + "ground_level_m = 0").level_m(0.4) == -0.4


def test_spts():
    full = Spt(2, (2, 3, 4, 5, 6, 7), energy_percent=72)
    assert (full.n_value, full.n60) == (22, pytest.approx(26.4))
    short = [
        Spt(2, (9, 12, 14, 17, 19), drive_mm=215),
        Spt(2, (9, 12, 25, 25)),
        Spt(2, n=50, drive_mm=90),
        Spt(2, (25,)),
    ]
    assert [spt.words.split(",")[0] for spt in short] == ["50/215 mm", "50/150 mm", "50/90 mm", "25 blows in seating"]
    assert {(spt.n_value, spt.n60) for spt in short} == {(None, None)}
    assert Spt(2, n=0).n_value == 0


def test_dry_is_a_result_and_not_recorded_is_not():
    assert (hole().water_state, studied(DIG + CLAY).parts[2].outcome) == ("dry", "passes")
    unsaid = CLAY.replace('water = "dry"', "")
    assert (hole(unsaid).water_state, studied(DIG + unsaid).parts[2].outcome) == ("not recorded", "not checked")
    assert "logged only to 6 m" in studied(DIG.replace("3.5", "7") + CLAY).parts[2].unchecked[0]


def test_a_standpipes_result_is_its_shallowest_reading_with_its_date():
    dips = '[{date = 2027-01-05, water = 2.4}, {date = "12/01/2027", water = 0}, {date = 2027-01-19, water = "Dry"}]'
    assert hole(f"{CLAY}standpipe = {dips}").highest_water.words == "0 m down in BH1 (standpipe, 12/01/2027)"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("to_m = 0.4", "to_m = 0.25", "'made ground' ends at 0.25 m, not below its top"),
        ("to_m = 6", "to_m = 6.5", "at 6.5 m is below the end of the hole"),
        ("depth_m = 5,", "depth_m = 7,", "A vane test at 7 m is below"),
        ('"dry"', "6.1", "Water at 6.1 m is below"),
        ('"dry"', '"damp"', "or the word dry"),
        ('"dry"', "nan", "water"),
        ('"dry"', '"dry"\nrose_to_m = 1', "rose_to_m needs `water`"),
        ('"dry"', "2\nrose_to_m = 3", "rose_to_m is deeper"),
        ('"dry"', '"dry"\nspts = [{ depth_m = 2, blows = [2, 3, 4, 5, 6, 7], n = 27 }]', "add up to 22"),
    ],
)
def test_an_impossible_log_is_refused(old, new, message):
    with pytest.raises(BadInput, match=message):
        hole(CLAY.replace(old, new))


@pytest.mark.parametrize(
    ("log", "height_m", "dig_m", "flagged"),
    [
        (CLAY, 0, 3.5, False),
        (wet(1), 2.5, 3.5, False),
        (wet(0.9), 2.5, 3.5, True),
        (wet(1), 2.5, 4, True),
        (wet(0.1), 3.5, 4, False),
        (wet(3.4), 0, 3.5, True),
        (wet(3.5), 0, 3.5, False),
        (wet(7.34).replace("depth_m = 6\n", "depth_m = 8\n"), 1.5, 3, False),
    ],
)
def test_an_underpins_water_below_the_water_seen_is_flagged_in_the_study_and_its_calculation(
    log, height_m, dig_m, flagged
):
    text = f"[excavation]\ndepth_m = {dig_m}\n" + UNDERPIN.replace("2.5", str(height_m)) + log
    flags = studied(text).parts[2].failures
    assert len(flags) == flagged
    cautions = check_underpins(site(text)).underpins[0].stability.cautions
    assert tuple(words for words in cautions if "was seen" in words) == flags


def test_a_piled_wall_lining_wall_and_flotation_are_flagged_too():
    lining = '[[lining_walls]]\nid = "L"\nspan_m = 3\nthickness_m = 0.25\nsoil_kpa = 20\nwater_height_m = 2\n'
    floating = "[flotation]\narea_m2 = 60\nhead_m = 2.5\ndead_kn = 3000\n"
    file = site(DIG + floating + lining + wall_text() + wet(0.5))
    assert "water was seen 0.5 m down in BH1" in check_pile_walls(file)[0].cautions[0]
    assert ["designed for water 1 m down" in each.cautions[0] for each in check_underpins(file).others] == [True, True]
    assert not check_pile_walls(site(wall_text() + CLAY))[0].water_flag


def test_a_log_fills_in_only_what_it_holds():
    assert pile_layers(hole()) == [
        {"name": "floor and void", "top_m": 0},
        {"name": "made ground", "top_m": 0.25, "kn_m3": 18, "phi_deg": 28},
        {"name": "clay", "top_m": 0.4, "kn_m3": 20, "phi_deg": 24, "cu_kpa": 64},
    ]
    retained, formation = underpin_ground(hole(), 0.3, 2.8)
    assert [(row["name"], row.get("thickness_m")) for row in retained] == [("made ground", 0.1), ("clay", None)]
    assert formation == {"kn_m3": 20, "phi_deg": 24, "cohesion_kpa": 79}
    assert underpin_ground(hole(), 0, 3.5)[1]["cohesion_kpa"] == 130
    with pytest.raises(BadInput, match="goes deeper"):
        underpin_ground(hole(), 0, 6)


def imported(text=AGS, into=WORKED):
    return with_ags_logs(site(into), text.encode(), "logs.ags")


def test_an_ags_file_adds_its_holes_and_keeps_the_rest():
    found = imported()
    typed, bore, pit = holes_of(found.file)
    assert typed == hole() and found.file.text.startswith("# A comment to keep.")
    assert [(each.to_m, each.name) for each in bore.strata] == [(0.4, "made ground"), (6, "clay")]
    assert [vane_words(vane) for vane in bore.strengths] == ["64 kPa", "at least 140 kPa"]
    assert [spt.words for spt in bore.spts] == ["N 22, N60 26.4", "N 25", "50/215 mm, no N"]
    assert (bore.water, bore.rose_to_m, [dip.water for dip in bore.standpipe]) == (2.3, 1.9, [1.7, "dry", 1.9])
    assert bore.highest_water.words == "1.7 m down in WS1 (standpipe, 03/02/2027)"
    assert (pit.kind, pit.water, pit.ground_level_m, pit.strata[0].name) == ("pit", "dry", None, "not logged")
    assert "1.83 m: Underside of footing" in pit.notes
    assert found.notes == ["TP1 has no stratum from 0 to 0.2 m. That is shown as not logged."]
    again = imported(into=found.file.text)
    assert again.file.text == found.file.text and "replaces WS1, TP1" in again.notes[-1]


def test_an_ags_hole_is_dry_only_if_it_says_so_and_unread_tests_are_named():
    found = imported(AGS.replace("Pit remained dry.", "Dry stone wall.") + group("ISAG", "TESN", "", "TP1,1"))
    assert found.file.boreholes[2].water is None
    assert "ISAG are not read" in found.notes[0]


def test_a_strike_with_no_depth_is_told_of_and_the_hole_is_not_dry():
    found = imported(AGS + group("WSTG", "DPTH REM", "m,", "TP1,,Seepage"))
    assert found.file.boreholes[2].water is None
    assert "TP1 has a water strike with no depth" in found.notes[-1]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"0.40","6.00"', '"0.30","6.00"', "line 10: this stratum of WS1 starts at 0.3 m, inside"),
        ('"40.50","6.00"', '"40.50","5.50"', "hole WS1: The base of a stratum at 6 m is below"),
        ('"m","","kPa"', '"ft","","kPa"', "IVAN_DPTH is in ft"),
        ('"1.70","m"', '"170","cm"', "MOND_RDNG is in cm"),
        ('"1.70","m"', '"1.70","mOD"', "MOND_RDNG is in mOD"),
        ('"66"', '"sixty"', "IVAN_IVAN is 'sixty'"),
        ('"WS1","2.30"\r', '"WS9","2.30"\r', "hole 'WS9' is not in group LOCA"),
        ('"TP1","TP"', '"WS1","TP"', "repeats another"),
        (',"Firm CLAY"', "", "line 12 is not a DATA row"),
        ("MOND_TYPE", "MOND_KIND", "group MOND has no MOND_TYPE heading"),
        ('"GROUP","LOCA"', '"GROUP","PROJ"', "has no holes"),
        ('"GROUP","LOCA"', '"**HOLE"', "is an AGS3 file"),
    ],
)
def test_a_faulty_ags_file_is_refused_with_its_place(old, new, message):
    assert old in AGS
    with pytest.raises(BadInput, match=f"logs.ags.*{message}"):
        imported(AGS.replace(old, new))


@pytest.mark.parametrize(
    ("text", "lack"),
    [
        (CLAY.replace("made ground", "not logged"), "logged without a gap only to 0.25 m"),
        (CLAY.replace('water = "dry"', 'standpipe = { date = 2027-01-05, water = "dry" }'), "or that it was dry"),
        (wet(3.4), "above the floor of the dig"),
        (CLAY + '[[boreholes]]\nid = "P"\ndepth_m = 1\nwater_doubt = "seepage"', "in P is in doubt: seepage"),
        (CLAY + wall_text().replace("length_m = 6", "length_m = 9"), "is 9 m deep, and the ground is logged only to 6"),
    ],
)
def test_ground_or_water_that_is_not_known_or_not_compared_is_not_checked(text, lack):
    ground = studied(DIG + text).parts[2]
    assert ground.outcome == "not checked" and lack in ground.unchecked[0]


def test_another_hole_may_fill_a_gap_and_water_below_the_dig_needs_no_design():
    pit = '[[boreholes]]\nid = "P"\ndepth_m = 1\nstrata = { to_m = 1, name = "fill" }'
    assert studied(DIG + wet(3.5).replace("made ground", "not logged") + pit).parts[2].outcome == "passes"


def one_hole(remark, *more):
    text = group("LOCA", "FDEP REM", "m,", f"B,6,{remark}") + group("GEOL", "TOP BASE DESC", "m,m,", "B,0,6,CLAY")
    return imported(text + "".join(more), into=DIG)


@pytest.mark.parametrize(
    ("remark", "more", "water", "is_in_doubt"),
    [
        ("Groundwater not encountered. Water main at 0.6m.", "", "dry", False),
        ("Borehole dry on completion; no seepage", "", "dry", False),
        ("Dry. Seepage at 2.0m.", "", None, True),
        ("Hole dry.", group("DETL", "TOP DESC", "m,", "B,2,Slow water ingress"), None, True),
        ("Hole dry.", group("MOND", "DTIM TYPE RDNG", ",,", "B,2027-02-03,PRES,40"), None, True),
        ("", group("MOND", "DTIM TYPE RDNG", ",,", "B,2027-02-03,WHD,1", "B,2027-02-03,WDEP,2"), None, False),
        ("", group("PTIM", "DPTH WAT", "m,m", "B,1.2,Dry"), None, False),
        ("", group("PTIM", "DPTH WAT", "m,m", "B,6,Dry"), "dry", False),
        ("", group("PTIM", "WAT", "m", "B,1.5") + group("WSTG", "DPTH", "m", "B,5"), 5, True),
        ("Seepage at 5m", group("PTIM", "WAT", "m", "B,Wet") + group("WSTG", "DPTH", "m", "B,5"), 5, False),
    ],
)
def test_a_sign_of_water_in_an_ags_file_is_kept_as_a_doubt(remark, more, water, is_in_doubt):
    [found] = one_hole(remark, more).file.boreholes
    assert (found.water, bool(found.water_doubt)) == (water, is_in_doubt)


def test_an_ags_spt_that_is_reported_as_stopped_short_has_no_n_and_a_blank_step_is_not_nought():
    rows = "B,1,50,50/120mm,,,,,,", "B,2,,50 for 90mm,,,,,,", "B,3,22,N=22,2,3,4,,6,7", "B,4,30,,2,3,4,5,6,7"
    found = one_hole("", group("ISPT", "TOP NVAL REP INC1 INC2 INC3 INC4 INC5 INC6", "m", *rows))
    assert [spt.words for spt in holes_of(found.file)[0].spts] == ["50/120 mm, no N", "50/90 mm, no N", "N 22", "N 22"]
    assert "ISPT_NVAL is 30" in found.notes[0]


def test_a_modulus_that_rises_with_depth_is_kept_only_by_a_layer_whose_top_stays():
    file = site(wall_text() + CLAY.replace('{ to_m = 0.25, name = "floor and void" },', ""))
    form, _ = form_with_ground(file, "BH1", f"pile_walls:{file.pile_walls[0].id}")
    figures = [(row["e_kpa"], row["e_kpa_per_m"], row["k0"]) for row in form["pile_walls"][0]["layers"]]
    assert figures == [("5000", "4000", "0.55"), ("", "", "1.25")]
