// The page's words, in the language chosen.

let phrases = {};
export let language = "en";

export function speak(words, code) {
  [phrases, language] = [words[code], code];
  document.documentElement.lang = code;
  for (const node of document.querySelectorAll("[data-say]")) node.textContent = say(node.dataset.say);
  for (const node of document.querySelectorAll("[data-hint]")) node.title = say(node.dataset.hint);
}

export const say = (key, values = {}) => (phrases[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => values[name]);

export const fixed = (value, decimals) => (Number.isFinite(value) ? value.toFixed(decimals) : "–");

/** A decimal comma is as good as a point. Anything else that is not a number gives NaN. */
export const typedNumber = (text) => (/^[-+]?(\d+[.,]?\d*|[.,]\d+)$/.test(text.trim()) ? Number(text.replace(",", ".")) : NaN);
