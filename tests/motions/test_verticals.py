import pytest
from motions.samples import OTHER, WAVE, at2, columns

from linksim import InputError
from linksim.motions.reading.files import load_suite, read_motion

pytestmark = pytest.mark.usefixtures("any_warnings")

VERTICALS = ["V", "Z", "UP", "Up", "DOWN", "DWN", "U-D", "U/D", "UD2", "VERT.", "VRT", "Vertical", "DÜŞEY", "dikey"]
CHANNELS = ["HNZ", "BHZ00", "HHZ.10", "HLZ", "EHZ"]


@pytest.mark.parametrize("direction", [*VERTICALS, *CHANNELS, "V, (CWB)", "V, CWB", "UP (CDMG STATION 47379)", "--V"])
def test_in_a_peer_header(write, direction):
    with pytest.raises(InputError, match="vertical"):
        read_motion(write(at2(direction=direction)), None)


@pytest.mark.parametrize("heading", [*VERTICALS, *CHANNELS, "acc_z", "Z-acc", "av", "TK.4615..HNZ", "Düşey ivme"])
def test_in_a_heading(write, heading):
    with pytest.raises(InputError, match="vertical"):
        read_motion(write(columns(f"time (s)\t{heading} (g)\n")), None)


@pytest.mark.parametrize(
    "stem",
    ["SIV-UP", "SIVDWN", "ABBAR--V", "CHY101V", "IU.CCM.BHZ.00", "a_vertical_g", "UD_kobe_001", "bolu_düşey", "z"],
)
def test_in_a_name(write, stem):
    for text in (columns(), at2(direction="NA")):
        with pytest.raises(InputError, match="by its name this is a vertical"):
            read_motion(write(text, f"{stem}.txt"), None)


@pytest.mark.parametrize("name", ["backup.txt", "record_v2.txt", "DENVER.txt", "hertz.txt", "CE123.V2", "scaled up 2"])
def test_other_names_are_horizontal(write, name):
    assert read_motion(write(columns(), name), None).axes == (0,)


def test_a_header_comes_before_a_name(write):
    assert read_motion(write(at2(direction="90"), "station_v.AT2"), None).axes == (0,)


@pytest.mark.parametrize(
    ("directions", "names"),
    [
        (("BH100", "BH200", "BHZ00"), ("a", "b", "c")),
        (("NA", "NA", "NA"), ("SIV000", "SIV090", "SIV-UP")),
        (("NA", "NA", "UP"), ("a", "b", "c")),
        (("E, (CWB)", "N, (CWB)", "V, (CWB)"), ("a", "b", "c")),
    ],
)
def test_three_files_give_one_pair(write, tmp_path, directions, names):
    for values, direction, name in zip((WAVE, OTHER, WAVE / 2), directions, names, strict=True):
        write(at2(values, direction=direction), f"{name}.AT2")
    (pair,) = load_suite(tmp_path)
    assert pair.components == (f"{names[0]}.AT2", f"{names[1]}.AT2")


@pytest.mark.parametrize(
    ("folder", "parts"),
    [("peer-nga-east", ("BH1", "BH2")), ("peer-direction-na", ("000", "090")), ("peer-cwb", ("-E", "-N"))],
)
def test_peers_own_folders(shared_records, folder, parts):
    (pair,) = load_suite(shared_records / folder)
    assert all(part in name for part, name in zip(parts, pair.components, strict=True))
