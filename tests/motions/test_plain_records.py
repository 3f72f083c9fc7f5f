"""Plain text and CSV, where few checks stand between a slip in the file and a wrong record."""

import numpy as np
import pytest
from motions.samples import DT, OTHER, WAVE, at2, columns, dyna, old_at2, wrapped

from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.reading.files import load_components, load_suite, read_motion

SHAKING = np.round(WAVE + 0.0251 * np.cos(0.2 * np.arange(200)), 4)  # its first sample is not zero
LINES = [f"{value:.4f}\n" for value in SHAKING]
ONE_COLUMN = "".join(LINES)
IN_GAL = wrapped(981 * SHAKING, ".3f", 1)


def table(heading, row):
    """`row` is a format of the sample's number k, its time t and two components a and b."""
    cells = enumerate(zip(SHAKING, OTHER, strict=True))
    return heading + "".join(row.format(k=k, t=f"{k * DT:.2f}", a=a, b=b) + "\n" for k, (a, b) in cells)


def replaced(number, line, lines=LINES):
    return "".join([*lines[: number - 1], line + "\n", *lines[number:]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (replaced(1, "about 0.0251"), "line 1: 'about' is not a number"),
        ("acc (g)\n" + replaced(1, "~ 0.03"), "line 2: '~' is not a number"),
        (replaced(1, "O.0251"), "line 1: 'O.0251' is not a number"),
        ("200\n" + ONE_COLUMN, "line 1: 200 is unlike"),
        ("200\n0.01\n" + IN_GAL, "line 1: 200 is unlike"),
        ("Kocaeli\n1999\n" + IN_GAL, "line 2: 1999 is unlike"),
        ("Number of points: 300\n" + ONE_COLUMN, "gives 300 samples.*holds 200"),
        (table("", "{t}"), "only rise"),
        (table("0,1\n", "{t},{a}"), "line 2: the time column is uneven"),
        (table("", "{k},{a}").replace(f"\n50,{SHAKING[50]}", ""), "49 to 51.*missing"),
        (wrapped(9810 * SHAKING, ",.0f", 1), "thousands"),
        (table("t,NS (g),,EW (g)\n", "{t},{a},,{b}").replace("0.40,", "0.40,,"), "line 42: .*outside the columns"),
        ("acc (g)\n" + ONE_COLUMN.replace(".", ",").replace("\n", " g\n"), "no line near its top"),
        (table("t,u (in)\n", "{t},{a}"), "holds displacement"),
    ],
    ids=range(14),
)
def test_a_slip_is_refused_even_with_both_flags(write, text, message):
    with pytest.raises(InputError, match=message):
        load_components(write(text), units="g", dt=DT)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (replaced(51, ""), "line 51: an empty line"),
        (replaced(51, ";"), "line 51: an empty line"),
        ("acc (g)\n" + replaced(1, '""'), "line 2: an empty line"),
        ("acc (g)\n" + replaced(1, "missing"), "line 2: 'missing' is taken for a title"),
        ("0.01\n" + ONE_COLUMN, "line 1: 0.01 is unlike"),
        ("acc (gal)\n" + replaced(51, "-999", IN_GAL.splitlines(keepends=True)), "sample 51 is -999"),
    ],
    ids=range(6),
)
def test_a_doubtful_sample_warns(write, text, message):
    with pytest.warns(LinksimWarning, match=message):
        load_components(write(text), units=None if "acc" in text else "g", dt=DT)


@pytest.mark.parametrize(
    "title",
    ["Kocaeli 7.4", "Mw 7.51", "PGA 0.349", "Kobe 0.35g", "# 200", "# about 0.0251", "A vertical irregularity study"],
)
def test_titles_with_numbers_stay_titles(write, title):
    (component,) = load_components(write(f"{title}\n{ONE_COLUMN}"), units="g", dt=DT)
    assert np.array_equal(component.acceleration_g, SHAKING)
    assert not component.vertical


@pytest.mark.parametrize(
    "text",
    [
        table("time (s),acc (g),note\n", '{t},{a},"checked, fine"'),
        table("Proje 12\nistasyon;zaman;ivme (g)\n", "TK 4615;{t};{a}").replace(".", ","),
        table("time\tdate\tacc\ns\t\tg\n", "{t}\t2023-02-06\t{a}"),
        table("t,acc (g),note\n", "{t},{a},").replace(",\n", ",start of the record here\n", 1),
        table("Acceleration in g\n", "{t},{a},ok"),
    ],
    ids=range(5),
)
def test_columns_of_text_are_skipped_openly(write, text):
    with pytest.warns(LinksimWarning, match="columns of text"):
        (component,) = load_components(write(text))
    assert component.dt == DT
    assert np.array_equal(component.acceleration_g, SHAKING)


