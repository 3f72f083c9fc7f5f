import json
from pathlib import Path

import numpy as np
import pytest
from motions.samples import independent_spectrum, noise_pair

from linksim.codes.tbdy2018 import spectrum as code
from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.library import shipped_pair
from linksim.motions.measures import integrate, measure
from linksim.motions.processing import Processing, bandpass, correct_baseline
from linksim.motions.reading.files import load_components
from linksim.motions.scaling import fit_factor, sa_factor, spectral_acceleration
from linksim.motions.spectra import response_spectrum
from linksim.motions.spectrum_file import read_target
from linksim.motions.target import check_floor, tbdy_target

REFERENCE = json.loads((Path(__file__).parents[1] / "reference" / "spectra.json").read_text())


@pytest.mark.parametrize("name", REFERENCE["psa_g"])
def test_reference_spectra(shared_records, name):
    (record,) = load_components(shared_records / "thesis" / name)
    found = response_spectrum(record.acceleration_g, record.dt, REFERENCE["periods"])
    assert found == pytest.approx(REFERENCE["psa_g"][name], rel=REFERENCE["tolerance"])


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.3])
def test_a_sudden_constant_load_overshoots_as_in_the_closed_form(damping):
    found = response_spectrum(np.ones(300), 0.02, [0.013, 0.05, 0.37, 5.0], damping)
    assert found == pytest.approx(1 + np.exp(-np.pi * damping / np.sqrt(1 - damping**2)), rel=2e-4)


def test_a_coarse_record_agrees_with_an_independent_filter():
    values, periods = shipped_pair("RSN900").acceleration_g[:, 0], np.geomspace(0.02, 10, 40)
    expected = independent_spectrum(values, 0.02, periods, refine=64)
    assert response_spectrum(values, 0.02, periods) == pytest.approx(expected, rel=1e-3)


def test_the_spectrum_tends_to_the_pga_without_a_jump():
    values = shipped_pair("RSN900").acceleration_g[:, 0]
    found = response_spectrum(values, 0.02, [0, *np.geomspace(1e-12, 1e-3, 200)])
    assert found[0] == np.abs(values).max()
    assert found == pytest.approx(found[0], rel=1e-3)
    # The periods at which the integration changes its number of substeps, or stops looking inside them.
    seams = 0.02 * np.array([24, 12, 6, 3, 1.5, 0.75, 0.375, 2 * np.pi / 64])
    below, above = (response_spectrum(values, 0.02, seams * (1 + side)) for side in (-1e-9, 1e-9))
    assert below == pytest.approx(above, rel=1e-3)


@pytest.mark.parametrize(
    "arguments", [([0, np.nan], 0.01, [1]), ([0, 1], 0, [1]), ([0, 1], 0.01, [-1]), ([0, 1], 0.01, [1], 5)]
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        response_spectrum(*arguments)


@pytest.mark.parametrize(
    ("ss", "s1", "soil", "sds", "sd1"),
    [
        (2.24, 0.64, "ZC", 2.24 * 1.2, 0.64 * 1.4),
        (0.1, 0.05, "ze", 0.1 * 2.4, 0.05 * 4.2),
        (0.625, 0.25, "ZD", 0.625 * 1.3, 0.25 * 2.1),
        (1.0, 0.4, "ZE", 1.1, 0.4 * 2.4),
        (1.0, 0.3, "ZA", 0.8, 0.24),
        (1.0, 0.3, "ZB", 0.9, 0.24),
    ],
)
def test_site_factors_of_tables_2_1_and_2_2(ss, s1, soil, sds, sd1):
    target = tbdy_target(ss, s1, soil)
    assert (target.sds, target.sd1) == pytest.approx((sds, sd1))


def test_each_branch_of_the_design_spectra():
    # SDS = 1 and SD1 = 0.6 give TA = 0.12, TB = 0.6, TAD = 0.04 and TBD = 0.2.
    assert code.horizontal_spectrum([0, 0.06, 0.12, 0.6, 2, 6, 12], 1, 0.6) == pytest.approx(
        [0.4, 0.7, 1, 1, 0.3, 0.1, 0.025]
    )
    assert code.vertical_spectrum([0, 0.02, 0.1, 0.4, 2], 1, 0.6) == pytest.approx([0.32, 0.56, 0.8, 0.4, 0.08])
    assert code.displacement_spectrum(2, 1, 0.6) == pytest.approx(0.3 * 9.81 / np.pi**2)
    assert code.scaling_band(1.2, 0.9) == pytest.approx((0.18, 1.8))
    with pytest.raises(InputError, match="ends at 3 s"):
        code.vertical_spectrum([3.1], 1, 0.6)


@pytest.mark.parametrize(
    ("site", "message"),
    [
        ((1, 0.3, "ZF"), "site response"),
        ((1, 0.3, "C"), "soil class"),
        ((981, 0.3, "ZC"), "in g"),
        ((1, 0, "ZC"), "S1"),
    ],
)
def test_bad_sites(site, message):
    with pytest.raises(InputError, match=message):
        tbdy_target(*site)


def test_a_site_spectrum_takes_its_unit_from_its_heading_and_is_never_extrapolated(write):
    target = read_target(write("Şişli\nT (s);Sae (m/s2)\n0,1;9,81\n1;19,62\n2;4,905\n", encoding="cp1254"))
    assert target([0.1, 0.55, 2]) == pytest.approx([1, 1.5, 0.5])
    for period in (0.05, 2.1):
        with pytest.raises(InputError, match=r"covers 0\.1 to 2 s"):
            target([1, period])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,1.0\n1,0.5\n", "no unit"),
        ("T (s),Sd (m)\n0,1.0\n1,0.5\n", "no unit"),
        ("f (Hz),Sa (g)\n1,1.0\n2,0.5\n", "not the period"),
        ("T,Sa (g)\n1,1.0\n0.5,0.5\n", "line 3: the periods must rise"),
        ("T,Sa (g)\n0,1.0\n1,0\n", "line 3: the acceleration"),
    ],
)
def test_bad_site_spectra(write, text, message):
    with pytest.raises(InputError, match=message):
        read_target(write(text))


