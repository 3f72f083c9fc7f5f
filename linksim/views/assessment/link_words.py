"""What an assessment says of its links' damage, and of the second check with the law `tested`."""

import xarray as xr

from linksim.studies.assessment.replacement import BUCKLED, WORN_OUT, fractured_runs, links_to_replace
from linksim.studies.assessment.second_check import second_check
from linksim.views.shared.language import Phrases


def damage_notes(result: xr.Dataset, say: Phrases) -> list[str]:
    means, broken, replaced = result["mean_link_damage"], fractured_runs(result), links_to_replace(result)
    notes = [
        say("replace_links", names=", ".join(replaced)) if replaced else say("replace_none"),
        say("damage_rule", worst=float(means.max()), place=means.idxmax("link").item(), worn=WORN_OUT, buckled=BUCKLED),
    ]
    if broken.any():
        worst = {"place": broken.idxmax("link").item(), "most": int(broken.max()), "runs": result.sizes["run"]}
        notes.append(say("links_break", count=int((broken > 0).sum()), **worst))
    return notes


def second_check_notes(result: xr.Dataset, say: Phrases) -> list[str]:
    if not (found := second_check(result)):
        return []
    if "refused" in found:
        return [say("second_refused", reason=found["refused"])]
    worst = "; ".join(say(f"second_{check['name']}", **check) for check in found["checks"])
    sentences = [say("second_check", overstrength=found["overstrength"], worst=worst)]
    if found["unfinished_runs"]:
        sentences.append(say("lower_bounds_short", early=found["unfinished_runs"], count=result.sizes["run"]))
    sentences.append(say(f"second_{found['verdict']}" if found["changes_verdict"] else "second_same"))
    return [" ".join(sentences)]
