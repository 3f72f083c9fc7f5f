// The controls: they show the state, and turn what the user does into changes of it.

import { byId, offer } from "./dom.js";
import { fixed, say, typedNumber } from "./words.js";

const SCOPES = {
  bay: (one, other) => one.bay === other.bay,
  member: (one, other) => one === other,
  storey: (one, other) => one.storey === other.storey,
  all: () => true,
};

/** The names of the members that an edit of this one reaches. */
export function reached(frame, member) {
  const within = SCOPES[byId("scope").value] ?? SCOPES.member;
  return frame.members.filter((other) => other.role === member.role && within(member, other)).map((other) => other.name);
}

export class Controls {
  lists = { sections: [], records: [], linkModels: [], laws: [] };

  constructor(session, { choose, redraw, tell }) {
    const on = (id, type, act) => byId(id).addEventListener(type, (event) => act(event.target.value));
    const edit = (key) => (value) => session.edit({ key, members: reached(this.frame, this.member), value });
    const number = (id, act) => {
      on(`${id}-slider`, "input", (text) => act(Number((byId(id).value = text))));
      on(id, "change", (text) => {
        byId(id).isTyping = false;
        if (!Number.isNaN(typedNumber(text))) return act(typedNumber(text));
        tell("not_applied", say("not_a_number", { text }), true);
        redraw();
      });
    };
    for (const id of ["section", "length", "scale"]) {
      on(id, "input", () => (byId(id).isTyping = true));
      for (const type of ["change", "blur"]) on(id, type, () => (byId(id).isTyping = false));
    }
    on("member", "change", choose);
    on("scope", "change", redraw);
    on("section", "change", (name) => edit("section")(name.trim()));
    for (const [id, way] of [["smaller", -1], ["larger", 1]]) {
      on(id, "click", () => this.#neighbour(way) && edit("section")((byId("section").value = this.#neighbour(way))));
    }
    number("length", edit("length"));
    on("link-model", "change", (value) => session.edit({ key: "link_model", value }));
    on("law", "change", (value) => value && session.edit({ key: "law", value }));
    on("record", "change", (record) => session.change({ record }));
    number("scale", (scale) => session.change({ scale }, "scale"));
    on("to-spectrum", "change", () => session.change({ scale: byId("to-spectrum").checked ? null : (this.scale ?? 1) }));
    this.session = session;
  }

  /** The next size of the same family, such as HEM300 after HEM280. */
  #neighbour(way) {
    const [name, family] = [byId("section").value, (each) => each.match(/^\D*/)[0]];
    const sizes = this.lists.sections.filter((each) => family(each) === family(name));
    sizes.sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
    return sizes.includes(name) ? sizes[sizes.indexOf(name) + way] : undefined;
  }

  /** While a run is on its way, the controls are ahead of the picture and keep their values. */
  show({ frame, run, settings, check, picture }, member) {
    Object.assign(this, { frame, member, scale: run?.scale });
    this.#showMember(check);
    if (!settings || picture === "updating") return;
    const named = (names) => names.map((name) => [name, name]);
    const set = (id, value) => byId(id).isTyping || (byId(id).value = value);
    const slide = (id, value, decimals, usualMost) => {
      byId(`${id}-slider`).max = Math.max(usualMost, Math.ceil(value));
      byId(`${id}-slider`).value = value;
      set(id, fixed(value, decimals));
    };
    offer(byId("sections"), named([...settings.ownSections, ...this.lists.sections]));
    offer(byId("link-model"), named(this.lists.linkModels));
    offer(byId("law"), [...(settings.law ? [] : [["", say("own_law")]]), ...named(this.lists.laws)]);
    offer(byId("record"), this.lists.records);
    set("section", member.section);
    slide("length", member.length, Math.abs(member.length * 100 - Math.round(member.length * 100)) > 1e-6 ? 3 : 2, 3);
    set("link-model", settings.linkModel);
    set("law", settings.law);
    set("record", this.session.state.record ?? settings.record);
    slide("scale", this.session.state.scale ?? run?.scale ?? 1, 2, 5);
    byId("to-spectrum").checked = settings.hasSpectrum && this.session.state.scale === null;
    byId("to-spectrum").disabled = !settings.hasSpectrum;
    byId("smaller").disabled = !this.#neighbour(-1);
    byId("larger").disabled = !this.#neighbour(1);
  }

  #showMember(check) {
    const { frame, member } = this;
    const link = frame.links.find(({ name }) => name === member.name);
    const worst = check?.worst?.find(({ place }) => place === member.name);
    const values = { ...member, members: say(`${member.role}s`) };
    const scopes = Object.keys(SCOPES).filter((each) => each !== "bay" || member.bay);
    const scope = scopes.includes(byId("scope").value) ? byId("scope").value : scopes[0];
    offer(byId("member"), frame.members.map(({ name }) => [name, name]));
    offer(byId("scope"), scopes.map((each) => [each, say(`scope_${each}`, values)]));
    byId("member").value = member.name;
    byId("scope").value = scope;
    byId("length-field").hidden = !link;
    const kind = link ? `${say(`link_${link.kind}`)}, Vy\u00a0=\u00a0${fixed(link.yieldShear, 0)}\u00a0kN` : say(member.role);
    byId("member-facts").textContent = `${member.section}, ${fixed(member.length, 2)} m. ${kind}`;
    byId("member-check").textContent = worst ? say("member_check", worst) : "";
    byId("member-check").title = worst?.detail ?? "";
    byId("member-check").className = `faint ${worst?.state ?? ""}`;
  }
}
