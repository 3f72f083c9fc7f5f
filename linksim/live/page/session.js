// The state that the user has asked for, and which answers belong to it.

import { ask, get, Line } from "./server.js";

const WATCH_MS = 300;
const REST_MS = 200; // a slider that has not moved for so long has come to rest
const SECOND_CHECK_MS = 500; // after the verdicts: it is slow to stop, and the next change often comes at once
const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
const after = (ms) => new Promise((done) => setTimeout(done, ms));
// A hidden tab paints nothing.
const painted = () => Promise.race([new Promise(requestAnimationFrame), after(REST_MS)]).then(() => after(0));

export class Session {
  state = { version: 0, edits: [], record: null, scale: null };
  good = null; // the last state that could be drawn, with its answer
  online = true;
  overlay = false;
  #lang = "en";
  #failed = null; // a state that cannot be drawn, with no good one of the same file to go back to
  #earlier = [];
  #lastControl = null;
  #running = false;
  #movedAt = 0;
  #dragging = null; // a timer
  #painted = null; // the last good state to have reached the screen
  #rested = null; // and the last whose verdicts have stood for a moment

  /** `changed` redraws. `tell` shows a message, from a phrase's key and linksim's own text. */
  constructor(changed, tell) {
    Object.assign(this, { changed, tell });
    const line = (name, remembered) => [name, new Line(name, () => this.follow(), remembered)];
    this.lines = Object.fromEntries([line("assess"), line("check"), line("second"), line("models", 1)]);
  }

  /** none, current, updating or outdated. */
  get picture() {
    if (!this.good) return this.#failed ? "outdated" : "none";
    if (!this.online || same(this.state, this.#failed)) return "outdated";
    return same(this.state, this.good.state) ? "current" : "updating";
  }

  get canUndo() {
    return this.#earlier.length > 0;
  }

  /** Of the state that stands, or nothing. A verdict depends on the model, and not on the record. */
  answer(name) {
    const isOfPicture = this.good && same(this.state.edits, this.good.state.edits) && this.state.version === this.good.state.version;
    return isOfPicture && this.picture !== "outdated" ? this.lines[name].answerTo(this.#question(name)) : undefined;
  }

  #question(name) {
    const { version, edits } = this.state;
    const ofModel = { version, edits, lang: this.#lang };
    const run = this.picture === "current" && this.good.answer.run;
    if (name === "models") return this.overlay && run ? { ...this.state, scale: run.scale } : null;
    return name !== "second" || this.lines.assess.answerTo(ofModel)?.hasSecondCheck ? ofModel : null;
  }

  /** Moves of one control, such as a slider's, are undone together. */
  change(changes, control) {
    if (!control || control !== this.#lastControl) this.#earlier.push(this.state);
    else if (performance.now() - this.#movedAt < REST_MS) this.#drag();
    [this.#lastControl, this.#movedAt] = [control, performance.now()];
    this.#moveTo({ ...this.state, ...changes });
  }

  /** No slow answer is begun for a state that a slider only passes through. */
  #drag() {
    clearTimeout(this.#dragging);
    this.#dragging = setTimeout(() => {
      this.#dragging = null;
      this.follow();
    }, REST_MS);
  }

  edit(edit) {
    const others = this.state.edits.filter((each) => each.key !== edit.key || !same(each.members, edit.members));
    this.change({ edits: [...others, edit] }, edit.key === "length" && JSON.stringify(edit.members));
  }

  undo() {
    this.#lastControl = null;
    this.#moveTo({ ...this.#earlier.pop(), version: this.state.version });
  }

  setLanguage(lang) {
    this.#lang = lang;
    this.follow();
  }

  #moveTo(state) {
    this.state = state;
    this.tell(null);
    this.follow();
  }

  follow() {
    this.#askSlowly();
    if (this.state.version && this.online && ["none", "updating"].includes(this.picture)) this.#run();
    this.changed();
    this.#goOnLater(this.good);
  }

  #askSlowly() {
    for (const [name, line] of Object.entries(this.lines)) {
      const [question, isDue] = [this.#question(name), this.good === (name === "second" ? this.#rested : this.#painted)];
      if (this.picture === "current" && question && isDue && !this.#dragging) line.want(question);
      else line.dropUnless(question);
    }
  }

  /** The run comes first. The verdicts are asked for once it is on the screen, and the second check after them. */
  async #goOnLater(good) {
    await painted();
    if (good !== this.good) return;
    this.#painted = good;
    this.#askSlowly();
    if (!this.answer("assess") || !this.answer("check")) return;
    await after(SECOND_CHECK_MS);
    if (good !== this.good) return;
    this.#rested = good;
    this.#askSlowly();
  }

  /** One at a time: the states that a slider passes through meanwhile are never sent. */
  async #run() {
    if (this.#running) return;
    const state = this.state;
    this.#running = true;
    const answer = await ask("run", JSON.stringify(state));
    if (answer.outdated || answer.offline) await this.#look();
    else this.#heard(state, answer);
    this.#running = false;
    this.follow();
  }

  #heard(state, answer) {
    if (state.version !== this.state.version) return;
    const fault = answer.error ?? (this.good?.answer.run ? answer.fault : undefined);
    if (fault === undefined) {
      this.good = { state, answer };
      this.#failed = null;
      if (answer.fault) this.tell("cannot_run", answer.fault, true);
    } else if (state === this.state && this.good?.state.version === state.version) {
      this.state = this.good.state;
      this.#lastControl = null;
      if (same(this.#earlier.at(-1), this.state)) this.#earlier.pop();
      this.tell("not_applied", fault, true);
    } else if (state === this.state) {
      this.#failed = state;
      this.tell("bad_file", fault, true);
    }
  }

  async watch() {
    await this.#look();
    setTimeout(() => this.watch(), WATCH_MS);
  }

  async #look() {
    const version = await get("version").catch(() => null);
    if (this.online !== (version !== null)) {
      this.online = version !== null;
      this.tell(this.online ? null : "offline", "", true);
      this.follow();
    }
    if (version > this.state.version) this.#reload(version);
  }

  /** The saved file is shown as it is. Undo lays the page's edits on it again. */
  #reload(version) {
    const [isFirst, hadEdits] = [!this.state.version, this.state.edits.length > 0];
    if (hadEdits) this.#earlier.push(this.state);
    this.#lastControl = null;
    this.#moveTo({ ...this.state, version, edits: [] });
    if (!isFirst) this.tell(hadEdits ? "reloaded_over_edits" : "reloaded");
  }

  async save() {
    const answer = await ask("save", JSON.stringify(this.state));
    this.tell(answer.file ? "saved" : "not_saved", answer.file ?? answer.error, !answer.file);
  }
}
