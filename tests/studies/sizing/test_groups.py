import tomllib

import pytest
from exports import DATA
from frames import bay, planar_frame, small_building

import linksim
from linksim.checks.conformity.masses import masses_unlike_loads
from linksim.checks.frame.structure import Structure
from linksim.model.catalogue import find_section
from linksim.studies.sizing.brief import Brief
from linksim.studies.sizing.buildable import allowed_steps
from linksim.studies.sizing.candidates import Candidates, Option
from linksim.studies.sizing.groups import Grouping
from linksim.studies.sizing.rewriting import resized_model, resized_text


def groups_of(model, role=None, **brief):
    groups = Grouping(model, Structure.of(model), Brief(**brief)).groups
    return [group for group in groups if role in (None, group.role)]


def names(model, role, **brief):
    members = model.frame.members
    groups = groups_of(model, role, **brief)
    return [[members[k].name for k in group.members if members[k].role == role] for group in groups]


def with_links(model, section):
    groups = groups_of(model, "link")
    return resized_model(
        model, groups, tuple(g.candidates.options.index(Option(find_section(section))) for g in groups)
    )


def test_bays_that_are_alike_share_sections_and_others_do_not():
    model = linksim.load_model("ebf8")
    pairs = (("X1", "X4"), ("YA", "YD"))
    assert names(model, "link") == [[f"{one}-{k}", f"{other}-{k}"] for one, other in pairs for k in range(1, 9)]
    assert names(model, "link", fix=("X4-2",))[:2] == [["X1-1"], ["X1-2"]]
    assert ["column-B2-1", "column-B3-1", "column-C2-1", "column-C3-1"] in [
        sorted(name for name in group if name.endswith("1")) for group in names(model, "column")
    ]


@pytest.mark.parametrize(
    ("brief", "tiers"),
    [
        ({}, [(1, 2), (3, 4, 5)]),
        ({"tier": 3}, [(1, 2, 3, 4, 5)]),
        ({"fix": ("column-*-4",)}, [(1, 2), (3,), (4,), (5,)]),
    ],
)
def test_columns_go_in_tiers(brief, tiers):
    assert [group.storeys for group in groups_of(planar_frame(storeys=5), "column", **brief)] == tiers


@pytest.mark.parametrize(
    ("role", "below", "above", "allowed"),
    [
        ("column", "HD400x421", "HD400x287", True),
        ("column", "HEM300", "HEB300", True),
        ("column", "HEB300", "HEM300", False),  # heavier
        ("column", "HEM240", "HEB300", False),  # lighter, but deeper
        ("column", "HEB400", "HEM280", False),  # its flanges miss those below
        ("link", "HEB400", "HEB450", True),
        ("link", "HEB400", "HEB300", False),
    ],
)
def test_steps_between_storeys(role, below, above, allowed):
    assert allowed_steps(role, *(Candidates([Option(find_section(name))]) for name in (below, above))).item() == allowed


@pytest.mark.parametrize(
    ("layout", "beams", "expected"),
    [
        ("central-link", None, ["HEM160", "HEM160"]),
        ("two-links", ["HEB200", "HEB300"], ["HEM160", "HEB300"]),
        ("vertical-link", "HEB200", ["HEB200", "HEB200"]),
    ],
)
def test_beams_follow_a_link_that_they_continue(layout, beams, expected):
    members = with_links(planar_frame(layout, beams=beams), "HEM160").frame.members
    assert {each.section.name for each in members if each.role == "link"} == {"HEM160"}
    assert {(each.storey, each.section.name) for each in members if each.role == "beam"} == set(enumerate(expected, 1))


