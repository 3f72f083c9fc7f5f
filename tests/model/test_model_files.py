import copy
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
from frames import bay, planar_frame, small_building
from hypothesis import example, given, settings
from hypothesis import strategies as st

import linksim
from linksim.model.loading import shipped_models

EBF8 = shipped_models()["ebf8"].read_text(encoding="utf-8")
LINK = shipped_models()["single-link"].read_text(encoding="utf-8")
TURKISH = EBF8.replace("8-storey", "Şişli'de 8 katlı").replace("T: stated", "ğüşıöç İ")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1254"])
def test_however_notepad_saved_it(tmp_path, encoding, line_end):
    (tmp_path / "m.toml").write_bytes(TURKISH.replace("\n", line_end).encode(encoding))
    model = linksim.load_model(tmp_path / "m.toml")
    assert model.title.startswith("Şişli'de 8 katlı")
    assert model.frame == linksim.load_model("ebf8").frame


def test_a_stray_byte_spoils_no_other_letter(tmp_path):
    (tmp_path / "m.toml").write_bytes(b"# \xff\n" + TURKISH.encode())
    assert linksim.load_model(tmp_path / "m.toml").title.startswith("Şişli'de 8 katlı")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"loads.dead_kn": 300}, "0.69 kN/m².*tonnes"),
        ({"storeys.heights_m": [3 * k for k in range(1, 9)]}, "108 m tall.*elevations"),
        ({"sections.HE280M": {"shape": "pipe", "diameter_mm": 300, "wall_mm": 9}}, "replaces the catalogue's"),
    ],
)
def test_likely_slips_are_warned_of(changes, words):
    with pytest.warns(linksim.LinksimWarning, match=words):
        linksim.make_model(tomllib.loads(linksim.load_model().changed(changes).to_toml()))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", list(shipped_models()))
def test_shipped_models_draw_no_warning(name):
    assert linksim.load_model(name).name == name


def test_snow_per_square_metre_is_refused():
    with pytest.raises(linksim.InputError, match=r"roof_snow_kn: 0\.75 is outside"):
        linksim.load_model().changed({"loads.roof_snow_kn": 0.75})


def test_letter_case_of_names(tmp_path):
    text = (
        EBF8.replace("HEM280", "he280m")
        .replace('"ZC"', '"zc"')
        .replace("S355", "s355")
        .replace("shear-rpm", "Shear RPM")
    )
    (tmp_path / "m.toml").write_text(text, encoding="utf-8")
    assert linksim.load_model(tmp_path / "m.toml").frame == linksim.load_model("EBF8").frame


