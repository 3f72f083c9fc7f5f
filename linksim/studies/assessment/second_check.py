"""Links that do not harden spare the members around them. Those members are checked again, with the law `tested`."""

import json
from typing import Any

import xarray as xr

from linksim.kernels.laws.tested import TESTED
from linksim.model.frame import Frame
from linksim.model.model import Model
from linksim.results.variables import Variable
from linksim.studies.assessment import verdict
from linksim.studies.batch.dataset import described

_SLIGHT_HARDENING = 0.001  # it adds about 1 % to a link's shear
_RATIO = Variable("member", "1", "mean of the suite's runs with the law tested: peak demand over the code's capacity")


def lacks_hardening(frame: Frame) -> bool:
    settings = map(frame.settings_of, frame.links)
    return any(own.hardening <= _SLIGHT_HARDENING and not (own.law and own.law.hardens) for own in settings)


def with_tested_links(model: Model) -> Model:
    own = {
        f"{kind}.*.{key}": None
        for kind in ("bays", "members")
        for key in ("law", "hardening")
        if getattr(model.tables, kind)
    }
    return model.changed({**own, "links.law": TESTED.kind, "links.hardening": 0})


def with_second_check(result: xr.Dataset, tested: xr.Dataset) -> xr.Dataset:
    """`tested` holds the same runs with the law `tested`. The verdict stays that of the model's own law."""
    checks = verdict.checks_outside_links(tested)
    would_be = verdict.verdict([*verdict.find_checks(result), verdict.runs_check(tested), *checks])
    found = {
        "verdict": would_be,
        "changes_verdict": would_be != result.attrs["verdict"],
        "overstrength": float(tested["mean_overstrength"].max()),
        "unfinished_runs": len(verdict.unfinished_runs(tested)),
        "checks": [
            {"name": check.name, "ok": check.holds, "found": check.found, "limit": check.limit, "place": check.place}
            for check in checks
        ],
    }
    ratios = described(_RATIO, tested["mean_member_capacity_ratio"].values)
    return result.assign(tested_member_capacity_ratio=ratios).assign_attrs(second_check=json.dumps(found))


def without_second_check(result: xr.Dataset, reason: str) -> xr.Dataset:
    return result.assign_attrs(second_check=json.dumps({"refused": reason}))


def second_check(result: xr.Dataset) -> dict[str, Any] | None:
    """What `with_second_check` found, or why it was `refused`. None where the links harden."""
    return json.loads(result.attrs.get("second_check", "null"))
