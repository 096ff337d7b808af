"""The public JSON of the desk study."""

from assessment.study.logs import Hole
from assessment.study.outcome import Outcome
from assessment.study.size_limits import Limit
from sites.assessments.study.check import Study
from sites.results.study import HoleJson, LimitJson, ScreeningJson, StudyJson

_PASSES = {Outcome.PASSES: True, Outcome.FAILS: False, Outcome.RELAXED: False}


def study_json(study: Study) -> StudyJson:
    return {
        "passes": study.outcome is Outcome.PASSES,
        "verdict": str(study.outcome),
        "failures": [words for part in study.parts for words in part.failures],
        "unchecked": [words for part in study.parts for words in (part.unchecked if part.is_given else [part.summary])],
        "screening": _screening(study),
        "limits": [_limit(limit) for limit in study.limits],
        "boreholes": [_hole(hole) for hole in study.holes],
        "design_water": [
            {
                "table": design.table,
                "id": design.id,
                "depth_m": None if design.depth_m is None else round(design.depth_m, 3),
                "below_water_seen": design.is_below(study.seen) if study.seen else None,
            }
            for design in study.designs
        ],
        "falling_head": [
            {"id": test.id, "k_m_s": test.k_m_s, "time_lag_minutes": test.time_lag_minutes, "why_not": test.why_not}
            for test in study.falling_heads
        ],
        "soakage": [{"id": pit.id, "f_m_s": pit.f_m_s, "why_not": pit.why_not} for pit in study.soakages],
    }


def _screening(study: Study) -> ScreeningJson:
    screening = study.screening
    return {
        "carried": list(screening.carried),
        "disagreements": list(screening.disagreements),
        "without_reason": list(screening.without_reason),
        "without_scoping": list(screening.without_scoping),
        "questions": [
            {
                "id": each.id,
                "question": each.question,
                "answer": each.answer,
                "reason": each.reason,
                "scoping": each.scoping,
            }
            for each in screening.answers
        ],
    }


def _limit(limit: Limit) -> LimitJson:
    return {
        "clause": limit.clause,
        "garden": limit.garden,
        "rule": limit.rule,
        "value": limit.value,
        "limit": limit.limit,
        "unit": limit.unit,
        "passes": _PASSES.get(limit.outcome),
        "verdict": str(limit.outcome),
        "note": limit.note,
    }


def _hole(hole: Hole) -> HoleJson:
    return {
        "id": hole.id,
        "kind": hole.kind,
        "depth_m": hole.depth_m,
        "ground_level_m": hole.ground_level_m,
        "water": hole.water_state,
        "highest_water_m": hole.highest_water.depth_m if hole.highest_water else None,
        "footing_m": hole.footing_m,
        "stiff_from_m": hole.stiff_from_m,
        "strata": [
            {"name": stratum.name, "from_m": top_m, "to_m": stratum.to_m, "top_level_m": hole.level_m(top_m)}
            for top_m, stratum in hole.strata_with_tops
        ],
        "vanes": [
            {"depth_m": vane.depth_m, "mean_kpa": vane.mean_kpa, "at_least": vane.at_least} for vane in hole.strengths
        ],
        "spts": [{"depth_m": spt.depth_m, "n": spt.n_value, "n60": spt.n60} for spt in hole.spts],
    }