def test_a_list_of_records_is_no_record(write):
    with pytest.raises(InputError, match="no record that linksim knows"):
        load_components(write(table("record,M,PGA (g)\n", "RSN{k},7.1,{a}")))


@pytest.mark.parametrize(
    ("heading", "message"),
    [
        ("Time[s] Accel[g] x 10^-3\n", "'g x 10.-3', is not known"),
        ("t,acc x1000 (g)\n", "'g x1000', is not known"),
        ("Acceleration in g / 10\n", "'g / 10', is not known"),
        ("t,acc (g) -> (m/s2)\n", "'g or m/s2', is not known"),
    ],
)
def test_a_multiple_of_a_unit_is_not_that_unit(write, heading, message):
    with pytest.raises(InputError, match=message):
        load_components(write(columns(heading)))
    with pytest.warns(LinksimWarning, match="is not known. It is read as units='g'"):
        load_components(write(columns(heading)), units="g")


def test_of_two_stated_steps_neither_is_taken(write):
    with pytest.raises(InputError, match=r"\bdt\b"):
        load_components(write("original dt = 0.005, resampled to dt = 0.01\nacc (g)\n" + ONE_COLUMN))


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("t,AccX (g),AccZ (g),AccY (g)\n", "{t},{a},0,{b}"),
        ("t,ax (g),az (g),ay (g)\n", "{t},{a},0,{b}"),
        ("t,Acc (NS) (g),Acc (UD) (g),Acc (EW) (g)\n", "{t},{a},0,{b}"),
        ("no,saniye,Acc-NS (g),Acc-UD (g),Acc-EW (g)\n", "{k},{t},{a},0,{b}"),
        ("t,first (g),vertical ground acceleration in g,second (g)\n", "{t},{a},0,{b}"),
        ("Time step of 0.01 s\nL (g) V (g) T (g)\n", "{a} 0 {b}"),
    ],
)
def test_the_vertical_column_is_left_out(write, heading, row):
    motion = read_motion(write(table(heading, row)), None)
    assert motion.dt == DT
    assert np.array_equal(motion.acceleration_g, np.column_stack([SHAKING, OTHER]))


@pytest.mark.parametrize(
    "text",
    [
        columns("Kobe, vertical component\nTime[s] Accel[g]\n"),
        columns("Component: UP\nTime[s] Accel[g]\n"),
        columns("Kobe Japan, 1/16/1995, Takatori, UP\nACCELERATION TIME SERIES IN UNITS OF G\n"),
        at2(event="Kocaeli", direction="UP"),
        at2(direction="UP CDMG STATION 24278"),
        old_at2(direction="DWN (USGS STATION 117)"),
    ],
    ids=range(6),
)
def test_a_vertical_is_known_by_its_title(write, text):
    with pytest.raises(InputError, match="vertical"):
        read_motion(write(text), None)


def test_a_vertical_by_name_alone_is_refused(write):
    with pytest.raises(InputError, match="by its name this is a vertical"):
        read_motion(write(columns(), "bolu_UD.txt"), None)
    read_motion(write(columns(), "backup.txt"), None)


def test_components_that_make_no_pair_warn(write):
    with pytest.warns(LinksimWarning, match="not at right angles"):
        read_motion(write(dyna(), "x"), write(dyna(OTHER, PROCESSING="Automatic"), "y"))
    with pytest.warns(LinksimWarning, match="the same shaking"):
        read_motion(write(table("t,raw (g),filtered (g)\n", "{t},{a},{a}")), None)


def test_streams_named_by_direction_are_one_version(write, tmp_path):
    write(dyna(STREAM="E-W"), "1")
    write(dyna(OTHER, STREAM="N-S"), "2")
    (pair,) = load_suite(tmp_path)
    np.testing.assert_allclose(pair.acceleration_g, np.column_stack([WAVE, OTHER]), atol=1e-8)


def test_serial_numbers_are_no_azimuths(write, tmp_path):
    for number in (1, 2, 3):
        write(columns(values=number * WAVE), f"gm00{number}.txt")
    assert [motion.name for motion in load_suite(tmp_path, singles=True)] == ["gm001", "gm002", "gm003"]
