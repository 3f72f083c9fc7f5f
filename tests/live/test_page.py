"""The live page in Chromium, at the size of a laptop's screen."""

import shutil
from pathlib import Path

import pytest

import linksim
from linksim.views.assessment.report import assessment_phrases
from linksim.views.assessment.words import headline

sync_api = pytest.importorskip("playwright.sync_api")
expect = sync_api.expect
PATIENCE_MS = 240_000  # the first run compiles the solver
MODELS = Path(__file__).parents[2] / "models"


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("chromium is not on PATH")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser, address, model_file):
    """Any script error, any breach of the page's policy and any request to elsewhere fails the test."""
    page, faults = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce"), []
    page.set_default_timeout(PATIENCE_MS)
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
    page.on("request", lambda request: request.url.startswith((address, "data:")) or faults.append(request.url))
    page.goto(address)
    drawn(page)
    yield page
    page.close()
    assert faults == []


def drawn(page):
    expect(page.locator("body")).to_have_attribute("data-picture", "current")


def enter(page, field, text):
    page.fill(field, text)
    page.press(field, "Enter")


def click_link(page, name):
    box = page.locator(f'line[data-name="{name}"]').last.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def peak(result):
    """Of the link that is nearest its limit."""
    rotations = result["peak_plastic_rotation"].values
    return f"{rotations[(rotations / result['rotation_limit'].values).argmax()]:.4f}"


def test_an_edit_is_followed_by_the_run_and_both_verdicts_and_is_saved(page, model_file):
    before = linksim.run(model_file)
    link, bay = before["link"].values[0], before["link_bay"].values[0]
    expect(page.locator("#summary")).to_contain_text(peak(before))
    assert page.evaluate("document.documentElement.scrollHeight") == 768
    click_link(page, link)
    expect(page.locator("#hysteresis")).to_contain_text(link)
    expect(page.locator("#legend")).to_contain_text("0.08 rad")
    expect(page.locator("#check")).not_to_have_attribute("data-verdict", "working")
    page.click("#pin")

    # Read in the very event of the change: not for one frame does the old verdict stand.
    change = """() => {
        const field = document.getElementById("section");
        field.value = "HEM500";
        field.dispatchEvent(new Event("change"));
        return ["assess", "check"].map((id) => document.getElementById(id).dataset.verdict);
    }"""
    assert page.evaluate(change) == ["working", "working"]
    model = linksim.load_model(model_file).changed({f"bays.{bay}.links": ["HEM500"] * 3})
    drawn(page)
    expect(page.locator("#summary")).to_contain_text(peak(linksim.run(model)) + peak(before))
    assessed, checked = linksim.assess(model, second_check=False), linksim.check(model)
    for panel, result in (("#assess", assessed), ("#check", checked)):
        expect(page.locator(panel)).to_have_attribute("data-verdict", result.attrs["verdict"])
        text = page.locator(panel).inner_text()
        assert [each for each in (*result.attrs["withheld"], result.attrs["scope"]) if each not in text] == []
    failing = set(checked["member"].values[~checked["ok"].values]) & set(before["member"].values)
    assert page.locator("#drawings figure").first.locator("path.check:not(.halo)").evaluate_all(
        "(paths) => paths.map((path) => path.getAttribute('d')).join('').split('M').length - 1"
    ) == len(failing)
    assert failing

    page.click("#save")
    expect(page.locator("#message")).to_contain_text("ebf3-edited.toml")
    assert linksim.load_model(model_file.with_name("ebf3-edited.toml")).tables == model.tables
    page.select_option("#lang", "tr")
    expect(page.locator("#assess .verdict")).to_have_text(headline(assessed, assessment_phrases("tr")))
    expect(page.locator("#save")).to_have_text("Yeni dosyaya kaydet")


