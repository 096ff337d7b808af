"""A checked wall as tables of text, so that the command, the page and the sheet all show the same figures."""

from assessment.listing import Listing, Row
from assessment.piles import coefficients, tubes
from assessment.piles.check import WallCheck
from assessment.piles.design import DesignCase
from assessment.piles.embedment import SPARE_FACTORS
from assessment.piles.section import Strength
from assessment.piles.wall import Cage, Layer
from assessment.underpin.working import Line, figure, put

_MOST_PROPS_NAMED = 6


def tenths(value: float | None) -> str:
    return "-" if value is None else f"{round(value, 1) + 0.0:.1f}".replace("-", "−")


def checks(found: WallCheck) -> list[Line]:
    """Each demand against its limit. A check that could not be made is left out, and `found` says why."""
    lines = []
    if found.needed_length_m is not None:
        covered = ", ".join(dict.fromkeys(str(case.stage) for case in found.cases if case.embedment))
        label = f"Length by limit equilibrium (stage {covered})"
        lines.append(Line(label, "", "", found.needed_length_m, "m", found.wall.length_m))
    if found.strength and found.design_moment_knm is not None and found.design_shear_kn is not None:
        capacities = (
            ("Bending in one pile", found.design_moment_knm, "kNm", found.strength.moment_knm),
            ("Shear in one pile", found.design_shear_kn, "kN", found.strength.shear.capacity_kn),
        )
        for label, value, unit, limit in capacities:
            line = Line(label, "", "", value, unit, limit)
            # The stages after a collapse have no forces, so a pile that is strong enough so far has not passed.
            if not (found.collapses and line.passes):
                lines.append(line)
    return lines


def stage_results(found: WallCheck) -> Listing:
    rows: list[Row] = []
    for stage in found.stages:
        name = f"{stage.number}: {stage.words}"
        if stage.standing is None:
            rows.append((name, "-", "-", "-", "-", "collapsed"))
            continue
        forces = stage.standing.forces
        figures = (forces.least_moment_knm_m, forces.greatest_moment_knm_m, forces.largest_shear_kn_m)
        movement = tenths(stage.standing.deflection_mm)
        rows.append((name, *map(tenths, figures), movement, _prop_words(stage.standing.props_kn_m)))
    header = ("Stage", "Least M, kNm/m", "Greatest M, kNm/m", "Shear, kN/m", "Deflection, mm", "Props, kN/m")
    note = "On springs, with no factors and no overdig. A moment M is positive with the earth face in tension."
    return Listing("Each stage", note, header, rows, (1, 2, 3, 4), (30, 11, 13, 10, 12, 24))


def prop_forces(found: WallCheck) -> Listing:
    rows: list[Row] = []
    for each in found.props:
        rows.append((each.prop.id, f"{each.prop.depth_m:g}", tenths(each.working_kn_m), tenths(each.design_kn_m)))
    header = ("Prop", "Depth, m", "Working, kN/m", "Design, kN/m")
    note = "The most in any stage, for each metre of wall. Multiply by the spacing of the props."
    sizes = []
    for each in found.props:
        sized = tubes.size_prop(each, found.recalled)
        if sized:
            layout = f"{each.prop.length_m:g} m long at {each.prop.spacing_m:g} m centres"
            sizes.append(f"Prop ‘{each.prop.id}’ is tubes {layout}. {sized.words}")
    if sizes:
        note = " ".join((note, *sizes, tubes.RECALLED))
    return Listing("Prop forces", note, header, rows, (1, 2, 3), (4, 2, 2, 2))


