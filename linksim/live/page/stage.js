// The plan, and the elevations as they sway. See views/live/frame.py for what moves each point.

import { DEMAND, demandColour } from "./colours.js";
import { byId, fill, html, svg } from "./dom.js";
import { Drawing } from "./drawing.js";
import { largest } from "./histories.js";
import { say } from "./words.js";

const SWAY_OF_HEIGHT = 0.06; // the largest that is drawn
const MAGNIFICATIONS = [1000, 500, 200, 100, 50, 20, 10, 5, 2];

let shown = null;

function bounds(points) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]).sort((one, other) => one - other));
  return [xs[0], ys[0], xs.at(-1), ys.at(-1)];
}

function planOf(frame, choose) {
  const [points, places] = [[], new Map()];
  const place = (x, y) => {
    const key = `${x.toFixed(2)} ${y.toFixed(2)}`;
    if (!places.has(key)) places.set(key, points.push([x, y]) - 1);
    return places.get(key);
  };
  const ends = frame.members.map(({ plan }) => [place(plan[0], plan[1]), place(plan[2], plan[3])]);
  const [left, bottom, right, top] = bounds(points);
  if (top - bottom < 0.1) return null;
  const pad = 0.1 * Math.max(right - left, top - bottom);
  const box = [left - pad, bottom - pad, right + pad, top + pad];
  const plan = new Drawing({ title: say("plan"), frame, members: [...frame.members.keys()], ends, points, box, choose });
  plan.node.style.flex = "0 0 15%";
  return plan;
}

function elevationOf(plane, frame, height, choose) {
  const [left, bottom, right] = bounds(plane.points);
  const pad = 1.1 * SWAY_OF_HEIGHT * height;
  const box = [left - pad, Math.min(bottom, 0) - 0.02 * height, right + pad, 1.03 * height];
  const drawing = new Drawing({ ...plane, title: plane.name, frame, box, choose });
  drawing.svg.prepend(svg("path", { class: "base", d: `M${box[0]} 0H${box[2]}` }));
  drawing.node.style.flex = `${(10 * (box[2] - box[0])) / height} 1 0`;
  return drawing;
}

/** Returns how many times the displacements are magnified. */
export function buildStage(frame, run, choose) {
  const height = Math.max(...frame.planes.map((plane) => bounds(plane.points)[3]), 1);
  const room = run ? (SWAY_OF_HEIGHT * height) / largest(run.sway) : 1;
  const magnified = MAGNIFICATIONS.find((each) => each <= room) ?? 1;
  const [plan, elevations] = [planOf(frame, choose), frame.planes.map((plane) => elevationOf(plane, frame, height, choose))];
  shown = { frame, run, plan, elevations, magnified };
  fill(byId("drawings"), plan?.node, elevations.map((each) => each.node));
  return magnified;
}

export function markStage(marks, rotations) {
  shown.rotations = rotations;
  for (const drawing of [shown.plan, ...shown.elevations]) drawing?.mark(marks);
  const { plan, frame } = shown;
  // In plan the storeys lie on each other, so a bay has the colour of its worst link.
  const ratio = (index) => (rotations ?? shown.run?.peaks)?.[index] / frame.links[index].limit;
  plan?.links.sort((one, other) => ratio(one.index) - ratio(other.index)).forEach(({ node }) => plan.svg.append(node));
  plan?.draw(plan.points, (index) => demandColour(ratio(index)));
}

/** With no `rotations` marked, links have the colour of this step's. */
export function drawStage(step) {
  const { frame, run, elevations, magnified, rotations } = shown;
  const at = (name, index) => (run ? run[name][index * run.time.length + step] : NaN);
  const colourOf = (index) => demandColour(Math.abs(rotations ? rotations[index] : at("plastic", index)) / frame.links[index].limit);
  frame.planes.forEach(({ points, along, lever }, place) => {
    const floors = [0, ...frame.floors.map((_, k) => along[0] * at("sway", 2 * k) + along[1] * at("sway", 2 * k + 1) + lever * at("twist", k))];
    const moved = points.map(([x, y, level, link, lift]) => {
      const [below, above] = [floors[Math.floor(level)], floors[Math.ceil(level)]];
      return [x + magnified * (below + (above - below) * (level % 1) || 0), y + magnified * (lift * at("rotation", link) || 0)];
    });
    elevations[place].draw(moved, colourOf);
  });
}

for (const [least, colour] of DEMAND) {
  const step = html("span", {}, html("b", {}, String(least)));
  step.style.borderColor = colour;
  byId("colour-scale").append(step);
}
