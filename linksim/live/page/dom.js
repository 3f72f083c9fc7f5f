// Elements are made here, from text nodes alone, so that users' text is never read as markup.

export const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

const present = (children) => children.flat().filter(Boolean);

/** An attribute that is a function listens to the event of its name. */
export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const fill = (node, ...children) => node.replaceChildren(...present(children));

/** From pairs of value and label. A list that is the same stays, since it may be open. */
export function offer(select, choices) {
  const listed = JSON.stringify(choices);
  if (select.listed !== listed) fill(select, choices.map(([value, label]) => html("option", { value }, label)));
  select.listed = listed;
}