def test_the_floor_is_checked_between_the_site_spectrums_points(write):
    tbdy = tbdy_target(1.25, 0.5, "ZA")  # 1 g from 0.08 to 0.4 s
    assert check_floor(read_target(write("T,Sa (g)\n0,0.9\n4,0.9\n")), tbdy).ok
    with pytest.warns(LinksimWarning, match=r"2\.4\.1\.2"):
        check = check_floor(read_target(write("T,Sa (g)\n0,0.9\n0.8,0.5\n")), tbdy)
    assert (check.ok, check.ratio, check.period) == (False, pytest.approx(0.7), pytest.approx(0.4))


def test_scale_factors_against_independent_spectra():
    pair, target, periods = noise_pair(1), tbdy_target(1.2, 0.4, "ZC"), np.geomspace(0.2, 1.5, 100)
    x, y = (independent_spectrum(column, pair.dt, periods, refine=8) for column in pair.acceleration_g.T)
    for motion, aim, own in ((pair, 1.3, np.hypot(x, y)), (pair.alone(1), 1.0, y)):
        residuals = np.log(fit_factor(motion, target, (0.2, 1.5)) * own / (aim * target(periods)))
        assert residuals.mean() == pytest.approx(0, abs=1e-3)
    assert spectral_acceleration(pair, 1.5) == pytest.approx(np.sqrt(x[-1] * y[-1]), rel=1e-3)
    assert sa_factor(pair.alone(0), target, 1.5) == pytest.approx(0.6 / 1.5 / x[-1], rel=1e-3)


def test_measures_of_a_cosine():
    omega, times = 2 * np.pi, 0.001 * np.arange(20_001)
    found = measure(0.2 * np.cos(omega * times), 0.001)
    amplitude = 0.2 * 9.81
    assert (found.pga_g, found.pgv, found.pgd) == pytest.approx(
        (0.2, amplitude / omega, 2 * amplitude / omega**2), rel=1e-4
    )
    assert found.arias_intensity == pytest.approx(np.pi / (2 * 9.81) * amplitude**2 / 2 * 20, rel=1e-4)
    assert found.significant_duration == pytest.approx(18, rel=1e-3)


def test_baseline_correction_removes_drift_and_spares_the_shaking():
    pair = shipped_pair("RSN1111")
    clean = pair.acceleration_g[:, 0]
    corrected = correct_baseline(clean + np.linspace(0.01, -0.02, len(clean)), pair.dt)
    velocity, displacement = integrate(corrected, pair.dt)
    assert (velocity[-1], displacement[-1]) == pytest.approx((0, 0), abs=1e-8)
    assert np.abs(corrected - clean).max() < 1e-3 * np.abs(clean).max()


@pytest.mark.parametrize(("frequency", "gain"), [(0.25, 1 / 257**0.5), (0.5, 0.5**0.5), (3, 1), (20, 0.5**0.5)])
def test_the_filter_has_butterworths_gain_and_no_lag(frequency, gain):
    wave = np.sin(2 * np.pi * frequency * 0.005 * np.arange(16_000))
    assert bandpass(wave, 0.005, 0.5, 20)[6000:10_000] == pytest.approx(gain * wave[6000:10_000], abs=1e-3)


def test_a_processed_raw_record_does_not_warn_or_drift(shared_records):
    path = shared_records / "knet" / "CHB0031412312349.EW"
    (record,) = load_components(path, processing=Processing(bandpass=(0.1, 25)))
    assert integrate(record.acceleration_g, record.dt)[1][-1] == pytest.approx(0, abs=1e-9)