def test_a_general_frame_is_resized_by_member():
    places = {"a": (0, 0), "b": (6, 0), "c": (0, 3), "d": (2.7, 3), "e": (3.3, 3), "f": (6, 3)}
    roles = {"ac": "column", "bf": "column", "ad": "brace", "be": "brace", "cd": "beam", "de": "link", "ef": "beam"}
    nodes = [
        {"name": name, "at_m": [x, 0, z], **({"mass_t": 10} if z else {"support": "fixed"})}
        for name, (x, z) in places.items()
    ]
    members = [{"name": name, "role": role, "nodes": list(name), "section": "HEB200"} for name, role in roles.items()]
    model = linksim.make_model({"plane": "xz", "nodes": nodes, "members": members})
    resized = with_links(model, "HEM220")
    assert [each.name for each in resized.frame.members if each.section.name == "HEM220"] == ["cd", "de", "ef"]
    assert (names(model, "brace"), names(model, "column")) == ([["ad", "be"]], [["ac", "bf"]])


def test_an_imported_floor_s_mass_follows_its_steel(tmp_path):
    model = linksim.import_model(DATA / "ebf.e2k")
    resized = with_links(model, "HEM300")
    written = linksim.make_model(tomllib.loads(resized_text(model.to_toml(), model, resized, tmp_path)))
    gained = 4 * 6 * (238 - 83.2) / 1000  # t, on a floor: four beams of 6 m, from HEB240 to HEM300, by their kg/m
    for frame in (resized.frame, written.frame):
        gains = [new.mass - old.mass for new, old in zip(frame.floors, model.frame.floors, strict=True)]
        assert gains == pytest.approx([gained, gained], rel=0.005)
        assert list(masses_unlike_loads(frame)) == []


def test_a_column_with_a_hinge_gets_no_plates_outside_table_9_3():
    def offered(model):
        return {option.section.name for option in groups_of(model, "column")[0].candidates.options}

    # In S355 a flange may have b / 2t = 0.38 sqrt(E / Fy) = 9.02. HEA200 has 10.0, and HEA160 8.89.
    model = planar_frame().changed({"steel.grade": "S355"})
    assert {"HEA160", "HEA200"} <= offered(model)
    assert {"HEA160", "HEA200"} & offered(model.changed({"hinges.columns": "bases"})) == {"HEA160"}


def test_links_stay_short_unless_the_model_is_shear_moment():
    def longest(model):
        sections = [option.section for option in groups_of(model, "link")[0].candidates.options]
        return max(1.5 * 0.6 * each.depth * each.web_thickness / each.plastic_modulus_strong for each in sections)

    model = planar_frame(link_length_m=1.5)
    assert longest(model) <= 1.6 < longest(model.changed({"links.model": "shear-moment"}))


@pytest.mark.parametrize("short_bay", [False, True])
def test_the_text_gives_every_member_its_own_section(tmp_path, short_bay):
    """Columns that two bays share, and those above a bay that stops, included."""
    model = small_building()
    if short_bay:
        bays = [*tomllib.loads(model.to_toml())["bays"], bay("XB", "1", "BC", to_storey=1)]
        model = model.changed({"bays": bays, "columns.at.C1.web": "y"})
    groups = groups_of(model, tier=1)
    resized = resized_model(model, groups, tuple(range(len(groups))))
    wanted = {k: group.candidates.options[pick].section for pick, group in enumerate(groups) for k in group.members}
    written = linksim.make_model(tomllib.loads(resized_text(model.to_toml(), model, resized, tmp_path)))
    assert dict(enumerate(member.section for member in written.frame.members)) == wanted


def test_comments_inside_a_list_stay_and_a_relative_spectrum_file_is_still_found(tmp_path):
    model = planar_frame(links=["HEB200", "HEB220"]).changed({"site.DD-1": {"spectrum_file": "site\\dd1.csv"}})
    text = model.to_toml().replace('"HEB200", ', '\n  "HEB200",  # zemin kat\n  ')
    (tmp_path / "frame.toml").write_text(text, encoding="utf-8")
    model = linksim.load_model(tmp_path / "frame.toml")
    written = resized_text(text, model, with_links(model, "HEM160"), tmp_path / "new" / "models")
    assert tomllib.loads(written)["site"]["DD-1"]["spectrum_file"] == "../../site/dd1.csv"
    assert '"HEM160",  # zemin kat' in written