def inputs(found: WallCheck) -> list[tuple[str, str]]:
    wall, pile = found.wall, found.wall.pile
    stiffness = f"EI = {figure(wall.bending_knm2_m)} kNm²/m, as given"
    if wall.stiffness_knm2_m is None:
        stiffness = put("EI = 0.7·Ecm·πD⁴/(64·s) = {} kNm²/m, with Ecm = {} GPa", wall.bending_knm2_m, pile.modulus_gpa)
    bars, hoops, water = "none", "none", "none"
    if pile.bars:
        bars = (
            f"{pile.bars.count} of {pile.bars.diameter_mm:g} mm, with {pile.bars.cover_mm:g} mm of cover to the hoops"
        )
    if pile.hoops:
        hoops = f"{pile.hoops.diameter_mm:g} mm at {pile.hoops.spacing_mm:g} mm"
    if wall.water_depth_m is not None:
        water = f"{wall.water_depth_m:g} m down"
    return [
        ("Piles", f"D = {pile.diameter_mm:g} mm at s = {wall.spacing_m:g} m, {wall.length_m:g} m long"),
        ("Stiffness", stiffness),
        ("Materials", f"fck = {pile.fck_mpa:g} MPa, fyk = {pile.fyk_mpa:g} MPa"),
        ("Bars", bars),
        ("Hoops", hoops),
        ("Surcharge", f"{wall.surcharge_kpa:g} kPa, put on before the first stage"),
        ("Water as found", water),
        ("Wall friction", f"δ = {wall.wall_friction_ratio:g}·φ′"),
        *((f"Prop: {each.prop.id}", f"stiffness {each.prop.stiffness_kn_m2:.0f} kN/m²") for each in found.props),
    ]


def working(found: WallCheck) -> list[Listing]:
    """In the order that a checker reads it."""
    listings = [_ground(found), _coefficients(found), _embedment(found), _springs(found)]
    if found.strength and found.wall.pile.bars:
        listings.append(_section(found, found.wall.pile.bars, found.strength))
    return listings


def _prop_words(props_kn_m: dict[str, float]) -> str:
    """Of many props, only the most loaded: a row of the sheet must fit on a page."""
    most_loaded = sorted(props_kn_m, key=lambda name: -props_kn_m[name])[:_MOST_PROPS_NAMED]
    words = [f"{name} {tenths(force)}" for name, force in props_kn_m.items() if name in most_loaded]
    if len(props_kn_m) > len(words):
        words.append(f"and {len(props_kn_m) - len(words)} that carry less")
    return "; ".join(words) or "none"


def _layer_name(layer: Layer, index: int) -> str:
    return layer.name or f"Layer {index + 1}"


def _rising(at_top: float | None, per_m: float) -> str:
    if at_top is None:
        return "-"
    return f"{figure(at_top)} + {figure(per_m)}/m" if per_m else figure(at_top)


def _ground(found: WallCheck) -> Listing:
    rows: list[Row] = []
    for index, layer in enumerate(found.wall.layers):
        stiffness = _rising(layer.e_kpa, layer.e_kpa_per_m)
        if layer.spring_kn_m3:
            stiffness = f"k = {figure(layer.spring_kn_m3)} kN/m³"
        figures = map(figure, (layer.top_m, layer.kn_m3, layer.phi_deg, layer.c_kpa, layer.k0))
        undrained = _rising(layer.cu_kpa, layer.cu_kpa_per_m)
        adhesion = "-" if layer.cu_kpa is None else figure(layer.adhesion_ratio)
        rows.append((_layer_name(layer, index), *figures, stiffness, undrained, adhesion))
    header = ("Layer", "Top, m", "γ, kN/m³", "φ′, °", "c′, kPa", "K0", "E, kPa", "cu, kPa", "r")
    note = "E and cu rise from the top of the layer. r is wall adhesion over cu."
    return Listing("Ground", note, header, rows, tuple(range(1, 9)), (18, 8, 10, 7, 8, 7, 19, 15, 6))


