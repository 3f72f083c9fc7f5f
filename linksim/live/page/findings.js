// The run's peaks, and the two verdicts, each beside the pinned state's.

import { byId, fill, html } from "./dom.js";
import { worstLink } from "./histories.js";
import { fixed, language, say } from "./words.js";

const MOST_ROWS = 200;
const opened = new Set();

function fold(id, label, ...content) {
  const toggle = (event) => (event.target.open ? opened.add(id) : opened.delete(id));
  return html("details", { open: opened.has(id), toggle }, html("summary", {}, label), ...content);
}

const list = (sentences) => sentences?.length > 0 && html("ul", {}, sentences.map((each) => html("li", {}, each)));
const warned = (id, warnings) => warnings?.length > 0 && fold(id, `${say("warnings")} (${warnings.length})`, list(warnings.map((each) => each[language])));

function peaksOf({ frame, run }) {
  const worst = worstLink(frame, run.peaks);
  return {
    record: run.record,
    scale: fixed(run.scale, 2),
    first_period: fixed(run.period, 3),
    ...(worst < 0 ? {} : { worst_link: frame.links[worst].name, worst_rotation: fixed(run.peaks[worst], 4) }),
    roof: run.roof.map((value) => fixed(1000 * value, 0)).join(" / "),
    drift: fixed(100 * run.drift, 2),
    base_shear: run.baseShear.map((value) => fixed(value, 0)).join(" / "),
  };
}

export function showSummary(view) {
  const { run, pinned, models, warnings } = view;
  if (!run) return;
  const columns = [view, ...(pinned?.run ? [pinned] : [])].map(peaksOf);
  const line = (tag, ...cells) => html("tr", {}, cells.map((cell) => html(tag, {}, cell)));
  const ofModel = ([name, own]) => {
    const { worst_rotation: rotation, roof } = peaksOf({ frame: view.frame, run: own });
    return line("td", own.status === "completed" ? name : `${name}: ${say(own.status)}`, rotation, roof);
  };
  fill(
    byId("summary"),
    html("h2", {}, say("this_run"), html("small", {}, run.earthquake)),
    run.status !== "completed" && html("p", { class: "fail" }, html("strong", {}, say(run.status)), ` ${run.message}`),
    models?.runs && html("table", { id: "models" }, line("th", say("link_model"), say("rotation_short"), say("roof_short")), Object.entries(models.runs).map(ofModel)),
    models?.error && html("p", { class: "fail" }, `${say("overlay")}: ${models.error}`),
    html(
      "table",
      {},
      columns.length > 1 && line("th", "", say("now"), say("pinned")),
      Object.keys(columns[0]).map((key) => line("td", say(key), ...columns.map((column) => column[key] ?? "–"))),
    ),
    pinned?.run && pinned.run.status !== "completed" && html("p", { class: "fail" }, `${say("pinned")}: ${say(pinned.run.status)}`),
    run.strained.length > 0 && fold("strained", say("strained_in_run", { count: run.strained.length }), html("p", { class: "faint" }, run.strained.join(", "))),
    warned("run-warnings", warnings),
  );
}

function checks(rows, members, choose) {
  const line = ({ name, place, text, state, detail }) => {
    const where = members.has(place) ? html("button", { click: () => choose(place) }, place) : place;
    return html("tr", {}, html("td", {}, name, html("small", {}, where, place && " · ", detail)), html("td", { class: state }, text));
  };
  const more = rows.length > MOST_ROWS && html("p", { class: "faint" }, say("more_rows", { count: rows.length - MOST_ROWS }));
  return [html("table", {}, rows.slice(0, MOST_ROWS).map(line)), more];
}

/** It comes after the verdict. Where it finds what the verdict hides, it is not folded away. */
function secondCheck(found) {
  if (!found) return html("p", { id: "second-check", class: "faint" }, say("second_check_working"));
  const text = found.error ?? found.notes.join(" ");
  if (found.error || found.alarming) return html("p", { id: "second-check", class: "fail" }, text);
  return text && fold("second-check", say("second_check"), html("p", { id: "second-check", class: "faint" }, text));
}

/** `name` is assess or check. Without an answer for the state that stands, nothing of an older one is left. */
export function showVerdict(name, view, choose) {
  const [panel, answer, pinned] = [byId(name), view[name], view.pinned?.[name]];
  const waiting = view.isResult ? "none" : view.picture === "outdated" ? "unknown" : "working";
  panel.dataset.verdict = answer?.verdict ?? (answer ? "error" : waiting);
  const members = new Set(view.frame?.members.map((member) => member.name));
  const table = (key, rows) => rows?.length > 0 && fold(`${name}-${key}`, `${say(key)} (${rows.length})`, ...checks(rows, members, choose));
  // A pass is never seen without what it leaves out.
  const [isPass, scope] = [answer?.verdict === "pass", answer?.scope && html("p", { class: "scope" }, answer.scope)];
  fill(
    panel,
    html("h2", {}, say(`title_${name}`), answer?.runs && html("small", {}, say("run_count", { count: answer.runs }))),
    html("p", { class: "verdict" }, answer?.headline?.[language] ?? say(answer ? "no_verdict" : `verdict_${waiting}`)),
    answer?.error && html("p", {}, answer.error),
    pinned?.headline && html("p", { class: "faint" }, html("strong", {}, `${say("pinned")}: `), pinned.headline[language]),
    answer?.second && secondCheck(answer.hasSecondCheck ? view.second : answer.second),
    list(answer?.reasons),
    isPass && scope,
    table("failures", answer?.failures),
    table(`rows_${name}`, answer?.rows),
    answer?.notes?.length > 0 && fold(`${name}-notes`, say(`notes_${name}`), list(answer.notes)),
    warned(`${name}-warnings`, answer?.warnings),
    !isPass && scope,
  );
}
