// Plays a run in real time, over a picture of its record.

import { surface, trace } from "./chart.js";
import { MODELS } from "./colours.js";
import { byId } from "./dom.js";
import { largest, row } from "./histories.js";
import { fixed, say } from "./words.js";

// More pictures a second would only take the processor from the analyses.
const [FRAME_MS, BUSY_FRAME_MS] = [30, 100];

export class Player {
  run = null;
  step = 0;
  #seconds = 0;
  #playing = false;
  #drawnAt = 0;

  constructor(drawStep) {
    this.drawStep = drawStep;
    this.canvas = byId("timeline").querySelector("canvas");
    new ResizeObserver(() => this.#drawRecord()).observe(this.canvas);
    byId("play").addEventListener("click", () => this.play(!this.#playing));
    byId("time").addEventListener("input", (event) => {
      this.play(false);
      this.#seconds = this.run.time[event.target.valueAsNumber];
      this.show();
    });
    this.play(!matchMedia("(prefers-reduced-motion: reduce)").matches);
    this.#tick(0);
  }

  load(run, magnified) {
    Object.assign(this, { run, magnified });
    byId("time").max = run ? run.time.length - 1 : 1;
    this.#drawRecord();
    this.play(this.#playing);
  }

  play(playing) {
    this.#playing = playing;
    byId("play").classList.toggle("playing", playing);
    byId("play").title = say(playing ? "pause" : "play");
  }

  show() {
    const time = this.run?.time ?? [0];
    this.step = Math.min(Math.round(this.#seconds / (time[1] || 1)), time.length - 1);
    byId("time").value = this.step;
    byId("clock").value = `${fixed(time[this.step], 2)} s\n${say("magnified", { times: this.magnified })}`;
    this.drawStep(this.step);
  }

  /** It rests while a new run is on its way. */
  #tick(now) {
    requestAnimationFrame((time) => this.#tick(time));
    if (now - this.#drawnAt < (byId("assess").dataset.verdict === "working" ? BUSY_FRAME_MS : FRAME_MS)) return;
    const passed = Math.min(now - this.#drawnAt, 200) / 1000;
    this.#drawnAt = now;
    if (!this.#playing || !this.run || document.body.dataset.picture !== "current") return;
    this.#seconds = this.#seconds > this.run.time.at(-1) ? 0 : this.#seconds + passed;
    this.show();
  }

  #drawRecord() {
    if (!this.run) return;
    const { pen, width, height } = surface(this.canvas);
    const [{ time }, peak] = [this.run, largest(this.run.ground) || 1];
    for (const way of [1, 0]) {
      const line = { x: time, y: row(this.run, "ground", way), colour: MODELS[way], width: 0.8 };
      trace(pen, line, (at) => (at / time.at(-1)) * width, (value) => (height / 2) * (1 - value / peak));
    }
  }
}