@pytest.mark.parametrize(
    ("text", "old", "new", "words"),
    [
        (
            EBF8,
            'braces = "HEM240"',
            'braces = "HEM245"',
            "bays[1] 'X1': braces: unknown section 'HEM245'. Did you mean 'HEM240'",
        ),
        (EBF8, "link_length_m = 1.0", "link_length_m = -1.0", "bays[1].link_length_m: -1 is outside"),
        (EBF8, "link_length_m = 1.0", "link_length_m = 9.0", "does not fit in 8 m"),
        (
            EBF8,
            "link_length_m = 1.0",
            "link_lenght = 1.0",
            "bays[1]: unknown key 'link_lenght'. Did you mean 'link_length_m'",
        ),
        (EBF8, "[damping]", "[dampng]", "Did you mean 'damping'"),
        (EBF8, "[4.5, 3.5,", "[4.5, 3500,", "storeys.heights_m[2]: 3500 is outside 1.5 to 25 m. Is it in m?"),
        (EBF8, "B = 8, C = 16, D = 24", "B = 800, C = 900, D = 950", "800 m apart"),
        (EBF8, "379.5", "0.355", "links.expected_yield_mpa: 0.355 is outside 150 to 1000 MPa"),
        (EBF8, "379.5", "379,5", "379,5 has a decimal comma. Write 379.5"),
        (EBF8, "379.5", '"379,5"', "decimal comma"),
        (EBF8, "[4.5, 3.5,", "[4,5, 3.5,", "4,5 looks like a decimal comma"),
        (EBF8, "ss = 2.24", "ss = 2,24", "decimal comma"),
        (EBF8, "379.5", "nan", "nan is outside"),
        (EBF8, "379.5", "true", "expected a number"),
        (EBF8, "ratio = 0.05", "ratio = 5", "5 % is 0.05"),
        (EBF8, "[3003.3,", "[3003300,", "loads: dead_kn: 3.0033e+06 is outside"),
        (EBF8, "live_kn = 864", "live_kn = 2", "the load of the whole floor"),
        (EBF8, "[3003.3, 2958.2,", "[3003.3,", "each of the 8 storeys, not 7"),
        (EBF8, '"ZC"', '"ZF"', "site: soil class ZF has no site factors"),
        (EBF8, '"ZC"', "“ZC”", "curly quotes"),
        (EBF8, "ss = 2.24, s1 = 0.64", "ss = 0.64, s1 = 2.24", "swapped"),
        (EBF8, "s1 = 0.64", "s1 = 0.064", "s1 is 0.064 at DD-1 but"),
        (EBF8, "live_kn = 864", "live_kn = 864\nwind_x_kn = 0.8", "too small for this facade"),
        (EBF8, "[links]", "[links]\nx = True", "true and false in small letters"),
        (EBF8, "[links]", '[links]\nx = "C:\\Users\\a"', "write / for each backslash"),
        (EBF8, "[links]", "[links]\nÇ = 1", 'goes in quotes: "Ç"'),
        (EBF8, "[links]", "[links]\nx = 1\nx = 2", "given twice"),
        (EBF8, "[links]", "[sections.own]\nshape = 'I'\nweb_mm = 1.2\n[links]", "Is it in mm?"),
        (EBF8, "[links]", "[sections.own]\nweb_mm = 12\n[links]", "Set shape"),
        (EBF8, "format_version = 1", "format_version = 1\nplane = 'xz'", "one axis in grid.y_m"),
        (EBF8, '["B", "C"]', '["B", "D"]', "not neighbours"),
        (EBF8, 'axis = "4"', 'axis = "1"', "'X1' and 'X4' are in the same place"),
        (EBF8, 'name = "X4"', 'name = "X1"', "used twice"),
        (EBF8, "format_version = 1", "format_version = 2", "upgrade"),
        (EBF8, "format_version = 1", 'format_version = "1"', "without quotation marks"),
        (EBF8, "[links]", "[links]\nlaw = { kind = 'backbone', a = 0.2, b = 0.1, c = 0.5 }", "links.law: b must be"),
        (LINK, "mass_t = 100", "", "no mass"),
        (LINK, 'support = "fixed"', "", "mechanism"),
        (LINK, 'support = "fixed"', 'support = ["z", "ry"]', "mechanism: nothing holds node"),
        (LINK, "[0, 0, 1]", "[0, 0, 0]", "member 'link': it is 0 m long"),
        (LINK, '["foot", "head"]', '["foot", "haed"]', "Did you mean 'head'"),
        (
            LINK,
            "[site]",
            "[[node_loads]]\nnode = 'head'\nforce_kn = [0, 0, -4e5]\n[site]",
            "buckles under its gravity loads",
        ),
        (
            LINK,
            "[site]",
            "[[node_loads]]\nnode = 'head'\nforce_kn = [2000, 0, 0]\n[site]",
            "yields under gravity alone",
        ),
        (LINK, "[site]", "[storeys]\nheights_m = 3\n[site]", "Use one or the other"),
        ("", "", "", "a model needs"),
    ],
    ids=lambda value: value[:25] if len(value) < 200 else "",
)
def test_bad_input_gets_one_message(cli, text, old, new, words):
    assert old in text
    Path("bina.toml").write_text(text.replace(old, new, 1), encoding="utf-8")
    outcome = cli("run", "bina.toml", "--json")
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert outcome.err.startswith("Error: bina.toml: ")
    assert words in outcome.err
    assert not Path("linksim-results").exists()


def test_a_sway_mechanism_is_traced_to_its_floor_and_direction():
    model = small_building().changed({"bays": [bay("X1", "1", "AB"), bay("X2", "2", "BC")], "columns.base": "pinned"})
    with pytest.raises(linksim.InputError, match=r"mechanism: nothing holds .* in direction (y|rx)"):
        linksim.modes(model)


def test_a_missing_file_suggests_the_one_that_notepad_made(cli):
    Path("bina.toml.txt").write_text(EBF8, encoding="utf-8")
    assert "Did you mean 'bina.toml.txt'" in cli("modes", "bina.toml").err


def test_sizes_past_the_limits_are_refused():
    with pytest.raises(linksim.InputError, match="1 to 150"):
        planar_frame(storeys=151)
    axes = {f"a{k}": k for k in range(400)}
    with pytest.raises(linksim.InputError, match="limit of 20000"):
        planar_frame().changed({"grid": {"x_m": axes, "y_m": {f"b{k}": k for k in range(400)}}})


@pytest.mark.parametrize("name", list(shipped_models()))
def test_a_model_survives_being_written_and_read(name):
    model = linksim.load_model(name)
    assert linksim.make_model(tomllib.loads(model.to_toml())).frame == model.frame


