// Members as lines in one SVG: an elevation, or the plan. Its points are in m, with y up.

import { html, svg } from "./dom.js";

const MARKS = ["alike", "chosen", "plain", "assess", "check"]; // from the back to the front

export class Drawing {
  /** `members` are places in the frame's list, `ends` places in `points`, and `box` is [left, bottom, right, top]. */
  constructor({ title, frame, members, ends, points, box, choose }) {
    Object.assign(this, { frame, members, ends, points });
    const [left, bottom, right, top] = box;
    const linkOf = new Map(frame.links.map((link, index) => [link.member, index]));
    const paths = (style) => Object.fromEntries(MARKS.map((mark) => [mark, svg("path", { class: `${mark} ${style}` })]));
    this.paths = { line: paths(""), dot: paths("dots") };
    this.halos = { assess: svg("path", { class: "assess halo" }), check: svg("path", { class: "check halo" }), inner: svg("path", { class: "inner halo" }) };
    this.links = members.flatMap((member, place) =>
      linkOf.has(member) ? [{ place, index: linkOf.get(member), node: svg("line", { class: "link", "data-name": frame.members[member].name }) }] : [],
    );
    this.hint = svg("title");
    this.svg = svg(
      "svg",
      {
        viewBox: `${left} ${-top} ${right - left} ${top - bottom}`,
        role: "img",
        click: (event) => choose(this.#nearest(event).name),
        mousemove: (event) => this.#name(this.#nearest(event)),
      },
      this.hint,
      MARKS.flatMap((mark) => [this.paths.line[mark], this.paths.dot[mark]]),
      Object.values(this.halos),
      this.links.map((link) => link.node),
    );
    this.node = html("figure", {}, this.svg, html("figcaption", { title }, title));
    this.mark({});
  }

  /** `marks` has a set of members' names for each of MARKS but plain. */
  mark(marks) {
    const named = this.members.map((member) => this.frame.members[member]);
    const having = (mark) => [...named.keys()].filter((place) => mark === "plain" || marks[mark]?.has(named[place].name));
    this.marked = Object.fromEntries(MARKS.map((mark) => [mark, having(mark)]));
  }

  /** `colourOf` takes a link's place among the links. */
  draw(points, colourOf) {
    this.points = points;
    const texts = points.map(([x, y]) => `${x.toFixed(3)} ${(-y).toFixed(3)}`);
    const path = (places) => places.map((place) => `M${texts[this.ends[place][0]]}L${texts[this.ends[place][1]]}`).join("");
    const isDot = (place) => this.ends[place][0] === this.ends[place][1];
    const isLink = (place) => this.frame.members[this.members[place]].role === "link";
    for (const mark of MARKS) {
      this.paths.line[mark].setAttribute("d", path(this.marked[mark].filter((place) => !isDot(place))));
      this.paths.dot[mark].setAttribute("d", path(this.marked[mark].filter(isDot)));
    }
    const failing = { assess: this.marked.assess.filter(isLink), check: this.marked.check.filter(isLink) };
    for (const [name, places] of Object.entries({ ...failing, inner: [...failing.assess, ...failing.check] })) {
      this.halos[name].setAttribute("d", path(places));
    }
    for (const { place, index, node } of this.links) {
      const [[x1, y1], [x2, y2]] = this.ends[place].map((end) => points[end]);
      for (const [name, value] of Object.entries({ x1, y1: -y1, x2, y2: -y2, stroke: colourOf(index) })) node.setAttribute(name, value);
    }
  }

  #name({ name, section }) {
    this.hint.textContent = `${name}: ${section}`;
  }

  /** Links and columns in plan are small, so they catch a click from a little further off. */
  #nearest(event) {
    const toScreen = this.svg.getScreenCTM();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
    let [found, least] = [null, Infinity];
    this.members.forEach((index, place) => {
      const [[x1, y1], [x2, y2]] = this.ends[place].map((end) => this.points[end]);
      const [run, rise, member] = [x2 - x1, y2 - y1, this.frame.members[index]];
      const share = Math.min(Math.max(((x - x1) * run + (-y - y1) * rise) / (run ** 2 + rise ** 2) || 0, 0), 1);
      const pixels = Math.hypot(x1 + share * run - x, y1 + share * rise + y) * toScreen.a - (member.role === "link" || !(run || rise) ? 5 : 0);
      if (pixels < least) [found, least] = [member, pixels];
    });
    return found;
  }
}
