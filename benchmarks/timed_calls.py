"""Times `linksim.run` in whichever linksim is on the path, for against_release.py. Prints seconds, as JSON."""

import json
import statistics
import time
import warnings

import linksim

RECORD = "RSN1158"


def step_seconds(model: linksim.Model, tries: int) -> float:
    runs = (linksim.run(model, RECORD).attrs for _ in range(tries))
    return min(run["solve_seconds"] / run["steps"] for run in runs)


def changed_seconds(model: linksim.Model) -> dict[str, float]:
    """Each model has links of another length, so its stiffness, periods and scale factor are all new."""
    runs, wholes = [], []
    for number in range(11):
        started = time.perf_counter()
        changed = model.changed({"bays.*.link_length_m": 1.0 + number / 100})
        built = time.perf_counter()
        linksim.run(changed, RECORD)
        runs.append(time.perf_counter() - built)
        wholes.append(time.perf_counter() - started)
    return {"run": statistics.median(runs), "change_and_run": statistics.median(wholes)}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    ebf8 = linksim.load_model("ebf8")
    plain = step_seconds(ebf8, 10)
    changed = changed_seconds(ebf8)
    hinged = step_seconds(ebf8.changed({"hinges.columns": "all"}), 3)
    print(json.dumps({"plain_step": plain, "hinged_step": hinged, **changed}))
