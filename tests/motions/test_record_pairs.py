import zipfile

import numpy as np
import pytest
from motions.samples import FORMATS, OTHER, WAVE, at2, columns, dyna, old_at2

from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.library import shipped_pair, shipped_suite
from linksim.motions.motion import Motion, RecordInfo
from linksim.motions.reading.files import load_components, load_suite, read_motion
from linksim.motions.suites.earthquakes import earthquakes_of

PAIR = np.column_stack([WAVE, OTHER])
SEARCH_RESULTS = (
    "\n PEER Ground Motion Database\nRecord Sequence Number:, 7,8\n\n -- Summary of Metadata --\n"
    "Result ID, Record Sequence Number, Scale Factor, Earthquake Name, Year, Station Name, Magnitude, Mechanism, "
    "Rjb (km), Rrup (km), Vs30 (m/sec), Horizontal-1 Acc. Filename, Horizontal-2 Acc. Filename, "
    "Vertical Acc. Filename\n"
    '1, 7, 2.5, "Kocaeli, Turkey", 1999, "Iznik", 7.51, strike slip, 30.7, 30.73, 476.62, '
    "RSN7_180.AT2, RSN7_090.AT2 , RSN7_3.AT2 \n"
    '2, 8, 1.0, "Landers", 1992, "Amboy", 7.28, strike slip, 69, 69, 382, RSN8_0.AT2, RSN8_90.AT2, RSN8_UP.AT2\n'
    "\n -- Scaled Spectra --\n0.01, 0.5, 0.6\n"
)


def notes(recorded):
    return "\n".join(str(warning.message) for warning in recorded)


def test_a_turned_pair():
    motion = Motion("m", 0.01, np.array([[1.0, 2.0], [3.0, 4.0]]), ("a", "b")).turned()
    assert motion.acceleration_g.tolist() == [[-2, 1], [-4, 3]]
    assert motion.components == ("b", "a")


@pytest.mark.parametrize(
    ("dt", "values", "names", "message"),
    [
        (0.0, PAIR, ("a", "b"), "time step"),
        (0.01, PAIR[:1], ("a", "b"), "at least 2"),
        (0.01, [[0, 0], [np.nan, 0]], ("a", "b"), "sample 2"),
        (0.01, PAIR, ("a", ""), "needs a name"),
    ],
)
def test_a_motion_is_validated(dt, values, names, message):
    with pytest.raises(InputError, match=message):
        Motion("m", dt, values, names)


def test_one_earthquake_in_several_spellings():
    def keys(year, *names):
        return set(earthquakes_of([RecordInfo(name, year) for name in names]))

    assert len(keys(1994, "Northridge", "Northridge-01", "NORTHRIDGE")) == 1
    assert len(keys(1979, "Imperial Valley", "Imperial Valley-06")) == 1
    assert len(keys(1999, "Chi-Chi, Taiwan", "Chi-Chi Taiwan", "CHI-CHI")) == 1
    assert len(keys(1999, "Chi-Chi, Taiwan", "Chi-Chi, Taiwan-03", "Kocaeli, Turkey", "Duzce, Turkey")) == 4


def test_the_shipped_sets_are_those_of_p695():
    far, near = shipped_suite("p695-far-field"), shipped_suite("P695-near-field")
    assert (len(far), len(near), len(shipped_suite("p695"))) == (22, 28, 50)
    # P695 draws each set from 14 earthquakes; 9 are in both.
    counts = [len(set(earthquakes_of([motion.info for motion in suite]))) for suite in (far, near, far + near)]
    assert counts == [14, 14, 19]


@pytest.mark.parametrize("name", ["RSN1158", "rsn1158", "1158"])
def test_a_shipped_pair_is_as_recorded(name):
    pair = shipped_pair(name)
    assert (pair.name, pair.dt, pair.components) == ("RSN1158", 0.005, ("DZC180", "DZC270"))
    assert np.abs(pair.acceleration_g).max(axis=0) == pytest.approx([0.312, 0.358], abs=5e-4)


def test_a_shipped_pair_is_cut_to_the_shorter():
    assert shipped_pair("RSN1633").npts == 2300


