// The chosen link's hysteresis and rotation in time, and the rotations of its frame by storey.

import { Chart } from "./chart.js";
import { CURRENT, LIMIT, MEAN, MODELS, PINNED } from "./colours.js";
import { byId, fill, html } from "./dom.js";
import { row } from "./histories.js";
import { say } from "./words.js";

const [hysteresis, history, profile] = ["hysteresis", "history", "profile"].map((id) => new Chart(byId(id)));
let marked = null;

/** Each curve has its own frame, since a pinned state may have other links. */
function curvesOf({ frame, run, pinned, models }) {
  // Each model has shorter dashes than the one under it, so that all four show where they agree.
  const styleOf = (k) => ({ colour: MODELS[k], width: 1.6, dashes: [28 - 7 * k, 7 * k] });
  const overlaid = Object.entries(models?.runs ?? {}).map(([label, own], k) => ({ frame, run: own, label, ...styleOf(k) }));
  return [
    ...(pinned?.run ? [{ frame: pinned.frame, run: pinned.run, label: say("pinned"), colour: PINNED }] : []),
    ...(overlaid.length ? overlaid : run ? [{ frame, run, label: say("this_run"), colour: CURRENT }] : []),
  ];
}

/** The largest of each storey, among the links of one bay. */
function byStorey(frame, values, bay) {
  const worst = new Map();
  frame.links.forEach((link, index) => {
    const member = frame.members[link.member];
    if (member.bay === bay) worst.set(member.storey, Math.max(worst.get(member.storey) ?? 0, values[index] ?? NaN));
  });
  const storeys = [...worst.keys()].sort((one, other) => one - other);
  return { x: storeys.map((storey) => worst.get(storey)), y: storeys, dots: true };
}

function key(label, colour, dashed) {
  const node = html("span", { class: "key" }, label);
  node.style.setProperty("--colour", colour);
  node.style.setProperty("--line", dashed ? "dashed" : "solid");
  return node;
}

export function drawLinkCharts(view, name) {
  const { frame, run, assess, pinned } = view;
  const index = frame.links.findIndex((link) => link.name === name);
  marked = null;
  if (index < 0) return;
  const { limit, member } = frame.links[index];
  const [curves, { bay }, limits] = [curvesOf(view), frame.members[member], [-limit, limit]];
  const ofLink = (x, y) =>
    curves.flatMap((curve) => {
      const own = curve.frame.links.findIndex((link) => link.name === name);
      return own < 0 ? [] : [{ ...curve, x: x === "time" ? curve.run.time : row(curve.run, x, own), y: row(curve.run, y, own) }];
    });
  const means = [[pinned?.assess, pinned?.frame, PINNED], [assess, frame, MEAN]].filter(([answer]) => answer?.means);

  hysteresis.draw({
    title: say("hysteresis", { link: name }),
    x: { label: say("total_rotation"), symmetric: true },
    y: { label: say("shear"), symmetric: true },
    series: ofLink("rotation", "shear"),
  });
  history.draw({
    title: say("rotation_in_time", { link: name }),
    x: { label: say("time") },
    y: { label: say("plastic"), symmetric: true, limits },
    series: ofLink("time", "plastic"),
    limitColour: LIMIT,
  });
  profile.draw({
    title: bay ? say("by_storey_of", { bay }) : say("by_storey"),
    x: { label: say("plastic"), limits: [limit] },
    y: { label: say("storey"), whole: true },
    series: [
      ...curves.map((curve) => ({ ...curve, ...byStorey(curve.frame, curve.run.peaks, bay) })),
      ...means.map(([answer, own, colour]) => ({ colour, dashed: true, width: 1.6, ...byStorey(own, answer.means, bay) })),
    ],
    limitColour: LIMIT,
  });
  fill(
    byId("legend"),
    curves.map((curve) => key(curve.label, curve.colour)),
    assess?.means && key(say("mean_of_suite"), MEAN, true),
    key(say("limit_of", { limit: +limit.toFixed(4) }), LIMIT, true),
  );
  marked = run && !view.models?.runs && { run, index };
}

export function markInstant(step) {
  if (!marked) return;
  const at = (name) => row(marked.run, name, marked.index)[step];
  hysteresis.mark(at("rotation"), at("shear"));
  history.mark(marked.run.time[step], at("plastic"));
}
