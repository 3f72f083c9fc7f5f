import itertools

import pytest
from motions.samples import at2, noise_pair

from linksim.motions.formats import peer
from linksim.motions.motion import RecordInfo
from linksim.motions.reading.files import load_suite
from linksim.motions.suites.earthquakes import earthquakes_of
from linksim.motions.suites.selection import select_suite
from linksim.motions.suites.suite import scaled_suite
from linksim.motions.target import tbdy_target

SITE, BAND = tbdy_target(1.2, 0.33, "ZC"), (0.16, 1.2)


def info(event):
    """From the words of a PEER header, or from an agency's name and origin time."""
    if isinstance(event, tuple):
        return RecordInfo(event[0], int(event[1][:4]), origin=event[1])
    found = peer.label([f"{event}, STATION, 090"]).info
    assert found.earthquake
    return found


@pytest.mark.parametrize(
    "events",
    [
        ("NORTHRIDGE EQ 1/17/94, 12:31", "NORTHRIDGE 01/17/94 0431", "Northridge-01, 1/17/1994", "Northridge, 1994"),
        ("LOMA PRIETA 10/18/89 00:05", "SANTA CRUZ MTNS (LOMA PRIETA) 10/17/1989", "Loma Prieta, 1989"),
        ("HECTOR MINE OCT 16, 1999 02:47", "Hector Mine, 10/16/1999", "HECTOR MINE 16 OCT 1999", "HECTOR 10/16/99"),
        ("KOCAELI 08/17/99", "İZMİT DEPREMİ, 17.08.1999", "Gölcük, 1999", (None, "1999-08-17 00:02")),
        ("DÜZCE 12/11/1999", "Duzce Turkey, 11/12/1999", "DUZCE 11/12/99", "Düzce depremi, 1999-11-12"),
        ("KOBE 01/16/95 2046", "Hyogo-ken Nanbu, 1/17/1995", ("1995-01-17 05:46", "1995-01-17 05:46")),
        ("LANDERS 06/28/92 1158", "LANDERS 7/23/92 18:49", "Landers, 6/28/1992"),
        ("Parkfield-02 CA, 9/28/2004", "PARKFIELD EQ 09/28/04 1715", "Parkfield, 2004"),
        ("COALINGA 05/02/83 2342", "Pleasant Valley, 5/3/1983", ("13194", "1983-05-02 23:42")),
        ("ŞARKÖY 12/31/99 2310", "Sarkoy Earthquake, 1/1/2000"),
    ],
)
def test_spellings_of_one_earthquake(events):
    for pair in itertools.combinations(map(info, events), 2):
        assert len(set(earthquakes_of(pair))) == 1, pair


@pytest.mark.parametrize(
    "events",
    [
        ("Landers, 6/28/1992", "Big Bear-01, 6/28/1992"),
        ("LANDERS 06/28/92 1158", "BIG BEAR 06/28/92 1506"),
        ("LANDERS 06/28/92 1158", "Big Bear, 1992"),
        (("Kahramanmaraş", "2023-02-06 01:17"), ("Kahramanmaraş", "2023-02-06 10:24"), (None, "2023-02-06 01:28")),
        ("Kahramanmaraş Pazarcık, 2/6/2023", "Kahramanmaraş Elbistan, 2/6/2023"),
        ("CHI-CHI 09/20/99", "CHICHI AFTERSHOCK 09/20/99 1757", "CHICHI AFTERSHOCK 09/20/99 1803"),
        ("Chi-Chi Taiwan, 9/20/1999", "Chi-Chi Taiwan-02, 9/20/1999", "Chi-Chi Taiwan-03, 9/20/1999"),
        ("Imperial Valley-06, 10/15/1979", "Imperial Valley-07, 10/15/1979", "Imperial Valley-02, 5/19/1940"),
        ("Kocaeli Turkey, 8/17/1999", "Duzce Turkey, 11/12/1999", "Hector Mine, 1999"),
    ],
)
def test_earthquakes_that_stay_apart(events):
    assert len(set(earthquakes_of([info(event) for event in events]))) == len(events)


def test_a_record_that_may_be_of_either_shock_counts_with_both():
    events = ("Maraş", "2023-02-06 01:17"), ("Maraş", "2023-02-06 10:24"), "Maras, 2/6/2023"
    assert earthquakes_of([*map(info, events), RecordInfo()]) == ["Maraş", "Maraş", "Maraş", None]


def test_a_suite_is_judged_by_earthquakes_and_not_by_spellings(write, tmp_path):
    for k, event in enumerate(["KOBE 01/16/95 2046", "Kobe Japan, 1/16/1995", "KOBE EQ 1/17/95", "Hanshin, 1995"]):
        for values, direction in zip(noise_pair(k).acceleration_g.T, ("0", "90"), strict=True):
            write(at2(values, event, f"S{k}", direction), f"{k}-{direction}.AT2")
    shortfalls = scaled_suite(load_suite(tmp_path), [1] * 4, SITE, BAND).shortfalls
    assert "4 records are from KOBE; TBDY 2.5.1.3 allows 3." in map(str, shortfalls)


@pytest.mark.usefixtures("any_warnings")
def test_peers_old_headers_give_eight_records(shared_records):
    suite = select_suite(load_suite(shared_records / "peer-old-suite"), SITE, BAND)
    assert (len(suite.motions), suite.complies) == (8, False)
