"""The three screening checklists of Camden's Basement Impact Assessment, paraphrased."""

_PONDS = "Does the site drain towards the ponds on Hampstead Heath?"

CHECKLISTS = {
    "Groundwater": {
        "G1": "Is there an aquifer directly under the site?",
        "G2": "Will the dig go below the water table?",
        "G3": "Is a stream, a well (even a disused one) or a likely spring 100 m away or less?",
        "G4": _PONDS,
        "G5": "Will the paved area change?",
        "G6": "Will more rain soak into the ground than does now?",
        "G7": "Is the deepest point, counting drains, near or below a local pond's mean level?",
    },
    "Surface flow": {
        "F1": _PONDS,
        "F2": "Will run-off leave the site by a materially different route?",
        "F3": "Will the paved share of the site change?",
        "F4": "Will water reach neighbours or streams at a different rate, at its peak or over time?",
        "F5": "Will the water that reaches them be of a different quality?",
        "F6": "Is the area known to flood, or could open water nearby flood it?",
    },
    "Stability": {
        "S1": "Does any of the site slope at more than 7°?",
        "S2": "Will regrading leave a slope of more than 7° at the boundary?",
        "S3": "Does adjoining land, or a cutting, slope at more than 7°?",
        "S4": "Does the wider hillside slope at more than 7°?",
        "S5": "Is the top natural stratum London Clay?",
        "S6": "Will a tree be felled, or work enter the protection zone of one that is kept?",
        "S7": "Is shrinking and swelling of the ground known nearby, or seen on the site?",
        "S8": "Is a stream or a likely spring 100 m away or less?",
        "S9": "Has the ground been worked before?",
        "S10": "Does the site lie in an aquifer?",
        "S11": "Might the dig need dewatering, below the water table?",
        "S12": "Are the ponds on Hampstead Heath 50 m away or less?",
        "S13": "Is a road or a public path 5 m away or less?",
        "S14": "Will the foundations go markedly deeper than next door's?",
        "S15": "Is the site over a tunnel, or in a tunnel's exclusion zone?",
    },
}

WITHIN_M = {"G3": 100.0, "S8": 100.0, "S12": 50.0, "S13": 5.0}
ABOUT_SLOPES = ("S1", "S2", "S3", "S4")
STEEPEST_DEG = 7.0