def test_a_shipped_component_equals_peers_file(shared_records):
    (peer,) = load_components(shared_records / "peer-at2-old-header" / "NIS090.AT2")
    np.testing.assert_allclose(shipped_pair("RSN1111").acceleration_g[:, 1], peer.acceleration_g, rtol=1e-7)


def test_unknown_names():
    with pytest.raises(InputError, match="linksim records"):
        shipped_pair("RSN1")
    with pytest.raises(InputError, match="Did you mean 'p695-far-field'"):
        load_suite("p695-farfield")


def test_one_file_acts_in_its_own_direction(write):
    motion = read_motion(None, write(at2()))
    assert np.array_equal(motion.acceleration_g, np.column_stack([0 * WAVE, WAVE]))
    assert motion.components[0] == ""


def test_cutting_warns_only_when_it_loses_shaking(write):
    x = write(at2(), "x")
    assert read_motion(x, write(at2(OTHER[:190], direction="0"), "y")).npts == 190
    with pytest.warns(LinksimWarning, match="loses 5[0-9]%"):
        assert read_motion(x, write(at2(OTHER[:100], direction="0"), "y")).npts == 100


def test_a_coarser_component_is_interpolated_openly(write):
    with pytest.warns(LinksimWarning, match="interpolated from 0.02"):
        motion = read_motion(write(at2(), "x"), write(at2(OTHER[::2], direction="0", dt=0.02), "y"))
    assert motion.dt == 0.01
    assert motion.acceleration_g[::2, 1] == pytest.approx(OTHER[::2])


def test_components_are_put_on_one_clock(write):
    late = dyna(OTHER[5:], STREAM="HNN", DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS="20230206_011730.050")
    np.testing.assert_allclose(read_motion(write(dyna(), "e"), write(late, "n")).acceleration_g, PAIR[5:], atol=1e-8)


@pytest.mark.parametrize("text", [at2(direction="UP"), old_at2(direction="DWN"), dyna(STREAM="HNZ")])
def test_verticals_are_refused(write, text):
    with pytest.raises(InputError, match="vertical"):
        read_motion(write(text), None)


def test_components_of_two_stations_warn(write):
    with pytest.warns(LinksimWarning, match="not from one station"):
        read_motion(write(at2(), "x"), write(at2(station="Yarımca"), "y"))


def test_a_file_of_three_channels_gives_its_two_horizontals(write):
    path = write(FORMATS["csmip"])
    np.testing.assert_allclose(read_motion(path, None).acceleration_g, PAIR, atol=1e-6)
    with pytest.raises(InputError, match="2 horizontal components"):
        read_motion(path, write(at2(), "y"))


def test_a_folder_is_paired_by_headers_and_says_what_it_leaves_out(write, tmp_path):
    files = {
        "1": at2(),
        "2": dyna(2 * WAVE),
        "3": at2(direction="UP"),
        "deep/4": at2(OTHER, direction="180"),
        "5": dyna(2 * OTHER, STREAM="HNN"),
        "6": at2(station="Alone"),
        "7": dyna(3 * WAVE, PROCESSING="Automatic"),
        "8": dyna(3 * OTHER, PROCESSING="Automatic", STREAM="HNN"),
        "9": at2().replace("ACCELERATION", "VELOCITY"),
        "skew1": at2(station="Skew"),
        "skew2": at2(station="Skew", direction="120"),
        "twin1": at2(station="Twin"),
        "twin2": at2(OTHER, station="Twin", direction="0"),
        "notes": "Records for the tower",
    }
    for name, text in files.items():
        write(text, name)
    with pytest.warns(LinksimWarning) as recorded:
        peer, afad = load_suite(tmp_path)
    np.testing.assert_allclose(peer.acceleration_g, PAIR)
    np.testing.assert_allclose(afad.acceleration_g, 2 * PAIR, atol=1e-8)
    for note in (
        "vertical: 3.",
        "no second horizontal component: 6.",
        "another version of a record that is used: 7, 8.",
        "not an acceleration record: 9, notes.",
        "not at right angles: skew1, skew2.",
        "a copy of another record: twin1, twin2.",
    ):
        assert note in notes(recorded)


