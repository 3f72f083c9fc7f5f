"""Edits by member, and the files that they are saved to."""

import re
import shutil
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pydantic import TypeAdapter

import linksim
from linksim.api.shared.drafts import Draft, Edit

MODELS = Path(__file__).parents[2] / "models"
FRAME = """
plane = "xz"
nodes = [
    { name = "a0", at_m = [0, 0, 0], support = "fixed" },
    { name = "b0", at_m = [8, 0, 0], support = "fixed" },
    { name = "a", at_m = [0, 0, 4], mass_t = 50 },
    { name = "p", at_m = [3.5, 0, 4] },  # the link's start
    { name = "q", at_m = [4.5, 0, 4] },
    { name = "b", at_m = [8, 0, 4], mass_t = 50 },
]
members = [
    { name = "A", role = "column", nodes = ["a0", "a"], section = "HEB300" },
    { name = "B", role = "column", nodes = ["b0", "b"], section = "HEB300" },
    { name = "left", role = "beam", nodes = ["a", "p"], section = "HEB300" },
    { name = "L.1", role = "link", nodes = ["p", "q"], section = "HEB300", law = "saturating" },  # the fuse
    { name = "right", role = "beam", nodes = ["q", "b"], section = "HEB300" },
    { name = "1", role = "brace", nodes = ["a0", "p"], section = "HEB200" },
    { name = "2", role = "brace", nodes = ["b0", "q"], section = "HEB200" },
]
"""


def edit(key, value, *members):
    return TypeAdapter(Edit).validate_python({"key": key, "value": value} | ({"members": members} if members else {}))


def changed_sections(old, new):
    pairs = zip(old.frame.members, new.frame.members, strict=True)
    return {after.name: after.section.name for before, after in pairs if before.section != after.section}


def comments(text):
    return re.findall(r"#.*", text)


def draft_of(folder, text):
    (folder / "frame.toml").write_text(text, encoding="utf-8")
    return Draft.of(folder / "frame.toml")


def test_a_building_s_edits_are_those_of_its_keys_and_the_saved_file_keeps_every_comment(tmp_path):
    file = Path(shutil.copy(MODELS / "ebf8.toml", tmp_path))
    draft, text = Draft.of(file), file.read_text(encoding="utf-8")
    edits = [
        edit("section", "HEM300", "X1-1", "X1-2"),
        edit("section", "HEM320", "X1-2"),
        edit("length", 1.2, *(f"YA-{storey}" for storey in range(1, 9))),
        edit("section", "HEB400", "column-A1-1"),
        edit("link_model", "moment-rpm"),
        edit("law", "saturating"),
    ]
    by_hand = {
        "bays.X1.links": ["HEM300", "HEM320", *["HEM280"] * 6],
        "bays.YA.link_length_m": 1.2,
        "columns.at.A1.section": ["HEB400", *["HEB320"] * 7],
        "links.model": "moment-rpm",
        "links.law": "saturating",
    }
    first, second = draft.save(edits), draft.save(edits)
    assert [first.name, second.name] == ["ebf8-edited.toml", "ebf8-edited-2.toml"]
    assert linksim.load_model(first).tables == linksim.load_model(file).changed(by_hand).tables
    assert comments(first.read_text(encoding="utf-8")) == comments(text)
    assert file.read_text(encoding="utf-8") == text


OF_EBF3 = st.tuples(
    st.sampled_from(["X1-{}", "YA-{}", "column-B1-{}", "column-A1-{}", "brace-YD-{}-2"]),
    st.sets(st.integers(1, 3), min_size=1),
    st.sampled_from(["HEB340", "HEB220", "HEM300"]),
)


@given(st.lists(OF_EBF3, min_size=1, max_size=3))
@example([("X1-{}", {1, 2, 3}, "HEB340")])  # a list whose entries all become one
def test_any_sections_are_saved(tmp_path_factory, changes):
    edits = [edit("section", section, *map(name.format, storeys)) for name, storeys, section in changes]
    draft = draft_of(tmp_path_factory.mktemp("saved"), (MODELS / "ebf3.toml").read_text(encoding="utf-8"))
    saved = {member.name: member.section.name for member in linksim.load_model(draft.save(edits)).frame.members}
    assert saved.items() >= {member: each.value for each in edits for member in each.members}.items()


def test_a_beam_leaves_its_link_s_section_and_keeps_its_grade(tmp_path):
    text = (MODELS / "ebf8.toml").read_text(encoding="utf-8").replace('"S355"', '"S355"\nlink_grade = "S275"')
    draft = draft_of(tmp_path, text)
    old, new = draft.edited(), linksim.load_model(draft.save([edit("section", "HEM300", "beam-X1-3-B")]))
    assert changed_sections(old, new) == {"beam-X1-3-B": "HEM300", "beam-X1-3-C": "HEM300"}
    assert [each.steel.grade for each in new.frame.members] == [each.steel.grade for each in old.frame.members]


def test_a_general_frame_s_link_grows_about_its_middle(tmp_path):
    draft = draft_of(tmp_path, FRAME)
    edits = [edit("length", 2, "L.1"), edit("length", 1.4, "L.1"), edit("section", "HEB220", "1")]
    file = draft.save([*edits, edit("law", "bilinear")])
    new = linksim.load_model(file)
    assert [node.position[0] for node in new.frame.nodes] == [0, 8, 0, 3.3, 4.7, 8]
    assert changed_sections(draft.edited(), new) == {"1": "HEB220"}
    assert new.frame.settings_of(new.frame.links[0]).law is None
    assert comments(file.read_text(encoding="utf-8")) == comments(FRAME)


def test_an_end_that_a_placed_load_holds_stays(tmp_path):
    draft = draft_of(tmp_path, FRAME + 'member_loads = [{ member = "right", down_kn = 10, at_m = 1 }]')
    assert [node.position[0] for node in draft.edited([edit("length", 1.4, "L.1")]).frame.nodes][3:5] == [3.1, 4.5]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("length", 9, "L.1"), "9 m leaves no room for 'left'"),
        (("length", 0, "L.1"), "shorter than 0.1 m"),
        (("length", 1, "left"), "'left' is not a link"),
        (("section", "HEB301", "A"), "unknown section 'HEB301'"),
        (("section", "HEB300", "Z"), "no member 'Z'"),
        (("law", "../law.toml"), "law"),
    ],
)
def test_a_bad_edit_names_the_file_and_its_cause_and_writes_nothing(tmp_path, change, message):
    with pytest.raises(linksim.InputError, match=rf"frame\.toml: .*{message}"):
        draft_of(tmp_path, FRAME).save([edit(*change)])
    assert [file.name for file in tmp_path.iterdir()] == ["frame.toml"]


def test_a_short_column_may_list_every_storey_of_the_building():
    text = (MODELS.parent / "docs/tutorials/office.toml").read_text(encoding="utf-8")
    text += '[columns.at]\nA4 = { section = ["HEB300", "HEB280", "HEB260", "HEB240"] }\n'
    draft = Draft(text, "office", "office", MODELS)
    edited = draft.edited([edit("section", "HEM280", "column-A4-2")])
    assert changed_sections(draft.edited(), edited) == {"column-A4-2": "HEM280"}