def test_the_frame_sways_and_follows_the_record_the_law_and_the_link_models(page, model_file):
    frame = page.locator("#drawings path.plain:not(.dots)").last
    at_rest = frame.get_attribute("d")
    page.click("#play")
    expect(frame).not_to_have_attribute("d", at_rest)
    page.click("#play")
    page.select_option("#record", "RSN1111")
    enter(page, "#scale", "1,5")
    page.select_option("#law", "saturating")
    page.select_option("#link-model", "shear-spring")
    page.select_option("#scope", "all")
    enter(page, "#length", "0.7")
    drawn(page)
    changes = {"links.law": "saturating", "links.model": "shear-spring", "bays.*.link_length_m": 0.7}
    model = linksim.load_model(model_file).changed(changes)
    expect(page.locator("#summary")).to_contain_text(peak(linksim.run(model, "RSN1111", scale=1.5)))
    page.click("#overlay")
    other = linksim.run(model, "RSN1111", scale=1.5, link_model="moment-rpm")
    expect(page.locator("#models")).to_contain_text(f"moment-rpm{peak(other)}")


def test_a_warning_follows_the_language(page):
    page.select_option("#link-model", "shear-spring")  # the top link of X1 is of intermediate length
    expect(page.locator("#summary")).to_contain_text("is not short")
    page.select_option("#lang", "tr")
    expect(page.locator("#summary")).to_contain_text("bağ kirişi kısa değil")


def test_a_bad_edit_keeps_the_picture_and_a_saved_file_is_read_again(page, model_file):
    summary, section = page.inner_text("#summary"), page.input_value("#section")
    enter(page, "#section", "<b>HEB301")
    expect(page.locator("#message")).to_contain_text("unknown section '<b>HEB301'")
    drawn(page)
    assert (page.inner_text("#summary"), page.input_value("#section")) == (summary, section)

    model_file.write_text("title = 1,5", encoding="utf-8")
    expect(page.locator("#message")).to_contain_text("line 1: 1,5 has a decimal comma")
    expect(page.locator("#outdated")).to_be_visible()
    assert page.inner_text("#summary") == summary
    assert [page.get_attribute(panel, "data-verdict") for panel in ("#assess", "#check")] == ["unknown"] * 2

    text = (MODELS / "single-link.toml").read_text(encoding="utf-8")
    model_file.write_text(text.replace("A single", "<img src=x>").replace('name = "link"', 'name = "<i>"'), "utf-8")
    expect(page.locator("#title")).to_have_text("<img src=x> HEM280 link")
    expect(page.locator("#hysteresis")).to_contain_text("<i>: hysteresis")
    shutil.copy(MODELS / "portal.toml", model_file)  # no links, no site and no mass
    expect(page.locator("#message")).to_contain_text("no mass that can move")
    page.reload()  # with no good picture to keep, it is drawn and checked all the same
    expect(page.locator("#title")).to_contain_text("portal")
    expect(page.locator("#assess")).to_contain_text("[site]")
    expect(page.locator("#check")).to_have_attribute("data-verdict", linksim.check(model_file).attrs["verdict"])


def test_result_files_open(page, model_file, tmp_path):
    old = Path(__file__).parents[1] / "promises" / "format-1" / "building.h5"
    page.set_input_files("#result-file", old)
    expect(page.locator("#title")).to_contain_text("building.h5")
    expect(page.locator("#summary")).to_contain_text(peak(linksim.open_result(old)))
    expect(page.locator("#assess")).to_be_hidden()

    assessed = linksim.assess(model_file, count=1, second_check=False)
    page.set_input_files("#result-file", linksim.save_result(assessed, tmp_path / "assessed.h5"))
    expect(page.locator("#title")).to_contain_text("assessed.h5")
    expect(page.locator("#assess .verdict")).to_contain_text("NO VERDICT")
    page.set_input_files("#result-file", linksim.save_result(linksim.modes(model_file), tmp_path / "modes.h5"))
    expect(page.locator("#figures img").first).to_be_visible()
    page.set_input_files("#result-file", model_file)
    expect(page.locator("#message")).to_contain_text("ebf3.toml: this is not an HDF5 file")
    page.click("#back")
    expect(page.locator("#save")).to_be_visible()