def test_peer_and_afad_records_of_one_day_count_as_one_earthquake(write, tmp_path):
    day = {"EVENT_DATE_YYYYMMDD": "19990817", "EVENT_TIME_HHMMSS": "000139"}
    texts = at2(), at2(OTHER, direction="0"), dyna(2 * WAVE, **day), dyna(OTHER, STREAM="HNN", **day)
    for number, text in enumerate(texts):
        write(text, str(number))
    peer, afad = load_suite(tmp_path)
    assert len(set(earthquakes_of([peer.info, afad.info]))) == 1


def test_headerless_files_are_paired_by_name_openly(write, tmp_path):
    for name, values in {"bolu_EW.txt": WAVE, "bolu_NS.txt": OTHER, "bolu_UD.txt": WAVE, "lone.txt": WAVE}.items():
        write(columns("", values=values), name)
    with pytest.warns(LinksimWarning) as recorded:
        pair, single = load_suite(tmp_path, units="g", singles=True)
    assert "paired by their names" in notes(recorded)
    assert np.array_equal(pair.acceleration_g, PAIR)
    assert (pair.name, single.name, single.is_pair) == ("bolu", "lone", False)


def test_a_broken_record_in_a_folder_stops_the_work(write, tmp_path):
    write(at2()[:900], "cut.AT2")
    with pytest.raises(InputError, match=r"cut\.AT2.*cut off.*take the file out"):
        load_suite(tmp_path)


def zipped(path, members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return path


def test_a_peer_download_gives_order_and_metadata_and_is_not_unpacked(tmp_path):
    members = {
        "../RSN7_090.AT2": at2(OTHER),
        "/elsewhere/RSN7_180.AT2": at2(direction="180"),
        "RSN7_3.AT2": at2(direction="3"),
        "_SearchResults.csv": SEARCH_RESULTS,
    }
    (tmp_path / "in").mkdir()
    path = zipped(tmp_path / "in" / "peer.zip", members)
    with pytest.warns(LinksimWarning) as recorded:
        (pair,) = load_suite(path)
    assert np.array_equal(pair.acceleration_g, PAIR)
    assert (pair.name, pair.info.earthquake, pair.info.mechanism) == ("RSN7", "Kocaeli, Turkey", "strike-slip")
    assert (pair.info.magnitude, pair.info.distance_km, pair.info.vs30) == (7.51, 30.73, 476.62)
    assert "absent: RSN8" in notes(recorded)
    assert [file for file in tmp_path.rglob("*") if file.is_file()] == [path]


def test_a_peer_list_with_no_rows_adds_nothing(write, tmp_path):
    write(" -- Record Sequence Number, Earthquake Name\n", "_SearchResults.csv")
    with pytest.raises(InputError, match="no pair"):
        load_suite(tmp_path)


def test_peers_real_list_gives_metadata(shared_records, write, tmp_path):
    (tmp_path / "list.csv").write_bytes((shared_records / "peer-searchresults/_SearchResults.csv").read_bytes())
    write(at2(direction="270"), "RSN543_CHALFANT.B_B-BEN270.AT2")
    write(at2(direction="360"), "RSN543_CHALFANT.B_B-BEN360.AT2")
    with pytest.warns(LinksimWarning, match="absent"):
        (pair,) = load_suite(tmp_path)
    assert (pair.info.station, pair.info.magnitude, pair.info.distance_km) == ("Benton", 5.77, 24.33)


def test_the_thesis_folder_holds_seven_pairs(shared_records):
    suite = load_suite(shared_records / "thesis")
    assert {pair.name for pair in suite} == {f"RSN{n}" for n in (882, 1110, 1166, 1762, 3758, 5836, 6953)}
    assert len(set(earthquakes_of([pair.info for pair in suite]))) == 6


def test_zips_that_would_expand_without_bound_are_refused(tmp_path):
    with pytest.raises(InputError, match="expands over"):
        load_suite(zipped(tmp_path / "a.zip", {"zeros": "0\n" * 10_000_000}))
    with pytest.raises(InputError, match="limit of 5000 files"):
        load_suite(zipped(tmp_path / "b.zip", dict.fromkeys(map(str, range(5001)), ""), zipfile.ZIP_STORED))
    with pytest.raises(InputError, match="unusual method"):
        load_suite(zipped(tmp_path / "c.zip", {"a": at2()}, zipfile.ZIP_BZIP2))
