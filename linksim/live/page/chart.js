// A line chart on a canvas.

const MARGIN = { left: 50, right: 8, top: 6, bottom: 32 };

/** The canvas's context, cleared, in CSS pixels at the screen's own sharpness. */
export function surface(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = "round";
  return { pen, width, height };
}

/** Points that fall within half a pixel of the last are left out: most of a record's do. */
export function trace(pen, { x, y, colour, dashed, dashes = dashed ? [5, 3] : [], width = 1.2, dots }, toX, toY) {
  Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: width });
  pen.setLineDash(dashes);
  pen.beginPath();
  let [lastX, lastY] = [Infinity, Infinity];
  for (let k = 0; k < x.length; k++) {
    const atX = toX(x[k]);
    const atY = toY(y[k]);
    if (Math.abs(atX - lastX) + Math.abs(atY - lastY) < 0.5) continue;
    pen.lineTo((lastX = atX), (lastY = atY));
    if (dots) pen.fillRect(atX - 2, atY - 2, 4, 4);
  }
  pen.stroke();
}

function axis(lists, { symmetric, whole }, most) {
  let [low, high] = [0, 0];
  for (const values of lists) {
    for (let k = 0; k < values.length; k++) {
      if (!Number.isFinite(values[k])) continue;
      low = Math.min(low, values[k]);
      high = Math.max(high, values[k]);
    }
  }
  high = (symmetric ? Math.max(high, -low) : high) * (whole ? 1.03 : 1.06) || 1;
  low = symmetric ? -high : low;
  const rough = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(power * [1, 2, 5, 10].find((factor) => factor * power >= rough), whole ? 1 : 0);
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => +((first + k) * step).toPrecision(6));
  return { low, high, ticks };
}

export class Chart {
  constructor(figure) {
    [this.caption, this.canvas, this.dot] = ["figcaption", "canvas", "i"].map((tag) => figure.querySelector(tag));
    new ResizeObserver(() => this.content && this.draw(this.content)).observe(this.canvas);
  }

  /** `x` and `y` have a `label`, and may have `limits`, which are drawn across the chart. */
  draw(content) {
    const { title, x, y, series, limitColour } = (this.content = content);
    const { pen, width, height } = surface(this.canvas);
    const [left, right, top, bottom] = [MARGIN.left - (y.whole ? 16 : 0), width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
    const across = axis([...series.map((each) => each.x), x.limits ?? []], x, Math.max((right - left) / 42, 2));
    const up = axis([...series.map((each) => each.y), y.limits ?? []], y, Math.max((bottom - top) / 22, 2));
    this.toX = (value) => left + ((value - across.low) / (across.high - across.low)) * (right - left);
    this.toY = (value) => bottom - ((value - up.low) / (up.high - up.low)) * (bottom - top);
    const line = (each) => trace(pen, each, this.toX, this.toY);
    const upright = (at, style) => line({ x: [at, at], y: [up.low, up.high], width: 1, ...style });
    const level = (at, style) => line({ x: [across.low, across.high], y: [at, at], width: 1, ...style });
    const write = (text, atX, atY, textAlign, fillStyle = "#5B6875") => Object.assign(pen, { textAlign, fillStyle }).fillText(text, atX, atY);

    Object.assign(pen, { font: "11px system-ui, sans-serif", textBaseline: "middle" });
    for (const tick of across.ticks) {
      upright(tick, { colour: tick ? "#E9EDF1" : "#B9C3CE" });
      write(tick, this.toX(tick), bottom + 10, "center");
    }
    for (const tick of up.ticks) {
      level(tick, { colour: tick ? "#E9EDF1" : "#B9C3CE" });
      write(tick, left - 4, this.toY(tick), "right");
    }
    for (const at of x.limits ?? []) upright(at, { colour: limitColour, dashed: true });
    for (const at of y.limits ?? []) level(at, { colour: limitColour, dashed: true });
    series.forEach(line);
    write(x.label, (left + right) / 2, height - 7, "center");
    pen.rotate(-Math.PI / 2);
    write(y.label, -(top + bottom) / 2, 6, "center");
    this.caption.textContent = this.caption.title = title;
    this.dot.hidden = true;
  }

  mark(x, y) {
    this.dot.hidden = false;
    this.dot.style.translate = `${this.toX(x)}px ${this.toY(y)}px`;
  }
}