def _coefficients(found: WallCheck) -> Listing:
    rows: list[Row] = []
    for combination in found.combinations:
        friction = combination.wall.wall_friction_ratio
        for index, layer in enumerate(combination.wall.layers):
            ka, kp = coefficients.active(layer.phi_deg, friction), coefficients.passive(layer.phi_deg, friction)
            drained = (ka, kp, *(coefficients.on_cohesion(each, layer.phi_deg) for each in (ka, kp)))
            kc = "-" if layer.cu_kpa is None else f"{coefficients.on_undrained_strength(layer.adhesion_ratio):.3f}"
            strengths = (figure(layer.phi_deg), figure(layer.c_kpa), _rising(layer.cu_kpa, layer.cu_kpa_per_m))
            name = f"{combination.name}: {_layer_name(layer, index)}"
            rows.append((name, *strengths, *(f"{each:.3f}" for each in drained), kc))
    header = ("Layer", "φ′, °", "c′, kPa", "cu, kPa", "Ka", "Kp", "Kac", "Kpc", "Kc")
    factors = " ".join(
        f"{each.name} has the surcharge × {figure(each.on_surcharge)} and its results × {figure(each.on_results)}."
        for each in found.combinations
    )
    note = (
        "By EN 1997-1 Annex C, horizontal. Drained: pa = max(Ka·σ′v − Kac·c′, 0) + u and pp = Kp·σ′v + Kpc·c′ + u. "
        f"Undrained: pa = σv − Kc·cu, at least 5z behind and 0 in front, and pp = σv + Kc·cu. {factors}"
    )
    widths = (22, 8, 8, 19, 8, 8, 8, 8, 8)
    return Listing("Design strengths and pressure coefficients", note, header, rows, tuple(range(1, 9)), widths)


def _case_name(case: DesignCase) -> Row:
    return f"{case.stage}, {case.combination.name}", f"{case.conditions.dig_m:.2f}"


def _spare(factor: float) -> str:
    least, most = SPARE_FACTORS
    if factor >= most:
        return f"over {most:g}"
    if factor <= least:
        return f"under {least:g}"
    return f"{factor:.2f}"


def _embedment(found: WallCheck) -> Listing:
    rows: list[Row] = []
    left_out: dict[str, dict[int, None]] = {}
    for case in found.cases:
        if case.embedment is None:
            left_out.setdefault(case.not_covered, {})[case.stage] = None
            continue
        balance, spare = case.embedment.balance, _spare(case.embedment.spare_factor)
        demand = case.at_limit
        if balance is None or demand is None:
            rows.append((*_case_name(case), "-", "none will do", spare, "-", "-", "-"))
            continue
        forces = (demand.moment_knm_m, demand.shear_kn_m, next(iter(demand.props_kn_m.values()), None))
        rows.append(
            (*_case_name(case), f"{balance.depth_m:.2f}", f"{balance.length_m:.2f}", spare, *map(tenths, forces))
        )
    note = (
        "Active pressure behind and passive in front. With one prop, moments about it balance at d0 below the dig. A "
        "cantilever turns about a pivot at d0, and is embedded 1.2·d0. F is the further divisor on the ground's "
        "strength at which the piles just stand. The dig includes the overdig, and the forces are factored."
    )
    for reason, stages in left_out.items():
        note += f" In stage {', '.join(map(str, stages))} {reason}, so the springs alone check that it stands."
    header = ("Stage", "Dig, m", "d0, m", "Length, m", "F", "M, kNm/m", "Shear, kN/m", "Prop, kN/m")
    return Listing("Embedment by limit equilibrium", note, header, rows, tuple(range(1, 8)), (1,) * 8)


