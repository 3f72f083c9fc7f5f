import numpy as np
import pytest
from motions.samples import at2

from linksim import InputError, LinksimWarning
from linksim.motions.endings import ends_in_strong_shaking, is_cut_off
from linksim.motions.library import shipped_pair, shipped_suite
from linksim.motions.reading.files import load_components, load_suite, read_motion
from linksim.motions.suites.selection import select_suite
from linksim.motions.target import tbdy_target

SITE, BAND = tbdy_target(1.2, 0.33, "ZC"), (0.16, 1.2)
KOBE = shipped_pair("RSN1111").acceleration_g  # at 0.01 s, and strongest from 7 to 11 s


def test_no_shipped_pair_is_cut_off():
    assert not any(map(is_cut_off, shipped_suite("p695")))


def test_zeros_or_a_taper_do_not_hide_the_end():
    cut = KOBE[:1000, 0]
    tapered = cut * np.minimum(1, np.arange(1000)[::-1] / 50)
    for values in (cut, np.append(cut, np.zeros(3000)), tapered, cut + 0.05):
        assert ends_in_strong_shaking(values, 0.01)


def test_it_warns_alone_and_in_a_pair(write):
    whole, cut = write(at2(KOBE[:, 0], direction="0"), "a.AT2"), write(at2(KOBE[:1000, 1]), "b.AT2")
    with pytest.warns(LinksimWarning, match="b.AT2: the record ends in strong shaking"):
        load_components(cut)
    with pytest.warns(LinksimWarning) as recorded:
        read_motion(whole, cut)
    assert "cut to its shorter component, ends in strong shaking" in str(recorded[-1].message)


@pytest.mark.usefixtures("any_warnings")
def test_it_is_chosen_only_when_allowed(write, tmp_path, cli):
    write(at2(KOBE[:1000, 0], direction="0"), "a.AT2")
    write(at2(KOBE[:1000, 1]), "b.AT2")
    (cut,) = load_suite(tmp_path)
    assert [m.name for m in select_suite([cut, shipped_pair("RSN1158")], SITE, BAND).motions] == ["RSN1158"]
    with pytest.raises(InputError, match="allow_cut_off=True"):
        select_suite([cut], SITE, BAND)
    flags = ("--ss", 1.2, "--s1", 0.33, "--soil", "ZC", "--period", 0.8, "--no-plots", "--allow-cut-off")
    assert cut.name in cli("select", "--suite", tmp_path, *flags).out


@pytest.mark.usefixtures("any_warnings")
def test_real_records(shared_records):
    for path in (shared_records / "afad-cut-off").iterdir():
        (component,) = load_components(path)
        assert ends_in_strong_shaking(component.acceleration_g, component.dt), path.name
    for folder in ("thesis", "peer-old-suite", "peer-cwb"):
        assert not any(map(is_cut_off, load_suite(shared_records / folder)))
