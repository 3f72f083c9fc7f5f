"""However a file was saved it reads alike, and a bad one gets its line and cause."""

import re
import tomllib
from contextlib import suppress

import pytest
from exports import imported, periods, s2k, sample, with_statements, with_tables
from hypothesis import given, settings
from hypothesis import strategies as st

import linksim
from linksim.common.errors import InputError

both = pytest.mark.parametrize("suffix", ["e2k", "s2k"])


def with_commas(text):
    return re.sub(r"(?<=[ =])(-?\d+)\.(\d+(?:E[-+]\d+)?)(?=\s)", r"\1,\2", text)


@both
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("cp1254"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: with_commas(text).encode("cp1254"),
        lambda text: text.replace("  ", "\t"),
    ],
    ids=["Windows-1254", "UTF-16", "byte-order mark", "decimal commas", "tabs"],
)
def test_other_ways_to_save(tmp_path, suffix, save):
    assert imported(tmp_path, save(sample(suffix))).text == imported(tmp_path, sample(suffix)).text


@both
def test_the_written_file_is_the_model_and_names_nobody(tmp_path, suffix):
    result = imported(tmp_path, sample(suffix))
    assert linksim.make_model(tomllib.loads(result.text)).to_toml() == result.model.to_toml()
    assert not re.search("Ayşe|Yılmaz|Users|Projeler|ofis", result.text)
    assert str(tmp_path) not in result.text


def test_names_stay_text(tmp_path):
    result = imported(tmp_path, sample("e2k", '"B1"', '"9""\\\\ #]\x07"'))
    assert '9"\\\\ #]_-Kat1-1' in [member["name"] for member in tomllib.loads(result.text)["members"]]


@pytest.mark.parametrize(
    ("names", "kilonewtons", "metres"),
    [
        ("Tonf, m", 9.80665, 1),
        ("Kgf, cm", 0.00980665, 0.01),
        ("N, mm", 0.001, 0.001),
        ("Kip, ft", 4.448222, 0.3048),
        ("lb, in", 0.004448222, 0.0254),
    ],
)
def test_units(tmp_path, names, kilonewtons, metres):
    def post(names, force, length):
        more = {
            "PROGRAM CONTROL": [f'CurrUnits="{names}, C"'],
            "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [
                f"Material=S E1={2e8 * length**2 / force} UnitWeight=0 UnitMass={7.85 * length**4 / force}"
            ],
            "MATERIAL PROPERTIES 03A - STEEL DATA": [f"Material=S Fy={275e3 * length**2 / force}"],
            "JOINT ADDED MASS ASSIGNMENTS": [f"Joint=b Mass1={2 * length / force} MMI3={0.01 / force / length}"],
            "JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED": [f"Joint=b U2={500 * length / force} R2={900 / force / length}"],
        }
        return imported(tmp_path, s2k({"a": (0, 0, 0), "b": (0, 0, 3 / length)}, ["ab"], "a", more, "HE240B")).model

    assert periods(post(names, kilonewtons, metres)) == pytest.approx(periods(post("KN, m", 1, 1)), rel=1e-5)


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (with_tables(sample("s2k"), {"CONNECTIVITY - LINK": ["Link=ISO1 JointI=1"]}), r"isolators.*\(ISO1\)"),
        (with_tables(sample("s2k"), {"FRAME LOADS - TEMPERATURE": ["Frame=B11"]}), '"FRAME LOADS - TEMPERATURE"'),
        (with_tables(sample("s2k"), {"A TABLE OF NEXT YEAR": ["Frame=B11"]}), '"A TABLE OF NEXT YEAR"'),
        (with_tables(sample("s2k"), {"FRAME PROPERTY MODIFIERS": ["Frame=B11 WarpMod=2"]}), "WARPMOD"),
        (sample("s2k", "LoadPat=HAREKETLİ   Mul", "LoadPat=ÖLÜ   Mul", "=Live", "=Other"), r"snow or wind \(HAREKETLİ"),
        (sample("s2k").replace("END TABLE DATA", ""), "cut short"),
        (sample("e2k").partition("$ MASS SOURCE")[0], "cut short"),
        (sample("e2k", '"Membrane"', '"ShellThin"'), r"slabs that are shells \(F1-Çatı, F1-Kat1\)"),
        (sample("e2k", "TYPE RIGID", "TYPE SEMIRIGID"), r"semi-rigid diaphragms \(D1\)"),
        (with_statements('LINEASSIGN "D1" "Kat1" LIMITCOMPRESSION 0'), r"tension or compression of members \(D1-Kat1"),
        (with_statements('LINEASSIGN "D1" "Kat1" NEWKEY 3'), r"Keys of LINEASSIGN that are not read \(NEWKEY\)"),
        (with_statements('LINKASSIGN "K1" "Kat1" SECTION "Isolator"'), r"isolators.*\(K1\)"),
        (with_statements('NEWSTATEMENT "K1"'), r"Statements that are not read \(NEWSTATEMENT\)"),
        (
            with_statements(
                'SHELLPROP "Perde" PROPTYPE "Wall" MATERIAL "C30" MODELINGTYPE "ShellThin" WALLTHICKNESS 0.2',
                'AREA "W1" PANEL 4 "1" "2" "2" "1" 1 1 0 0',
                'AREAASSIGN "W1" "Kat1" SECTION "Perde"',
            ),
            r"walls \(W1-Kat1\).*\(line \d+\)",
        ),
    ],
    ids=lambda value: value[:30] if len(value) < 100 else "",
)
def test_what_is_not_known_to_be_harmless_stops_the_import_by_name(tmp_path, text, named):
    with pytest.raises(InputError, match=named):
        imported(tmp_path, text)
    result = imported(tmp_path, text, leave_out=True)
    assert tomllib.loads(result.text)["left_out"] == result.left_out != []


