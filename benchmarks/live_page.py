"""The live page on ebf8, in Chromium: from a change to the redrawn run, and to each verdict.

python benchmarks/live_page.py
"""

import shutil
import statistics
import subprocess
import sys
from pathlib import Path

import psutil
from measuring import report, run_parts
from playwright.sync_api import Page, sync_playwright

# Each makes a model that the page has not seen, so no answer is a remembered one.
CHANGES = [
    ("length", "1.1"),
    ("section", "HEM300"),
    ("length", "0.9"),
    ("link-model", "shear-spring"),
    ("section", "HEM260"),
    ("length", "1.05"),
    ("link-model", "shear-rpm"),
    ("section", "HEM320"),
    ("length", "0.95"),
]
LENGTHS_WHILE_BUSY = ["0.96", "0.97", "0.98", "0.99", "1.01"]
BUSY_AFTER_MS = 900  # so long after the verdicts, the second check is running
# Milliseconds from the control's event until the frame that shows each answer has been painted.
TIMED = """async ([id, value]) => {
    const node = (name) => document.getElementById(name);
    const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const until = (watched, holds) =>
        new Promise((done) => new MutationObserver(() => holds() && done()).observe(watched, { attributes: true }))
            .then(painted)
            .then(() => performance.now() - started);
    const verdict = (name) => until(node(name), () => node(name).dataset.verdict !== "working");
    const started = performance.now();
    node(id).value = value;
    node(id).dispatchEvent(new Event("change"));
    const run = until(document.body, () => document.body.dataset.picture === "current");
    return Promise.all([run, verdict("assess"), verdict("check")]);
}"""


def timed(page: Page, change: tuple[str, str], pause_ms: int = 0) -> list[float]:
    page.wait_for_timeout(pause_ms)
    milliseconds = page.evaluate(TIMED, change)
    assert page.locator("#message").is_hidden(), page.inner_text("#message")
    assert page.get_attribute("#assess", "data-verdict") in ("pass", "fail", "inconclusive")
    assert "22 runs" in page.inner_text("#assess")
    return milliseconds


def live_page(folder: Path) -> bool:
    command = [sys.executable, "-m", "linksim", "serve", "ebf8", "--no-browser"]
    with psutil.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as tools:
        try:
            browser = tools.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(server.stdout.readline().strip())
            for panel in ("assess", "check"):
                page.wait_for_selector(f"#{panel}[data-verdict=pass], #{panel}[data-verdict=fail]", timeout=600_000)
            # Each change follows the last verdict at once, while the frames sway.
            runs, assessments, checks = zip(*(timed(page, change) for change in CHANGES), strict=True)
            busy = [timed(page, ("length", length), BUSY_AFTER_MS) for length in LENGTHS_WHILE_BUSY]
            megabytes = sum(each.memory_info().rss for each in (server, *server.children())) / 2**20
        finally:
            server.terminate()

    def figures(times: tuple[float, ...]) -> str:
        return f"median {statistics.median(times):.0f} ms, from {min(times):.0f} to {max(times):.0f}"

    print(f"To the design checks' verdict: {figures(checks)}. The server's memory: {megabytes:.0f} MB")
    busy_runs, busy_assessments, _ = zip(*busy, strict=True)
    print(f"During the second check. To the run: {figures(busy_runs)}. To the verdict: {figures(busy_assessments)}")
    quick = report("To the redrawn run", figures(runs), "200 ms", statistics.median(runs) < 200)
    verdict = statistics.median(assessments) < 1500
    return report("To the assessment's verdict", figures(assessments), "1.5 s", verdict) and quick


if __name__ == "__main__":
    run_parts(live_page)
