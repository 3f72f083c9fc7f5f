"""The assessment's numbers, worked out again without its code."""

import functools
import json
from collections import Counter

import numpy as np
import pytest
import xarray as xr
from frames import planar_frame, small_building
from scipy import signal

import linksim
from linksim.studies.assessment.verdict import find_checks, verdict
from linksim.views.assessment.report import assessment_phrases
from linksim.views.assessment.words import link_notes

pytestmark = pytest.mark.filterwarnings("ignore::linksim.LinksimWarning")

SDS, SD1 = 2.24 * 1.2, 0.64 * 1.4  # ZC, by TBDY Tables 2.1 and 2.2
GRAVITY = {"dead": 1 + 0.2 * SDS, "live": 0.3, "snow": 0.2}
MODEL = small_building()


@pytest.fixture(scope="module")
def assessed():
    return linksim.assess(MODEL)


@pytest.fixture(scope="module")
def runs(assessed):
    """Each pair as recorded, and turned by a quarter: x' = -y, y' = x."""
    found, substeps = [], json.loads(assessed.attrs["options"])["substeps"]
    for name, scale in zip(assessed["record"].values, assessed["scale"].values, strict=True):
        pair = linksim.get_record(name)
        for record in (pair, pair.copy(data=pair.values[:, ::-1] * [-1, 1])):
            found.append(
                linksim.run(MODEL, record, scale=scale, gravity=GRAVITY, free_vibration_s=10, substeps=substeps)
            )
    return found


@pytest.fixture(scope="module")
def planar():
    mild = {"site.DD-1": {"ss": 0.8, "s1": 0.25}}
    return linksim.assess(planar_frame(braces="HEB240").changed(mild), suite="p695-far-field")


@pytest.fixture(scope="module")
def passing(planar):
    """As if the code allowed a planar model with no live load."""
    return planar.assign_attrs(departures="[]")


def design_spectrum(periods):
    corner = SD1 / SDS
    return np.minimum(SDS * np.minimum(0.4 + 3 * periods / corner, 1), SD1 / periods)


@functools.cache
def oscillator(period, dt):
    omega = 2 * np.pi / period
    above, below, _ = signal.cont2discrete(([omega**2], [1, 0.1 * omega, omega**2]), dt, method="foh")
    return above.ravel(), below


def spectrum(component, periods):
    """SciPy's exact filter for an oscillator, on the record interpolated to a quarter of its step."""
    times = component["time"].values
    fine = np.linspace(0, times[-1], 4 * len(times) - 3)
    ground, peaks = np.interp(fine, times, component.values), []
    for period in periods:
        peaks.append(np.abs(signal.lfilter(*oscillator(period, round(fine[1], 9)), ground)).max())
    return np.array(peaks)


def test_the_suite_complies_over_a_band_that_covers_both_directions(assessed):
    modes = linksim.modes(MODEL)
    main = [float(modes["period"][modes["mass_ratio"].sel(motion=way).values.argmax()]) for way in "xy"]
    assert assessed.attrs["band"] == pytest.approx([0.2 * min(main), 1.5 * max(main)], rel=0.003)
    periods = np.geomspace(*assessed.attrs["band"], 60)
    pairs = [linksim.get_record(name) for name in assessed["record"].values]
    srss = [np.hypot(*(spectrum(pair.sel(direction=way), periods) for way in "xy")) for pair in pairs]
    least = (assessed["scale"].values @ srss / len(pairs) / design_spectrum(periods)).min()
    assert len({pair.name for pair in pairs}) == 11
    assert max(Counter((pair.attrs["earthquake"], pair.attrs["year"]) for pair in pairs).values()) <= 3
    assert least >= 1.3
    assert assessed.attrs["min_spectrum_ratio"] == pytest.approx(least, rel=0.01)


def test_demands_are_means_of_the_peaks_of_both_orientations(assessed, runs):
    assert assessed.sizes["run"] == len(runs) == 22
    for mean, history in (("plastic_rotation", "link_plastic_rotation"), ("base_shear", "base_shear")):
        expected = np.mean([np.abs(run[history].values).max(axis=0) for run in runs], axis=0)
        np.testing.assert_allclose(assessed[f"mean_peak_{mean}"], expected, rtol=1e-7, atol=1e-12)
    for name in ("peak_drift", "residual_drift"):
        expected = np.mean([run[name].values for run in runs], axis=0)
        np.testing.assert_allclose(assessed[f"mean_{name}"], expected, rtol=1e-7, atol=1e-12)


def test_a_brace_is_checked_against_the_column_curve_at_expected_strength(assessed, runs):
    # HEB180 from the tables: A = 65.25 cm², iz = 4.57 cm. The brace runs 2.7 m along and 4 m up.
    stress, elastic = 1.1 * 355e3, np.pi**2 * 200e6 / (np.hypot(2.7, 4) / 0.0457) ** 2
    own = assessed.sel(member="brace-X1-1-A")
    tension, compression, moment, weak_moment, _ = own["member_capacity"].values
    assert tension == pytest.approx(stress * 65.25e-4, rel=0.002)
    assert stress < 2.25 * elastic
    assert compression == pytest.approx(0.658 ** (stress / elastic) * tension, rel=0.005)
    peaks = []
    for run in runs:
        forces = linksim.member_forces(run, "brace-X1-1-A")
        axial = np.maximum(forces["axial"] / tension, -forces["axial"] / compression)
        bending = abs(forces["moment_end"]) / moment + abs(forces["weak_moment_end"]) / weak_moment
        peaks.append(np.where(axial >= 0.2, axial + 8 / 9 * bending, axial / 2 + bending).max())
    assert float(own["mean_member_capacity_ratio"]) == pytest.approx(np.mean(peaks), rel=1e-6)