def test_display_settings_empty_tables_and_unused_definitions_stop_nothing(tmp_path):
    more = {"OPTIONS - COLORS - DISPLAY": ["Text=Black"], "CONNECTIVITY - LINK": []}
    assert imported(tmp_path, with_tables(sample("s2k"), more)).left_out == []
    unused = ('LINKPROP "Link1" TYPE "LINEAR"', 'FRAMESECTION "X" SHAPE "Auto Select"', 'STEELPREFERENCE CODE "A"')
    assert imported(tmp_path, with_statements(*unused)).left_out == []


@pytest.mark.parametrize(
    ("suffix", "old", "new", "cause"),
    [
        ("s2k", "E1=200000", "E1=2x0", "E1 must be a number, not '2x0'"),
        ("s2k", "E1=200000", "E1=nan", "E1 must be a number"),
        ("s2k", "E1=200000", "E1=200.000,5", "E1 must be a number"),
        ("s2k", "E1=200000", "E1=0", "E1 comes to 0, which is outside 1000 to"),
        ("s2k", "UnifLoad=0.0055", "UnifLoad=5.5", "UnifLoad comes to 5500, which is outside -1000 to 1000 kN/m²"),
        ("s2k", '"N, mm, C"', '"N, furlong, C"', "'furlong' is not a unit of length"),
        ("s2k", "Frame=C11   JointI=1 ", "Frame=C11   JointI=99 ", "there is no joint '99'"),
        ("s2k", "Joint=2   CoordSys", "Joint=1   CoordSys", "joint '1' is defined twice"),
        ("s2k", "Frame=C11   AnalSect", "Frame=C11   stray AnalSect", "expected Key=Value, found 'stray'"),
        ("e2k", 'POINT "2"  6 0', 'POINT "2"  6', "POINT ends before its y"),
        ("e2k", 'STORY "Kat1"  HEIGHT 4', 'STORY "Kat1"  HEIGHT -4', "HEIGHT must be above zero"),
        ("e2k", '"C1"  "Kat1"  SECTION "HE300B"', '"C1"  "Kat1"  SECTION "HE300B', "a quotation mark is not closed"),
        ("e2k", '"C1"  "Kat1"  ', '"C1"  "Kat1"  RELEASE "PI PJ" ', "member 'C1-Kat1': releases: with axial"),
        ("e2k", '"C1"  "Kat1"', '"C1"  "Base"', "reaches 1 storeys down"),
        ("e2k", 'SHAPE "HE200B"', 'SHAPE "Auto Select"', "Make Auto Select Section Null"),
        ("e2k", 'SHAPE "HE200B"', 'SHAPE "XYZ200"', "neither in the file nor in linksim's catalogue"),
    ],
)
def test_a_fault_gets_the_file_the_line_and_the_cause(tmp_path, suffix, old, new, cause):
    line = sample(suffix).partition(old)[0].count("\n") + 1
    with pytest.raises(InputError, match=rf"export\.txt: line {line}: .*{re.escape(cause)}"):
        imported(tmp_path, sample(suffix, old, new))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "this is not SAP2000 text"),
        (b"\x01\x00\x02\x00\x00\xff" * 50, "not a text file"),
        (sample("e2k", 'UNITS  "KN"  "M"  "C"', ""), "the units are unknown"),
        (s2k({}, [], []), "no frame members"),
    ],
    ids=["empty", "binary", "no units", "no members"],
)
def test_files_that_hold_no_model(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        imported(tmp_path, content)


WORDS = [
    "",
    "0",
    "-1",
    "1",
    "2",
    "0,004",
    "1e30",
    "1e-30",
    "1e999",
    "999",
    '"',
    '""',
    "=",
    "_",
    "Yes",
    "None",
    '"Base"',
]
EDITS = st.lists(
    st.tuples(st.sampled_from(["word", "word", "word", "drop", "repeat", "cut"]), st.integers(0, 10**6),
              st.sampled_from(WORDS) | st.text(max_size=4)),
    min_size=1, max_size=3,
)  # fmt: skip


def damaged(text, edits):
    for kind, place, word in edits:
        parts = re.split(r"([ =\n]+)", text) if kind == "word" else text.splitlines(keepends=True) or [""]
        place = place * 7919 % len(parts)
        if kind == "word":
            parts[place - place % 2] = word
        else:
            parts[place:] = {"drop": parts[place + 1 :], "repeat": [parts[place], *parts[place:]], "cut": []}[kind]
        text = "".join(parts)
    return text


@both
@settings(max_examples=150)
@given(edits=EDITS)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_damaged_file_gives_a_sound_model_or_one_message(tmp_path, suffix, edits):
    try:
        result = imported(tmp_path, damaged(sample(suffix), edits), leave_out=True)
    except InputError as error:
        assert str(error).startswith(str(tmp_path / "export.txt"))
        return
    assert len(tomllib.loads(result.text)["members"]) == len(result.model.frame.members)
    with suppress(InputError):
        assert (periods(result.model) > 0).all()


def test_a_number_that_may_be_in_thousands_is_refused(tmp_path):
    def loaded(force, save=str):
        text = with_statements('POINTLOAD "1" "Kat1" TYPE "FORCE" LC "Q" FZ -FORCE#')
        return imported(tmp_path, save(text).replace("FORCE#", force)).text

    with pytest.raises(InputError, match=r"line \d+: '1,250' is unclear.* Write 1250 or 1\.250\."):
        loaded("1,250")
    with pytest.raises(InputError, match=r"Write 1250 or 1,250\."):
        loaded("1.250", with_commas)
    assert loaded("1,250", with_commas) == loaded("1.250") == loaded("1,25")
    with pytest.raises(InputError, match="'1,250' is unclear"):
        imported(tmp_path, s2k({"a": (0, 0, 0), "b": (0, 0, "1,250")}, ["ab"], "a"))
