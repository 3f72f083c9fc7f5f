"""The whole of `linksim design`, and `check` and `assess` on the model that it writes.

python benchmarks/design.py [ebf8] [office] [ebf20]

The time is that of the processor, over all threads, so that other work on the machine does not count.
"""

import os
from pathlib import Path

from measuring import command, report, run_parts

OFFICE = Path(__file__).resolve().parents[2] / "shared" / "cases" / "plans" / "l-office.toml"


def designed(folder: Path, model: str, most_seconds: float, most_tonnes: float = float("inf")) -> bool:
    command(folder, "assess", "ebf3", "--count", "1", "--no-plots")  # compiles, if need be
    before = os.times()
    answer, wall, megabytes = command(folder, "design", model)
    seconds = sum(os.times()[2:4]) - sum(before[2:4]) or wall  # Windows keeps no time for children
    verdicts = {command(folder, name, answer["file"], "--no-plots")[0]["verdict"] for name in ("check", "assess")}
    assert verdicts == {answer["verdict"]} == {"pass"}
    steel = f"{answer['given_steel_t']:.1f} t to {answer['steel_t']:.1f} t"
    figures = f"{steel}, {len(set(answer['sections'].values()))} sections, {seconds:.0f} s, {megabytes:.0f} MB"
    met = seconds < most_seconds and answer["steel_t"] <= most_tonnes
    return report(f"linksim design {Path(model).stem}", figures, f"{most_seconds:g} s", met)


def ebf8(folder: Path) -> bool:
    return designed(folder, "ebf8", 60)


def office(folder: Path) -> bool:
    if not OFFICE.is_file():
        print(f"office: skipped, since {OFFICE} is absent")
        return True
    return designed(folder, str(OFFICE), 60, 90)


def ebf20(folder: Path) -> bool:
    return designed(folder, "ebf20", 300)


if __name__ == "__main__":
    run_parts(ebf8, office, ebf20)
