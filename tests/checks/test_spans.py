"""Which beams need the vertical earthquake of TBDY 4.4.3.1."""

import pytest
from checks.design_frames import as_general_frame, member, node, sound_building

from linksim.checks.check import check_design
from linksim.model.loading import make_model


@pytest.mark.parametrize(("reach", "shaken"), [(1.5, set()), (5, {"left", "right"})])
@pytest.mark.parametrize("pieces", [["edge"], ["edge", "rest"], ["rest", "edge"]])
def test_an_edge_beam_between_two_cantilevers_is_not_one(reach, shaken, pieces):
    data = as_general_frame(sound_building())
    data["nodes"] += [node("tip1", -reach, 3.5), node("tip2", -reach, 3.5, 6)]
    data["members"] += [member("left", "beam", "A1-1", "tip1"), member("right", "beam", "A2-1", "tip2")]
    if len(pieces) == 1:
        data["members"].append(member("edge", "beam", "tip1", "tip2", pins=["start", "end"]))
    else:
        data["nodes"].append(node("middle", -reach, 3.5, 3))
        data["members"].append(member(pieces[0], "beam", "tip1", "middle", pins="start"))
        data["members"].append(member(pieces[1], "beam", "middle", "tip2", pins="end"))
    reasons = [remark for remark in check_design(make_model(data)).withheld if remark.name == "vertical-spectrum"]
    assert {name for remark in reasons for name in remark.members} == shaken
