// Draws a view: a frame with its run and its verdicts, or a result's figures.

import { reached } from "./controls.js";
import { byId, fill, html } from "./dom.js";
import { showSummary, showVerdict } from "./findings.js";
import { worstLink } from "./histories.js";
import { drawLinkCharts, markInstant } from "./link-charts.js";
import { Player } from "./player.js";
import { buildStage, drawStage, markStage } from "./stage.js";
import { language } from "./words.js";

export class Screen {
  #member = null; // names
  #link = null;
  #inputs = new Map();

  constructor(redraw) {
    this.choose = (name) => {
      this.#member = name;
      redraw();
    };
    this.player = new Player((step) => {
      drawStage(step);
      markInstant(step);
    });
  }

  /** Whether a part has other inputs than it was last drawn from. */
  #differs(part, ...inputs) {
    const old = this.#inputs.get(part);
    this.#inputs.set(part, [language, ...inputs]);
    return !old || this.#inputs.get(part).some((each, place) => each !== old[place]);
  }

  draw(view, controls) {
    const { frame, run, figures, pinned, isResult, picture } = view;
    const modes = { result: isResult, figures, "no-run": !run, "no-links": figures || frame?.links.length === 0 };
    const pictures = { "no-picture": picture === "none", updating: picture === "updating", outdated: picture === "outdated" };
    for (const [mode, holds] of Object.entries({ ...modes, ...pictures })) document.body.classList.toggle(mode, Boolean(holds));
    document.body.dataset.picture = picture;
    byId("title").textContent = [frame?.title, view.name].filter(Boolean).join(" · ");
    document.title = `${frame?.title ?? view.name ?? "…"} · linksim`;
    if (this.#differs("figures", figures)) fill(byId("figures"), (figures ?? []).map(([alt, src]) => html("img", { alt, src })));
    for (const name of ["assess", "check"]) {
      if (this.#differs(name, view[name], name === "assess" && view.second, pinned?.[name], isResult, picture === "outdated")) showVerdict(name, view, this.choose);
    }
    if (frame) this.#drawFrame(view, controls);
    else if (this.#differs("stage", frame)) this.player.load(null);
  }

  #drawFrame(view, controls) {
    const { frame, run, assess, check, pinned, models } = view;
    const member = this.#chosenMember(view);
    controls.show(view, member);
    if (this.#differs("stage", frame)) this.player.load(run, buildStage(frame, run, this.choose));
    if (this.#differs("summary", frame, pinned, models)) showSummary(view);
    if (this.#differs("charts", frame, assess, pinned, pinned?.assess, models, this.#link)) drawLinkCharts(view, this.#link);

    if (!run && assess?.means) byId("colouring").value = "mean";
    else if (run && view.isResult && byId("colouring").value === "mean") byId("colouring").value = "now";
    const marks = { chosen: [member.name], alike: view.isResult ? [] : reached(frame, member), check: check?.failing, assess: assess?.failing };
    const rotations = { peak: run?.peaks ?? [], mean: assess?.means ?? [] }[byId("colouring").value];
    markStage(Object.fromEntries(Object.entries(marks).map(([mark, names]) => [mark, new Set(names)])), rotations);
    this.player.show();
  }

  /** At first the worst link. The charts stay with the last link while another kind of member is chosen. */
  #chosenMember({ frame, run, assess }) {
    const isLink = (name) => frame.links.some((link) => link.name === name);
    this.#link = [this.#member, this.#link].find(isLink) ?? frame.links[worstLink(frame, run?.peaks ?? assess?.means)]?.name;
    const named = (name) => frame.members.find((member) => member.name === name);
    return named(this.#member) ?? named(this.#link) ?? frame.members[0];
  }
}
