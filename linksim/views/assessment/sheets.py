"""The tables of an assessment."""

import numpy as np
import xarray as xr

from linksim.results.members import ROUND_OFF
from linksim.results.status import COMPLETED
from linksim.studies import demands
from linksim.studies.assessment.verdict import BRACE_DEFORMATIONS, find_checks, limited_braces
from linksim.studies.demands import names
from linksim.views.assessment import words
from linksim.views.assessment.causes import end_name, member_cause
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import earthquake_retold
from linksim.views.shared.tables import Column, Table

_FEWEST_MODES, _MOST_MODES = 3, 12
_MASS_SHOWN = 0.95


def csv_sheets(result: xr.Dataset, say: Phrases) -> dict[str, Table]:
    return {
        "checks": checks_sheet(result, say),
        "periods": periods_sheet(result, say),
        "records": records_sheet(result, say),
        "runs": runs_sheet(result, say),
        "links": links_sheet(result, say),
        "drifts": drifts_sheet(result, say),
        "members": members_sheet(result, say),
        **({"hinges": hinges_sheet(result, say)} if result["hinge_rotation"].any() else {}),
        **({"braces": braces_sheet(result, say)} if has_brace_limits(result) else {}),
    }


def checks_sheet(result: xr.Dataset, say: Phrases) -> Table:
    checks, performance = find_checks(result), say(result.attrs["performance"])
    return Table(
        [
            Column(say("check"), [say(f"check_{check.name}", performance=performance) for check in checks]),
            Column(say("clause"), [f"TBDY {check.clause}" for check in checks]),
            Column(say("place"), [words.place(result, check, say) for check in checks]),
            Column(say("found"), [check.found for check in checks], 4),
            Column(say("limit"), [check.limit for check in checks], 4),
            Column(say("outcome"), [words.outcome(check, say)[1] for check in checks]),
        ]
    )


def periods_sheet(result: xr.Dataset, say: Phrases) -> Table:
    """The modes that together move 95 % of the mass each way."""
    ways = demands.directions(result)
    short = (result["mass_ratio"].sel(motion=ways).cumsum("mode") < _MASS_SHOWN).any("motion")
    modes = result.isel(mode=slice(int(np.clip(short.sum() + 1, _FEWEST_MODES, _MOST_MODES))))
    motions = [*ways, "rz"] if len(ways) == 2 else ways
    return Table(
        [
            Column(say("mode"), modes["mode"].values, 0),
            Column(say("period"), modes["period"].values, 3),
            *(Column(say("mass_share", way=m), 100 * modes["mass_ratio"].sel(motion=m).values, 1) for m in motions),
            Column(say("damping_share"), 100 * modes["damping_ratio"].values, 1),
        ]
    )


def records_sheet(result: xr.Dataset, say: Phrases) -> Table:
    places = (earthquake_retold(name, say) for name in names(result, "earthquake"))
    earthquakes = [
        name if np.isnan(year) or f"{year:.0f}" in name else f"{name} {year:.0f}".strip()
        for name, year in zip(places, result["year"].values, strict=True)
    ]
    faults = [say(f"fault_{kind}") if f"fault_{kind}" in say else kind for kind in names(result, "mechanism")]
    return Table(
        [
            Column(say("record"), names(result, "record")),
            Column(say("earthquake"), earthquakes),
            Column(say("station"), names(result, "station")),
            Column(say("components"), [", ".join(filter(None, pair)) for pair in result["record_component"].values]),
            Column(say("mechanisms"), faults),
            *(
                Column(say(key), result[key].values, n)
                for key, n in (("magnitude", 1), ("distance_km", 1), ("vs30", 0))
            ),
            Column(say("factor"), result["scale"].values, 3),
        ]
    )


def runs_sheet(result: xr.Dataset, say: Phrases) -> Table:
    statuses, ways = names(result, "status"), demands.directions(result)
    roof, shear = demands.peak_roof_displacement(result), result["peak_base_shear"]
    rotations = result["peak_plastic_rotation"].values
    shifts = [way and f"{way[1]} {way[0]}5 %" for way in names(result, "mass_shift")]
    return Table(
        [
            Column(say("record"), names(result, "run_record")),
            Column(say("orientation"), result["orientation"].values, 0),
            *([Column(say("mass_shift"), shifts)] if any(shifts) else []),
            Column(say("status"), [say(each) for each in statuses], None, [each != COMPLETED for each in statuses]),
            *([Column(say("largest_rotation"), rotations.max(axis=1), 4)] if rotations.size else []),
            Column(say("largest_drift"), 100 * result["peak_drift"].values.max(axis=(1, 2)), 2),
            *(Column(say("roof", way=way), roof.sel(direction=way).values, 3) for way in ways),
            *(Column(say("base_shear", way=way), shear.sel(direction=way).values, 0) for way in ways),
            Column(say("energy_error"), 100 * result["energy_error"].values, 2),
        ]
    )