def _springs(found: WallCheck) -> Listing:
    rows: list[Row] = []
    for case in found.cases:
        demand = case.on_springs
        if demand is None:
            rows.append((*_case_name(case), "-", "-", "collapsed"))
            continue
        forces = (tenths(demand.moment_knm_m), tenths(demand.shear_kn_m), _prop_words(demand.props_kn_m))
        rows.append((*_case_name(case), *forces))
    note = (
        "A beam with free ends, in 0.05 m elements, with a spring on each side. Each starts at K0·σ′v + u. In each "
        "stage it gains Δσv if undrained, or Δu + 0.25·Δσ′v if drained, and then k times the wall's movement, always "
        "between pa and pp. The dig includes the overdig, and the forces are factored."
    )
    header = ("Stage", "Dig, m", "M, kNm/m", "Shear, kN/m", "Props, kN/m")
    return Listing("Design forces on springs", note, header, rows, (1, 2, 3), (1, 1, 1, 1, 4))


def _section(found: WallCheck, bars: Cage, strength: Strength) -> Listing:
    pile, shear, figures = found.wall.pile, strength.shear, found.recalled
    steel_mpa = pile.fyk_mpa / figures.steel_factor
    concrete_mpa = figures.long_term_factor * pile.fck_mpa / figures.concrete_factor
    lines = [
        Line("Radius of the cage", "rs = D/2 − cover − hoop − bar/2", "", pile.cage_radius_mm(bars), "mm"),
        Line("Concrete in bending", "αcc·fck/γc", "", concrete_mpa, "MPa"),
        Line("Steel", "fyd = fyk/γs", "", steel_mpa, "MPa"),
    ]
    for label, bending in (("a bar on the axis", strength.bar_on_axis), ("turned half a pitch", strength.turned)):
        formula = put("Plane sections, with the neutral axis {} mm down", bending.neutral_axis_mm)
        lines.append(Line(f"MRd, {label}", formula, "", bending.moment_knm, "kNm"))
    lines += [
        Line("Effective depth", "d = D·(1 + sin α)/2, with sin α = 4·rs/(π·D)", "", shear.depth_mm, "mm"),
        Line("Shear area", "Av = D²·(π/2 + α + sin α·cos α)/4", "", shear.area_mm2, "mm²"),
        Line(
            "Bars in tension",
            put("100ρ = 100 × {}·As/Av ≤ 2", figures.pile_tension_bar_share),
            "",
            100 * shear.steel_ratio,
            "%",
        ),
        Line(
            "Concrete in shear",
            "VRd,c = max((0.18/γc)·k·(100ρ·fck)^⅓, 0.035·k^1.5·√fck)·Av, with k = 1 + √(200/d) ≤ 2",
            "",
            shear.concrete_kn,
            "kN",
        ),
    ]
    if shear.hoops_kn:
        hoops = put("VRd,s = {}·(2A/s)·{}d·fyd·cot θ", figures.pile_hoop_efficiency, figures.pile_lever_arm_ratio)
        strut = put("VRd,max = {}·Av·0.6·(1 − fck/250)·(fck/γc)/(cot θ + tan θ)", figures.pile_lever_arm_ratio)
        lines += [Line("Hoops", hoops, "", shear.hoops_kn, "kN"), Line("Strut", strut, "", shear.strut_kn, "kN")]
    if found.worst_bending and found.worst_shear and not found.collapses:
        spacing_m, bending_demand, shear_demand = found.wall.spacing_m, found.worst_bending, found.worst_shear
        for label, per_m, demand, unit, limit in (
            ("Design moment", bending_demand.moment_knm_m, bending_demand, "kNm", strength.moment_knm),
            ("Design shear", shear_demand.shear_kn_m, shear_demand, "kN", shear.capacity_kn),
        ):
            formula = f"{put('{} × {}', per_m, spacing_m)}, from {demand.source}"
            lines.append(Line(label, formula, "", per_m * spacing_m, unit, limit))
    note = (
        "To EN 1992-1-1, with no axial load. Bending takes the lesser of the two positions of the cage. Shear takes "
        "the larger of the concrete and the hoops, never their sum."
    )
    rows: list[Row] = [(line.label, line.formula, line.result) for line in lines]
    return Listing("One pile's section", note, ("Step", "Formula", "Result"), rows, (2,), (24, 56, 20))
