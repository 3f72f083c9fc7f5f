import unicodedata

import pytest

import linksim
from linksim import InputError, LinksimWarning
from linksim.analysis.design_spectrum import design_target
from linksim.motions.spectrum_file import read_target

BARE = "0,0.55\n0.5,1.4\n4,0.175\n"


@pytest.mark.parametrize(
    ("text", "units"),
    [
        (BARE, "g"),
        ("T,Sa(T)\n0,5.3955\n0.5,13.734\n", "m/s2"),
        ("Birim: cm/s2\nT,Sa\n0,539.55\n0.5,1373.4\n", None),
        ("Periyot;İvme\nsn;m/s²\n0;5,3955\n0,5;13,734\n", None),
        ("T,Sa\ns,%g\n0,55\n0.5,140\n", None),
        ("Sa_g,period_s\n0.55,0\n1.4,0.5\n", None),
        ("T (s),SaeD (g),Sae (g)\n0,0.4,0.55\n0.5,1,1.4\n", None),
        ('"<i>T</i>(s)","<i>S</i>ₐₑ(g)"\n' + BARE, None),
        ("Elastik ve azaltılmış\nT (s),Sae (g),Ra,SaR (g)\n0,0.55,2.5,0.22\n0.5,1.4,8,0.175\n", None),
        ("DD-1: 2% in 50 years, 5% damping, 2475 years\nT (s),Sa (g)\n" + BARE, None),
        ("Sönüm oranı = 0,05\nT (s),Sa (g)\n" + BARE, None),
    ],
)
def test_units_and_columns(write, text, units):
    assert read_target(write(text), units)([0, 0.5]) == pytest.approx([0.55, 1.4])


@pytest.mark.parametrize(
    ("text", "units", "warning"),
    [
        ("T (s),Sa (g),note\n0,0.55,PGA\n0.5,1.4,\n4,0.175,end\n", None, "line 1: columns of text"),
        ("T (s),Sa (g)\n0,0.55\n,\n0.5,1.4\n4,0.175\n", None, "line 3: an empty line"),
        ("T (s),Sa (g)\n" + BARE, "m/s2", "its own unit, g, is used"),
    ],
)
def test_what_is_not_used_is_announced(write, text, units, warning):
    with pytest.warns(LinksimWarning, match=warning):
        assert read_target(write(text), units).accelerations_g == pytest.approx([0.55, 1.4, 0.175])


@pytest.mark.parametrize(
    ("top", "name", "message"),
    [
        ('"<i>T</i>(s)","<i>S</i>ₐₑᴅ(g)"\n', "a.csv", "vertical"),
        ("T (s),SaeD (g)\n", "a.csv", "vertical"),
        ("T,Sa_v (g)\n", "a.csv", "vertical"),
        ("DÜŞEY ELASTİK TASARIM SPEKTRUMU\nT,Sa (g)\n", "a.csv", "vertical"),
        ("", "2011_ds_v.csv", "vertical"),
        ("T (s),SaR(T) (g)\n", "a.csv", "reduced"),
        ("T (s),Sae(T)/Ra(T)\n", "a.csv", "reduced"),
        ("T (s),Sd (g)\n", "a.csv", "reduced"),
        ("AZALTILMIŞ TASARIM SPEKTRUMU\nT,Sa (g)\n", "a.csv", "reduced"),
        ("Damping = 2%\nT,Sa (g)\n", "a.csv", "damping is stated as 2"),
        ("%10 sönümlü\nT,Sa (g)\n", "a.csv", "damping is stated as 10"),
        ("T,Sa ξ=0.02 (g)\n", "a.csv", "damping is stated as 0.02"),
        ("T,Sd (m)\n", "a.csv", "no unit of acceleration"),
        ("T,PSV\n", "a.csv", "no unit of acceleration"),
        ("T,Sa (g/10)\n", "a.csv", "not known"),
        ("T (min),Sa\n", "a.csv", "not the period in seconds"),
    ],
)
def test_a_given_unit_does_not_let_another_quantity_in(write, top, name, message):
    with pytest.raises(InputError, match=message):
        read_target(write(top + BARE, name), "g")


@pytest.mark.parametrize("site", [(), ("--soil", "ZF"), ("--ss", 1.2, "--s1", 0.33, "--soil", "ZF")])
def test_the_spectrum_command_shows_a_file_without_a_code_spectrum(cli, write, site):
    result = cli("spectrum", "--spectrum", write(BARE), "--spectrum-units", "g", *site, "--json", "--no-plots")
    assert result.json["horizontal_g"] == [0.55, 1.4, 0.175]


@pytest.mark.usefixtures("any_warnings")
def test_a_model_and_python_give_the_unit(write):
    path = write(BARE)
    site = {"soil": "ZF", "DD-1": {"spectrum_file": str(path), "spectrum_units": "g"}}
    model = linksim.load_model("single-link").changed({"site": site})
    assert design_target(model, "DD-1")([0.5]) == pytest.approx([1.4])
    by_argument = linksim.run("single-link", spectrum=path, spectrum_units="g")
    assert by_argument.attrs["scale"] == linksim.run(model).attrs["scale"]


@pytest.mark.usefixtures("any_warnings")
@pytest.mark.parametrize("on_disk", ["NFC", "NFD"])
@pytest.mark.parametrize("in_model", ["NFC", "NFD"])
def test_accents_may_be_kept_apart_from_their_letters(tmp_path, on_disk, in_model):
    (tmp_path / unicodedata.normalize(on_disk, "düzce.csv")).write_text(BARE)
    site = {"soil": "ZF", "DD-1": {"spectrum_file": "düzce.csv", "spectrum_units": "g"}}
    text = linksim.load_model("single-link").changed({"title": "Düzce", "site": site}).to_toml()
    (tmp_path / "model.toml").write_text(unicodedata.normalize(in_model, text), "utf-8")
    model = linksim.load_model(tmp_path / "model.toml")
    assert model.tables.title == "Düzce"
    assert design_target(model, "DD-1")([0.5]) == pytest.approx([1.4])


@pytest.mark.parametrize("command", ["run", "compare", "assess", "size", "export opensees", "select --period 1"])
def test_every_command_hands_the_unit_to_the_reader(cli, write, command):
    result = cli(*command.split(), "--spectrum", write(BARE), "--spectrum-units", "kN")
    assert (result.status, "'kN' is not a unit of acceleration" in result.err) == (2, True)
