"""Files that the two programs wrote, against the results that they gave."""

from pathlib import Path

import pytest
from exports import displacement, periods

from linksim.common.errors import InputError
from linksim.importers.conversion.convert import Choices
from linksim.importers.importing import import_file

INCH = 0.0254


@pytest.fixture
def real():
    folder = Path(__file__).resolve().parents[3] / "shared" / "csi"
    if not folder.is_dir():
        pytest.skip("../shared/csi is absent: its files may not be redistributed")
    return lambda name, leave_out=False, **choices: import_file(folder / name, Choices(**choices), leave_out=leave_out)


@pytest.mark.parametrize(
    ("name", "known"),
    [
        ("shed-v20.$2k", [1.594420, 0.822530, 0.514913, 0.506189, 0.493613, 0.476473]),
        ("csi-1-022-moment-frame.s2k", [1.2732, 0.4313, 0.2420, 0.1602, 0.1190, 0.0951, 0.0795]),
        ("csi-1-024-moment-3d.s2k", [0.2271, 0.2156, 0.0733, 0.0720]),
        ("braced-tower-v25.s2k", [0.10835, 0.10835, 0.04838]),
        ("paz-space-frame-etabs19.$et", [0.007735, 0.007731]),
    ],
)
def test_periods(real, name, known):
    assert periods(real(name).model)[: len(known)] == pytest.approx(known, rel=0.0012)


@pytest.mark.parametrize(
    ("pattern", "known"), [("1", (-0.01806, -0.03029)), ("2", (-0.03345, -0.0561)), ("3", (-0.08361, -0.14024))]
)
def test_a_cantilever_with_turned_axes(real, pattern, known):
    cases = dict.fromkeys("123", "none") | {pattern: "dead"}
    tip = displacement(real("csi-1-004-rotated-axes.s2k", cases=cases).model, "2")
    assert tip[1:3] / INCH == pytest.approx(known, rel=5e-4)


def test_a_cantilever_with_a_half_rigid_zone(real):
    tip = displacement(real("csi-1-010c-rigid-zone.s2k", cases={"1": "dead"}).model, "2")
    assert tip[2] / INCH == pytest.approx(-0.37523, rel=1e-4)


def test_similar_storeys_are_not_counted_twice(real):
    frame = real("truss-etabs9.e2k").model.frame
    assert (len(frame.nodes), len(frame.members), frame.links) == (28, 76, [])


@pytest.mark.parametrize(
    ("name", "named"),
    [
        ("rc-12-storeys-etabs9.e2k", r"stiffness of walls \(W1-STORY12"),
        ("rc-diaphragm-etabs19.$et", r"slabs that are shells \(F1-Story1"),
        ("truss-v14.s2k", "slabs that are shells"),
        ("two-storey-heb-v23.$2k", "equal EQUAL1"),
        ("csi-1-026a-hinges.s2k", "plastic hinges"),
    ],
)
def test_what_cannot_be_carried_over_stops_the_import_until_it_is_accepted(real, name, named):
    with pytest.raises(InputError, match=named):
        real(name)
    result = real(name, leave_out=True)
    assert list(result.model.tables.left_out) == result.left_out != []
    assert "Users" not in result.text


def test_the_old_format_is_refused_by_name(real):
    with pytest.raises(InputError, match="old format of SAP2000 versions 6 and 7"):
        real("truss-etabs9-v6format.s2k")
