// As in the reports: blues keep the limit, and warm colours pass it.

/** The least rotation over its limit that takes each colour. */
export const DEMAND = [[0, "#A6CEE3"], [0.25, "#6BAED6"], [0.5, "#3182BD"], [0.75, "#08519C"], [1, "#F59B23"], [1.5, "#E0401C"], [2, "#7A0010"]];

export const demandColour = (ratio) =>
  Number.isFinite(ratio) ? (DEMAND.findLast(([least]) => ratio > least) ?? DEMAND[0])[1] : "#9AA5B1";

export const CURRENT = "#08519C";
export const PINNED = "#9AA5B1";
export const MEAN = "#7B3294";
export const LIMIT = "#C2261A";
export const MODELS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7"];
