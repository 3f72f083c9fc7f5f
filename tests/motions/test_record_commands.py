import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from motions.samples import FORMATS, OTHER, at2, independent_spectrum, noise_pair

from linksim.common.errors import LinksimWarning
from linksim.export.records import export_suite
from linksim.motions.library import shipped_pair
from linksim.motions.reading.files import load_components, load_suite
from linksim.motions.suites.suite import scaled_suite
from linksim.motions.target import tbdy_target

SITE = ("--ss", 1.2, "--s1", 0.33, "--soil", "zc")
TARGET = tbdy_target(1.2, 0.33, "ZC")


def test_record_gives_each_component_in_the_files_order(cli, write):
    result = cli("record", write(FORMATS["afad_text"]), "--periods", "0,0.3", "--json")
    assert [each["name"] for each in result.json["components"]] == ["N-S", "E-W", "U-D"]
    east = result.json["components"][1]
    assert (east["npts"], east["dt"], east["pga_g"]) == (200, 0.01, pytest.approx(np.abs(OTHER).max()))
    assert east["psa_g"] == pytest.approx([east["pga_g"], *independent_spectrum(OTHER, 0.01, [0.3])], rel=1e-3)
    assert "raw" in result.err
    assert Path("linksim-results/record.txt.png").read_bytes().startswith(b"\x89PNG")


def test_record_takes_a_shipped_pair_and_corrects_raw_files(cli, write):
    assert "0.5093" in cli("record", "RSN1111", "--no-plots").out
    assert cli("record", write(FORMATS["knet"]), "--bandpass", "0.2,25", "--no-plots").err == ""
    assert not Path("linksim-results").exists()


def test_records_lists_and_filters(cli):
    assert "50 pairs" in cli("records").out
    assert [each["record"] for each in cli("records", "--magnitude", "7.7,", "--json").json["records"]] == ["RSN2114"]


def test_spectrum(cli, write):
    answer = cli("spectrum", *SITE, "--periods", "1,4", "--no-plots", "--json").json
    assert answer["horizontal_g"] == pytest.approx([0.495, 0.495 / 4])
    assert answer["vertical_g"] == [pytest.approx(0.8 * 0.495 / 3), None]
    result = cli("spectrum", *SITE, "--spectrum", write("T,Sa (g)\n0,0.72\n3,0.72\n"))
    assert "50.0% of the code's. It DOES NOT MEET" in result.out
    assert Path("linksim-results/design-spectrum.png").exists()


@pytest.mark.parametrize("file_format", ["at2", "txt"])
def test_exported_records_read_back_scaled(cli, file_format):
    flags = ("--period", 0.8, "--magnitude", "6.5,6.9", "--suite", "p695-far-field", "--no-plots", "--json")
    answer = cli("select", *SITE, *flags, "--export", file_format).json
    assert answer["complies"]
    assert answer["band"] == pytest.approx([0.16, 1.2])
    with pytest.warns(LinksimWarning, match="left out|by their names"):
        exported = {motion.name: motion for motion in load_suite(answer["folder"])}
    assert len(exported) == 11
    for row in answer["records"]:
        original, copy = shipped_pair(row["record"]), exported[row["record"]]
        assert copy.dt == original.dt
        np.testing.assert_allclose(copy.acceleration_g, row["scale"] * original.acceleration_g, rtol=1e-7)
        assert copy.info.earthquake == (original.info.earthquake if file_format == "at2" else None)


def test_select_says_clearly_that_a_suite_does_not_comply(cli, write):
    write(at2(), "own/a")
    write(at2(OTHER, direction="0"), "own/b")
    spectrum = write("T (s),Sa (g)\n0,9.0\n5,9.0\n", "site.csv")
    result = cli("select", "--spectrum", spectrum, "--period", 1, "--suite", "own")
    assert result.status == 0
    for words in ("DOES NOT COMPLY", "has 1 records", "--max-factor"):
        assert words in result.out
    assert "not checked against the 90 % floor" in result.err
    assert Path("linksim-results/suite-spectra.png").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("record", "missing.AT2"), "no such file"),
        (("record", "RSN1111", "--periods", "1,x"), "--periods"),
        (("record", "RSN1111", "--units", "kN"), "not a unit"),
        (("record", "RSN1111", "--bandpass", "0,1,25"), "--bandpass"),
        (("record", "RSN1111", "--bandpass", "0,25"), "--bandpass"),
        (("spectrum", "--ss", 1), "--soil"),
        (("spectrum", "--ss", 1, "--s1", 0.3, "--soil", "ZF"), "site response"),
        (("select", "--period", 1), "--spectrum"),
        (("select", *SITE, "--period", "nan"), "period"),
        (("select", *SITE, "--period", 1, "--magnitude", "7,5"), "lower number first"),
        (("select", *SITE, "--period", 1, "--max-factor", 0), "--max-factor"),
        (("select", *SITE, "--period", 1, "--export", "xls"), "at2, txt"),
    ],
)
def test_bad_input_gets_one_message(cli, arguments, message):
    result = cli(*arguments)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert message in result.err


def test_a_suite_s_table_is_for_turkish_excel_and_the_folder_still_reads_back(cli):
    site = ("--ss", 1.2, "--s1", 0.33, "--soil", "ZC", "--period", 1, "--count", 2)
    answer = cli("select", *site, "--export", "at2", "--no-plots", "--lang", "tr", "--json").json
    with Path(answer["folder"], "suite.csv").open(encoding="utf-8-sig", newline="") as file:
        factors = [row["scale_applied"] for row in csv.DictReader(file, delimiter=";")]
    assert factors == [f"{each['scale']:.8g}".replace(".", ",") for each in answer["records"]]
    assert len(cli("records", answer["folder"], "--json").json["records"]) == 2


def test_users_text_stays_text_and_nothing_is_overwritten(tmp_path):
    motion = noise_pair(1, earthquake="=1+1", year=2020, station="Şile\n$x$")
    suite = scaled_suite([motion, motion], [1, 2], TARGET, (0.2, 1))
    first, second = export_suite(suite, tmp_path), export_suite(suite, tmp_path)
    assert (first.name, second.name) == ("suite", "suite-2")
    with (first / "suite.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert (rows[0]["earthquake"], rows[0]["station"]) == ("'=1+1", "Şile\n$x$")
    doubled = first / rows[1]["files"].split()[0]
    assert doubled.read_text(encoding="utf-8").splitlines()[3].startswith("NPTS")
    assert load_components(doubled)[0].acceleration_g == pytest.approx(2 * motion.acceleration_g[:, 0])


def test_reading_and_scaling_need_no_slow_imports():
    script = (
        "import sys, linksim.motions.reading.files, linksim.motions.suites.selection, linksim.motions.suites.matching\n"
        "print([name for name in ('scipy.signal', 'scipy.optimize', 'matplotlib') if name in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "[]"