def links_sheet(result: xr.Dataset, say: Phrases) -> Table:
    means, limits = result["mean_peak_plastic_rotation"], result["performance_limit"]
    over = (means > limits.sel(performance=result.attrs["performance"]) * (1 + ROUND_OFF)).values.tolist()
    return Table(
        [
            Column(say("link"), names(result, "link")),
            Column(say("section"), names(result, "link_section")),
            Column(say("link_length"), result["link_length"].values, 2),
            Column(say("mean_rotation"), means.values, 4, over),
            Column(say("largest_run"), result["peak_plastic_rotation"].values.max(axis=0), 4),
            *(Column(say(level), limits.sel(performance=level).values, 3) for level in names(result, "performance")),
            Column(say("meets"), [say(level) for level in demands.levels_met(result, means)], None, over),
            Column(say("limit_984"), result["rotation_limit"].values, 3),
            Column(say("ratio_984"), (means / result["rotation_limit"]).values, 2),
            Column(say("overstrength"), result["mean_overstrength"].values, 2),
            Column(say("cumulative"), result["mean_cumulative_plastic_rotation"].values, 3),
            Column(say("damage"), result["mean_link_damage"].values, 2),
            Column(say("replace"), [say("replace_yes") if due else "" for due in result["link_to_replace"].values]),
        ]
    )


def drifts_sheet(result: xr.Dataset, say: Phrases) -> Table:
    kinds = {
        "mean_drift": result["mean_peak_drift"],
        "largest_run_drift": result["peak_drift"].max("run"),
        "mean_residual": result["mean_residual_drift"],
    }
    by_kind = [
        Column(say(key, way=way), 100 * drifts.sel(direction=way).values, 2)
        for key, drifts in kinds.items()
        for way in demands.directions(result)
    ]
    heights = Column(say("height"), result["elevation"].values, 2)
    return Table([Column(say("storey"), result["floor"].values, 0), heights, *by_kind])


def members_sheet(result: xr.Dataset, say: Phrases, *, worst_only: bool = False) -> Table:
    """`worst_only` keeps the worst member of each role and section."""
    ratios = result["mean_member_capacity_ratio"].values
    kinds = list(zip(names(result, "member_role"), names(result, "member_section"), strict=True))
    chosen = [index for index, (role, _) in enumerate(kinds) if role != "link"]
    if worst_only:
        worst = {kinds[k]: k for k in sorted(chosen, key=lambda k: (np.nan_to_num(ratios[k].round(9)), -k))}
        chosen = [worst[kind] for kind in sorted(worst)]
    own = result.isel(member=chosen)
    capacity, over = own["member_capacity"], (ratios[chosen] > 1 + ROUND_OFF).tolist()
    failing = zip(names(own, "member"), over, strict=True)
    causes = [member_cause(result, name, say) if fails else "" for name, fails in failing]
    return Table(
        [
            Column(say("member"), names(own, "member")),
            Column(say("section"), names(own, "member_section")),
            Column(say("tension"), np.maximum(own["mean_member_axial_max"].values, 0), 0),
            Column(say("compression"), np.maximum(-own["mean_member_axial_min"].values, 0), 0),
            Column("Pn (kN)", capacity.sel(action="compression").values, 0),
            Column("Mx (kNm)", own["mean_member_moment"].values, 0),
            Column("Mnx (kNm)", capacity.sel(action="moment").values, 0),
            Column("My (kNm)", own["mean_member_weak_moment"].values, 0),
            Column("Mny (kNm)", capacity.sel(action="weak_moment").values, 0),
            Column("V (kN)", own["mean_member_shear"].values, 0),
            Column("Vn (kN)", capacity.sel(action="shear").values, 0),
            Column(say("mean_ratio"), ratios[chosen], 3, over),
            *([] if worst_only else [Column(say("governs"), causes)]),
        ]
    )


def has_brace_limits(result: xr.Dataset) -> bool:
    return bool(limited_braces(result).any())


def braces_sheet(result: xr.Dataset, say: Phrases) -> Table:
    braces = result.isel(member=limited_braces(result))
    columns = [Column(say("member"), names(braces, "member")), Column(say("section"), names(braces, "member_section"))]
    for name in BRACE_DEFORMATIONS:
        means, limits = 1000 * braces[f"mean_peak_{name}"].values, 1000 * braces[f"{name}_limit"].values
        columns += [
            Column(say(name), means, 1, (means > limits * (1 + ROUND_OFF)).tolist()),
            Column(say(f"{name}_limit", performance=say(result.attrs["performance"])), limits, 1),
        ]
    return Table(columns)


def hinges_sheet(result: xr.Dataset, say: Phrases) -> Table:
    yielded = result["hinge_rotation"].values > 0
    chosen, ends = yielded.nonzero()
    members = [str(name) for name in result["member"].values[chosen]]
    places = [end_name(result, *each, say) for each in zip(members, result["end"].values[ends], strict=True)]
    rotations, limits = result["hinge_rotation"].values[yielded], result["hinge_limit"].values[yielded]
    return Table(
        [
            Column(say("member"), members),
            Column(say("section"), [str(name) for name in result["member_section"].values[chosen]]),
            Column(say("hinge_end"), places),
            Column("P/Pc", result["hinge_axial_ratio"].values[yielded], 2),
            Column(say("mean_rotation"), rotations, 5, (rotations > limits * (1 + ROUND_OFF)).tolist()),
            Column(say("largest_run"), result["peak_end_rotation"].values.max(axis=0)[yielded], 5),
            Column(f"{say('limit')}, {say(result.attrs['performance'])} (rad)", limits, 5),
        ]
    )