def test_ebf8_is_the_building_of_the_thesis():
    frame = linksim.load_model().frame
    assert [9.81 * floor.mass for floor in frame.floors] == pytest.approx([3262.5, *[3217.4] * 6, 2779.9])
    assert frame.diaphragms[0].rotational_mass == pytest.approx(3262.5 / 9.81 * (24**2 + 18**2) / 12)
    live = {frame.nodes[load.node].name: load.load[2] for load in frame.node_loads if load.case == "live"}
    assert [live["A1-1"], live["B1-1"], live["B2-1"]] == pytest.approx(-864 * np.array([12, 24, 48]) / 432)
    assert {link.name for link in frame.links} == {
        f"{bay}-{n}" for bay in ("X1", "X4", "YA", "YD") for n in range(1, 9)
    }


@pytest.mark.parametrize(
    "layout", ["central-link", "column-link", "two-links", "vertical-link", "concentric", "moment"]
)
def test_loads_on_beams_leave_the_weight_unchanged(layout):
    frame = planar_frame(layout, beam_load_share=0.4).frame
    on_beams = sum(-load.first[2] * frame.members[load.member].length for load in frame.member_loads)
    assert [on_beams, -sum(load.load[2] for load in frame.node_loads)] == pytest.approx([0.4 * 1400, 0.6 * 1400])


def places(data, path=()):
    children = data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ()
    return [path] * bool(path) + [place for key, child in children for place in places(child, (*path, key))]


def loads_or_is_refused(load):
    try:
        periods = linksim.modes(load())["period"].values
    except linksim.InputError as error:
        assert str(error).startswith(("model: ", "m.toml: ")) or "m.toml: " in str(error)
        assert "\n" not in str(error)
    else:
        assert np.all(np.isfinite(periods) & (periods > 0))


DATA = [
    tomllib.loads(small_building(beam_load_share=0.1).changed({"links.law": "richards-uang"}).to_toml()),
    tomllib.loads(LINK),
]
odd_values = st.sampled_from(
    [
        None,
        0,
        -1,
        1,
        2,
        1e-300,
        1e300,
        10**400,
        float("nan"),
        True,
        "",
        "A",
        "1",
        "x\ny",
        [],
        [[]],
        {},
        [0, 0],
        [0, 0, 0],
        {"A": 1},
    ]
)


@settings(max_examples=400)
@given(which=st.sampled_from(DATA), choice=st.integers(0, 10**6), value=odd_values)
@example(which=DATA[0], choice=places(DATA[0]).index(("bays", 0, "links")), value=[])
@example(which=DATA[0], choice=places(DATA[0]).index(("bays", 0, "name")), value="x" * 100)
@example(which=DATA[1], choice=places(DATA[1]).index(("plane",)), value="x\ny")
def test_any_value_at_any_key_loads_or_is_refused(which, choice, value):
    data = parent = copy.deepcopy(which)
    *path, key = places(data)[choice % len(places(data))]
    for step in path:
        parent = parent[step]
    if value is None:
        del parent[key]
    else:
        parent[key] = value
    loads_or_is_refused(lambda: linksim.make_model(data))


@settings(max_examples=150)
@given(start=st.integers(0, len(LINK)), length=st.integers(0, 40), junk=st.binary(max_size=6))
@example(start=0, length=0, junk=b"a = " + b"[" * 100_000)
@example(start=0, length=0, junk=b"a = " + b"9" * 10_000 + b"\n")
@example(start=0, length=0, junk=b'"' * 200_000)
@example(start=0, length=0, junk=b"a = 1\na = 2\n")
@example(start=0, length=0, junk=b"\xff\xfe\x00")
def test_any_damage_to_the_text_loads_or_is_refused(tmp_path, start, length, junk):
    (tmp_path / "m.toml").write_bytes(LINK.encode()[:start] + junk + LINK.encode()[start + length :])
    loads_or_is_refused(lambda: linksim.load_model(tmp_path / "m.toml"))


def test_changed_refuses_what_it_cannot_find():
    for key, words in (
        ("bays.X9.links", "nothing is named 'X9'"),
        ("title.x.y", "no table"),
        ("links.hard", "'hardening'"),
    ):
        with pytest.raises(linksim.InputError, match=re.escape(words)):
            linksim.load_model().changed({key: 1})


def test_the_default_law_can_be_named():
    model = planar_frame().changed({"links.law": "tested"}).changed({"links.law": "bilinear"})
    assert model.tables.links.law is None
    assert linksim.make_model(tomllib.loads(model.to_toml())).tables.links.law is None