def test_a_beam_in_the_diaphragm_is_given_the_thrust_of_its_brace(assessed, runs):
    thrusts = [linksim.member_forces(run, "brace-X1-1-A")["axial"].values * 2.7 / np.hypot(2.7, 4) for run in runs]
    beam = assessed.sel(member="beam-X1-1-A")
    np.testing.assert_allclose(beam["member_axial_min"], [-thrust.max() for thrust in thrusts], rtol=1e-6)
    squash = np.mean([thrust.max() for thrust in thrusts]) / float(beam["member_capacity"].sel(action="compression"))
    assert float(beam["mean_member_capacity_ratio"]) > squash > 0.1


def test_a_planar_frame_takes_single_components_to_the_spectrum_itself(passing):
    assert passing.sizes["run"] == passing.sizes["record"] == 11
    periods, spectra = np.geomspace(*passing.attrs["band"], 40), []
    for name, (component, _) in zip(passing["record"].values, passing["record_component"].values, strict=True):
        pair = linksim.get_record(name)
        spectra.append(spectrum(pair.sel(direction="x" if pair.attrs["component_x"] == component else "y"), periods))
    sds, sd1 = 0.8 * 1.2, 0.25 * 1.5
    design = np.minimum(sds * np.minimum(0.4 + 3 * periods * sds / sd1, 1), sd1 / periods)
    assert 1 <= (passing["scale"].values @ spectra / 11 / design).min() < 1.02
    assert passing.attrs["verdict"] == "inconclusive"
    assert any(line.startswith("TBDY 5.4.1.1: The model is planar") for line in passing.attrs["withheld"])


def changed(result, name, value, index=0):
    values = result[name].values.astype(object if isinstance(value, str) else float)
    values[index] = value
    return result.assign({name: (result[name].dims, values)})


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda r: changed(r, "mean_peak_plastic_rotation", 0.119), "pass"),
        (lambda r: changed(r, "mean_peak_plastic_rotation", 0.121), "fail"),
        (lambda r: changed(r, "mean_peak_plastic_rotation", 0.121).assign_attrs(performance="GO"), "pass"),
        (lambda r: changed(r, "mean_peak_plastic_rotation", np.nan), "fail"),
        (lambda r: changed(r, "mean_member_capacity_ratio", 1.01, -1), "fail"),
        (lambda r: changed(r, "mean_member_capacity_ratio", np.nan, -1), "inconclusive"),
        (lambda r: changed(r, "status", "collapsed"), "inconclusive"),
        (lambda r: changed(r, "status", "not-converged"), "inconclusive"),
        (lambda r: changed(changed(r, "status", "collapsed"), "mean_peak_plastic_rotation", 0.2), "fail"),
        (lambda r: changed(r, "link_class", "long"), "inconclusive"),
        (lambda r: changed(r, "mean_peak_drift", 0.031), "pass"),
        (lambda r: changed(r, "mean_peak_drift", 0.031).assign_attrs(tall=1), "fail"),
        (lambda r: r.assign_attrs(tall=1), "inconclusive"),
        (lambda r: r.assign_attrs(site_spectrum_ratio=0.89), "inconclusive"),
        (lambda r: r.assign_attrs(nominal_damping_ratio=0.1), "inconclusive"),
    ],
)
def test_what_decides_the_verdict(passing, change, expected):
    assert verdict(find_checks(change(passing))) == expected


def test_too_few_records_give_no_verdict_and_a_warning():
    with pytest.warns(linksim.LinksimWarning, match="does not comply: it has 2 records"):
        result = linksim.assess(planar_frame(), count=2, magnitude=(7.4, 7.55))
    assert result.attrs["verdict"] == "inconclusive"


def test_the_result_survives_its_file_and_is_drawn_from_it(assessed, tmp_path):
    reopened = linksim.open_result(linksim.save_result(assessed, tmp_path / "a.h5"))
    assert reopened.equals(assessed)
    assert find_checks(reopened) == find_checks(assessed)
    figures = linksim.plot(reopened)
    assert set(figures) == {"spectra", "link-profile", "drifts", "members", "elevation"}
    mean = figures["link-profile"].axes[0].get_lines()[1]
    np.testing.assert_allclose(mean.get_xdata(), assessed["mean_peak_plastic_rotation"].sel(link=["X1-1", "X1-2"]))


def test_a_record_that_carries_the_mean_is_named(assessed):
    def notes(first_pair):
        peaks = xr.full_like(assessed["peak_plastic_rotation"], 0.05)
        peaks[:2] = first_pair
        result = assessed.assign(peak_plastic_rotation=peaks, mean_peak_plastic_rotation=peaks.mean("run"))
        return link_notes(result, assessment_phrases("en"))

    assert notes(0.1) == []
    (note,) = notes(0.5)
    assert note.startswith(f"{assessed['record'].values[0]} alone makes 50 %")
    assert "0.0909 rad with it and 0.0500 without" in note


def test_no_pass_with_hinges_that_have_no_limit_or_a_main_mode_overdamped(passing):
    turned = passing["peak_hinge_rotation"] + 0.01 * (passing["member_role"] == "beam")
    assert verdict(find_checks(passing)) == "pass"
    assert verdict(find_checks(passing.assign(peak_hinge_rotation=turned))) == "inconclusive"
    assert verdict(find_checks(passing.assign_attrs(dominant_damping_ratio=0.069))) == "inconclusive"
