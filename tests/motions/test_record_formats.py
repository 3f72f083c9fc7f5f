import csv
import re
import warnings

import numpy as np
import pytest
from motions import samples
from motions.samples import DT, FORMATS, OTHER, WAVE, at2, columns, dyna, wrapped

from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.reading.files import load_components


def quietly(path, **options):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*is raw", LinksimWarning)
        return load_components(path, **options)


def assert_is_the_wave(component):
    assert component.dt == DT
    np.testing.assert_allclose(component.acceleration_g, WAVE, rtol=0, atol=1e-6)


def test_every_real_file_reads_to_its_index(shared_records):
    with (shared_records / "index.tsv").open(encoding="utf-8") as index:
        rows = [row for row in csv.DictReader(index, delimiter="\t") if row["npts"]]
    assert len(rows) >= 29
    for row in rows:
        options = {} if row["units_in_file"] == "yes" else {"units": row["units"], "dt": float(row["dt"])}
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*2708.*header gives a PGA")
            found = quietly(shared_records / row["file"], **options)
        assert {len(c.acceleration_g) for c in found} == set(map(int, row["npts"].split("/"))), row["file"]
        assert {c.dt for c in found} == {float(row["dt"])}, row["file"]
        peaks = [np.abs(c.acceleration_g).max() for c in found]
        assert peaks == pytest.approx([float(peak) for peak in row["pga_g"].split("/")], rel=1e-4), row["file"]


