// Joins the session, the screen and the buttons.

import { Controls } from "./controls.js";
import { byId } from "./dom.js";
import { Screen } from "./screen.js";
import { ask, get } from "./server.js";
import { Session } from "./session.js";
import { language, say, speak } from "./words.js";

const start = await get("start");
speak(start.words, start.lang || (navigator.language.startsWith("tr") ? "tr" : "en"));

const session = new Session(redraw, tell);
const screen = new Screen(redraw);
const controls = new Controls(session, { choose: screen.choose, redraw, tell });
let opened = null; // a result file that is shown in place of the model, with its answer
let pinned = null;

function tell(key, text = "", isFault = false) {
  Object.assign(byId("message"), { hidden: !key, className: isFault ? "fail" : "" });
  byId("message-head").dataset.say = key;
  byId("message-head").textContent = key && say(key);
  byId("message-text").textContent = text;
}

function currentView() {
  if (opened) return { ...opened.answer, assess: opened.answer.assessment, isResult: true, picture: "current" };
  const answers = Object.fromEntries(Object.keys(session.lines).map((name) => [name, session.answer(name)]));
  return { ...session.good?.answer, ...answers, isResult: !start.hasModel, picture: session.picture };
}

function redraw() {
  const view = currentView();
  // Verdicts that come in after the pin was set still belong to it.
  if (pinned && pinned.frame === view.frame) for (const name of ["assess", "check"]) pinned[name] = view[name] ?? pinned[name];
  screen.draw({ ...view, pinned }, controls);
  byId("back").hidden = !(opened && start.hasModel);
  byId("undo").disabled = !session.canUndo;
  byId("save").disabled = !["current", "updating"].includes(view.picture);
  byId("overlay").disabled = !view.run || !view.frame.links.length;
  byId("pin").disabled = !pinned && !(view.frame && view.picture === "current");
  byId("pin").ariaPressed = Boolean(pinned);
  byId("overlay").ariaPressed = session.overlay;
}

/** With no file, the one that the page was started on. */
async function openResult(file) {
  const answer = await ask(`result?${new URLSearchParams({ lang: language, name: file?.name ?? "" })}`, file);
  if (answer.error || answer.offline) return tell(answer.error ? "not_opened" : "offline", answer.error, true);
  opened = { file, answer };
  tell(null);
  redraw();
}

const clicks = {
  undo: () => session.undo(),
  save: () => session.save(),
  open: () => byId("result-file").click(),
  dismiss: () => tell(null),
  back: () => (opened = null),
  pin: () => (pinned = pinned ? null : currentView()),
  overlay: () => {
    session.overlay = !session.overlay;
    session.follow();
  },
};
for (const [id, act] of Object.entries(clicks)) {
  byId(id).addEventListener("click", () => {
    act();
    redraw();
  });
}
byId("colouring").addEventListener("change", redraw);
byId("result-file").addEventListener("change", ({ target }) => {
  if (target.files.length) openResult(target.files[0]);
  target.value = "";
});
byId("lang").value = language;
byId("lang").addEventListener("change", ({ target }) => {
  speak(start.words, target.value);
  session.setLanguage(language);
  if (opened) openResult(opened.file);
});

session.setLanguage(language);
if (start.hasModel) {
  Object.assign(controls.lists, await ask("lists"));
  session.watch();
} else {
  openResult();
}
