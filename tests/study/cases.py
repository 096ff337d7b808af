"""Synthetic site files and an AGS4 file for the desk study."""

from sites.assessments.study.check import check_study
from sites.sitefile import parse_site_file

HOUSE = [[0, 0], [6, 0], [6, 10], [0, 10]]
REAR = [[0, 10], [6, 10], [6, 19], [0, 19]]
BASEMENT = [[0, 0], [6, 0], [6, 10], [5.5, 10], [5.5, 14.8], [0.5, 14.8], [0.5, 10], [0, 10]]

CLAY = """
[[boreholes]]
id = "BH1"
depth_m = 6
water = "dry"
strata = [
    { to_m = 0.25, name = "floor and void" },
    { to_m = 0.4, name = "made ground", kn_m3 = 18, phi_deg = 28 },
    { to_m = 6, name = "clay", kn_m3 = 20, phi_deg = 24 },
]
vanes = [
    { depth_m = 0.5, kpa = [65, 70] }, { depth_m = 1, kpa = [62, 66] }, { depth_m = 1.5, kpa = [62, 68] },
    { depth_m = 2, kpa = [75, 80] }, { depth_m = 2.5, kpa = [78, 80] }, { depth_m = 3, kpa = [80, 80] },
    { depth_m = 3.5, kpa = [120, 140] }, { depth_m = 4, kpa = 140 }, { depth_m = 5, kpa = 140 },
    { depth_m = 6, kpa = 140 },
]
"""

WORKED = f"""# A comment to keep.
[excavation]
depth_m = 3.5
outline = {BASEMENT}

[screening]
G1 = {{ answer = "no", reason = "Clay <b>only</b>" }}
S5 = {{ answer = "yes", reason = "Shown by the borehole", scoping = "Seasonal movement" }}

[planning]
storeys = 1
house = {HOUSE}
gardens = [{{ name = "rear", outline = {REAR} }}]

[[falling_head]]
id = "BH1"
diameter_m = 0.1
minutes = [0, 10, 20, 30, 40, 50, 60]
heads_m = [2.00, 1.64, 1.35, 1.10, 0.90, 0.74, 0.60]

[[soakage]]
id = "SA1"
length_m = 2
width_m = 0.6
fillings = [{{ minutes = [0, 60], heads_m = [1.2, 0.8] }}]
{CLAY}"""

UNDERPIN = """
[[underpins]]
id = "U1"
stem_height_m = 3.15
stem_thickness_m = 0.35
toe_m = 1.5
base_thickness_m = 0.35
water_height_m = 2.5
retained = [{ name = "Clay", moist_kn_m3 = 19, phi_deg = 22, wall_friction_deg = 10 }]
formation = { phi_deg = 22, friction_deg = 18, allowable_kpa = 150 }
"""


def group(name, headings, units, *rows):
    lines = [["GROUP", name], ["HEADING", "LOCA_ID", *(f"{name}_{each}" for each in headings.split())]]
    lines += [["UNIT", "", *units.split(",")], *(["DATA", *row.split(",")] for row in rows)]
    return "".join(",".join(f'"{cell}"' for cell in line) + "\r\n" for line in lines) + "\r\n"


AGS = "".join(
    [
        group("LOCA", "TYPE GL FDEP REM", ",m,m,", "WS1,WS,40.50,6.00,", "TP1,TP,,1.90,Pit remained dry."),
        group(
            "GEOL",
            "TOP BASE DESC",
            "m,m,",
            "WS1,0.40,6.00,Stiff brown silty CLAY",
            "WS1,0.00,0.40,MADE GROUND: brick rubble",
            "TP1,0.20,1.90,Firm CLAY",
        ),
        group("DETL", "TOP DESC", "m,", "TP1,1.83,Underside of footing"),
        group("IVAN", "DPTH TESN IVAN", "m,,kPa", "WS1,1.00,1,62", "WS1,1.00,2,66", "WS1,4.00,1,>140"),
        group(
            "ISPT",
            "TOP NVAL ERAT INC1 INC2 INC3 INC4 INC5 INC6 PEN3 PEN4 PEN5 PEN6",
            "m,,%,,,,,,,mm,mm,mm,mm",
            "WS1,2.00,22,72,2,3,4,5,6,7,75,75,75,75",
            "WS1,3.00,25,,,,,,,,,,,",
            "WS1,5.00,,72,9,12,14,17,19,0,75,75,65,0",
        ),
        group("WSTG", "DPTH", "m", "WS1,2.30"),
        group("WSTD", "DPTH NMIN POST", "m,min,m", "WS1,2.30,20,1.90").replace("WSTD_DPTH", "WSTG_DPTH"),
        group(
            "MOND",
            "DTIM TYPE RDNG UNIT",
            ",,,",
            "WS1,2027-02-03T12:00,WDEP,1.70,m",
            "WS1,2027-02-10T12:00,WDEP,Dry,m",
            "WS1,2027-02-17T12:00,WLEV,38.60,mOD",
            "WS1,2027-02-17T12:00,BAR,1003,mbar",
        ),
    ]
)


def site(text):
    return parse_site_file(text, "study.toml")


def studied(text):
    return check_study(site(text))