SAVED_AS = {
    "plain": lambda text: text.encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "cp1254": lambda text: text.encode("cp1254"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "title": lambda text: ("Proje 12: Şişli\n17.08.1999\n" + text).encode(),
    "decimal commas": lambda text: re.sub(r"(?<![A-Za-z])\.(?=\d)", ",", text).encode(),
    "empty cells": lambda text: text.replace("\n", ";;\n").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("spelling", SAVED_AS)
@pytest.mark.parametrize("kind", FORMATS)
def test_every_format_reads_alike_however_it_was_saved(tmp_path, kind, spelling):
    path = tmp_path / "misleading.AT2"
    path.write_bytes(SAVED_AS[spelling](FORMATS[kind]))
    assert_is_the_wave(quietly(path)[0])


@pytest.mark.parametrize(
    "text",
    [
        columns("zaman;ivme (g)\n", ";").replace(".", ","),
        columns("t,acc_g\n", ","),
        columns("t (s), a (m/s²)\n", ", ", 9.81 * WAVE),
        columns("time\tacc\ns\tcm/s2\n", "\t", 981 * WAVE),
        columns("# PGA (g): 0.3\n# Units: gal\n", " ", 981 * WAVE),
        columns("Matched to the TBDY spectrum\nAcceleration in g\n"),
        '"t","a (g)"\n' + "".join(f'"{k * DT:.2f}","{v}"\n'.replace(".", ",") for k, v in enumerate(WAVE)),
        ",time,acc (g)\n" + "".join(f"{k},{k * DT},{v}\n" for k, v in enumerate(WAVE)),
        "time (ms),acc (g)\n" + "".join(f"{10 * k},{v}\n" for k, v in enumerate(WAVE)),
        "Time [sec]\tVelocity [cm/sec]\tAcceleration [g]\n" + "".join(f"{k * DT} 7 {v}\n" for k, v in enumerate(WAVE)),
        "DT = 10 ms\nTime history in g\n" + wrapped(WAVE, ".4f", 1),
        at2().replace("E-", "D-").replace("E+", "D+"),
        re.sub(r"(?<=\d)E(?=[-+])", "", at2()),
        re.sub(r"(?<=E[-+]\d\d) +", "", at2()),
        at2().replace("-", "\N{MINUS SIGN}"),
        at2() + "  0.0  0.0\n",
        at2().replace("NPTS=    200, DT= 0.0100 SEC", "npts=200,dt=.01 sec,   0 POLE @ 13.7 HZ"),
        at2(981 * WAVE).replace("UNITS OF G", "UNITS OF CM/SEC/SEC"),
        columns("".join(at2().splitlines(keepends=True)[:4])),
    ],
    ids=range(19),
)
def test_other_spellings(write, text):
    (component,) = load_components(write(text))
    assert_is_the_wave(component)


def test_headerless_lines_of_samples_are_read_along_and_announced(write):
    with pytest.warns(LinksimWarning, match="along each line"):
        (component,) = load_components(write(wrapped(WAVE, "10.4f", 7)), units="g", dt=DT)
    assert_is_the_wave(component)


@pytest.mark.parametrize(("units", "size"), [("g", 1), ("m/s2", 9.81), ("cm/s2", 981)])
def test_one_record_in_three_units(write, units, size):
    assert_is_the_wave(load_components(write(wrapped(size * WAVE, ".7f", 1)), units=units, dt=DT)[0])


def test_whole_numbers_after_a_comma_are_a_second_column_not_decimals(write):
    path = write("".join(f"{k},{100 + 7 * (k % 3)}\n" for k in range(20)))
    (component,) = load_components(path, units="cm/s2", dt=DT)
    assert component.acceleration_g[:3] * 981 == pytest.approx([100, 107, 114])


@pytest.mark.parametrize(("kind", "verticals"), [("afad_text", [0, 0, 1]), ("csmip", [0, 1, 0])])
def test_files_of_three_components(write, kind, verticals):
    found = quietly(write(FORMATS[kind]))
    assert [component.vertical for component in found] == verticals
    np.testing.assert_allclose(found[verticals.index(0, 1)].acceleration_g, OTHER, atol=1e-6)


def test_metadata(write):
    info = load_components(write(dyna(), encoding="cp1254"))[0].label.info
    assert (info.earthquake, info.year, info.magnitude, info.vs30) == ("Kahramanmaraş", 2023, 7.7, 484)
    assert (info.distance_km, info.origin) == (13.8, "2023-02-06 01:17")
    new, old = (load_components(write(FORMATS[kind]))[0].label.info for kind in ("at2", "old_at2"))
    assert (new.station, old.station) == ("İznik", "DUZCE")
    assert (new.origin, old.origin) == ("1999-08-17", "1999-08-17 00:02")


def without_line(text, number):
    lines = text.splitlines(keepends=True)
    return "".join(lines[: number - 1] + lines[number:])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (columns(""), "no unit.*units="),
        ("acc (g)\n" + wrapped(WAVE, ".4f", 1), "no time step.* dt"),
        (columns("Scaled to a PGA of 0.3 (g)\n"), "no unit"),
        (columns("t,acc (0.1 g)\n"), "its unit, '0.1 g', is not known"),
        (at2().replace("OF G", "OF G/10"), "'G/10', is not known.*units="),
        (without_line(columns(), 50), r"line 50: .*uneven.*0\.47 to 0\.49.* dt"),
        (columns().replace("0.50\t", "0.503\t"), "uneven"),
        (without_line(at2(), 44), "gives 200 samples.*holds 195.*cut off"),
        (without_line(dyna(), 100), "gives 200 samples.*holds 199"),
        (without_line(FORMATS["knet"], 20), "gives 200 samples.*holds 192"),
        (FORMATS["csmip"][:1500], "cut off"),
        (at2() + wrapped(WAVE, "15.7E", 5), "gives 200 samples.*holds 400"),
        (at2(WAVE + 1e-5).rstrip()[:-4], "cut off inside its last number"),
        (columns()[:-12], "line 201: .*1 numbers where the others have 2"),
        (columns().replace("0.50\t", "NaN\t"), "line 52: .*NaN"),
        (columns().replace("0.50\t", "O.50\t"), "line 52: 'O.50' is not a number"),
        (columns().replace("0.00\t0.000000", "0.00\t#N/A"), "line 2: '#N/A' is not a number"),
        (columns("t;a (g)\n", ";").replace(".", ",").replace("0,50;", "0.50;"), "line 52: .*mixed"),
        (columns("time,NS (g),EW (g)\n", ",,"), "3 columns are named, but 2"),
        (wrapped(np.column_stack([WAVE, OTHER]).ravel(), "9.4f", 2), "which column"),
        (at2().replace("ACCELERATION", "VELOCITY").replace("OF G", "OF CM/S"), "holds velocity"),
        (at2().replace("ACCELERATION", "DISPLACEMENT").replace("OF G", "OF CM"), "holds displacement"),
        (dyna(DATA_TYPE="VELOCITY"), "holds velocity"),
        (dyna(UNITS="cm/s"), "holds velocity"),
        (dyna(DATA_TYPE="ACCELERATION RESPONSE SPECTRUM"), "holds a spectrum"),
        (FORMATS["itaca"].replace("Accelaration time series in m/s/s", "Velocity time series in m/s"), "velocity"),
        (columns("Zaman;Hız\n", ";"), "holds velocity"),
        (columns("Period (s),Sa (g)\n", ",", np.abs(WAVE)), "holds a spectrum"),
        (at2(dt=10), "10 s is not a record's"),
        ("", "empty"),
    ],
    ids=range(30),
)
def test_bad_files_are_refused_with_their_cause(write, text, message):
    with pytest.raises(InputError, match=f"record.txt: .*{message}"):
        load_components(write(text))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (columns("", values=981 * WAVE), {"units": "m/s2"}, "implausible.*units='m/s2'"),
        (columns(""), {"units": "cm/s2"}, "implausible"),
        (dyna(**{"PGA_CM/S^2": "400"}), {}, r"header gives a PGA of 0\.4077 g"),
        (dyna(PROCESSING="none"), {}, "raw.*baseline=True"),
        (FORMATS["knet"], {}, "raw.*baseline=True"),
        (columns(values=np.outer([1, 0.5, 0.2, 0.1, 0.05], WAVE).ravel() + 0.02), {}, "looks raw"),
        (at2(), {"units": "cm/s2"}, "own unit, G, is used"),
        (at2(), {"dt": 0.02}, "own time step of 0.01 s is used"),
        (at2() + " 0.1 0.2\n", {}, "gives 200 samples.*holds 202"),
        (at2() + "END OF RECORD\n", {}, "text after the numbers"),
    ],
    ids=range(10),
)
def test_doubtful_files_warn(write, text, options, message):
    with pytest.warns(LinksimWarning, match=message):
        load_components(write(text), **options)


def test_dt_resamples_an_uneven_time_column(write):
    path = write("t,a (g)\n0,0\n0.01,0.1\n0.04,0.4\n0.05,0\n")
    with pytest.warns(LinksimWarning, match="Resampled at 0.01 s"):
        (component,) = load_components(path, dt=0.01)
    assert component.acceleration_g == pytest.approx([0, 0.1, 0.2, 0.3, 0.4, 0])


@pytest.mark.parametrize(("dt", "digits", "given"), [(1 / 256, 4, None), (0.0025, 3, None), (0.005, 2, 0.005)])
def test_rounded_times_are_not_uneven(write, dt, digits, given):
    text = "t,a (g)\n" + "".join(f"{k * dt:.{digits}f},{value}\n" for k, value in enumerate(WAVE))
    (component,) = load_components(write(text), dt=given)
    assert component.dt == dt
    assert np.array_equal(component.acceleration_g, WAVE)


def test_kiknet_channel_numbers_name_directions(write):
    assert [quietly(write(samples.knet(channel)))[0].vertical for channel in "346"] == [True, False, True]
