// A run's histories: each link's, floor's or direction's values lie together, in the order of time.

export const row = (run, name, index) => run[name].subarray(index * run.time.length, (index + 1) * run.time.length);

export function largest(values) {
  let found = 0;
  for (let k = 0; k < values.length; k++) if (Math.abs(values[k]) > found) found = Math.abs(values[k]);
  return found;
}

/** The place of the link with the largest share of its limit; -1 with no links. */
export function worstLink(frame, rotations) {
  const ratios = frame.links.map((link, index) => (rotations?.[index] ?? 0) / link.limit);
  return ratios.indexOf(Math.max(...ratios));
}
