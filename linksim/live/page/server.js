// Questions to linksim. See packing.py for the form of an answer.

export const get = async (path) => (await fetch(path)).json();

/** Gives the answer; {outdated} if the model's file has changed; or {offline}. */
export async function ask(path, body, signal) {
  try {
    const response = await fetch(path, { method: "POST", body, signal });
    if (response.status === 409) return { outdated: true };
    if (response.headers.get("content-type") !== "application/octet-stream") return { error: await response.text() };
    return unpacked(await response.arrayBuffer());
  } catch {
    return { offline: true };
  }
}

function unpacked(buffer) {
  const start = 4 + new DataView(buffer).getUint32(0, true);
  const text = new TextDecoder().decode(new Uint8Array(buffer, 4, start - 4));
  const filled = (value) => {
    if (value?.floats) return new Float32Array(buffer, start + 4 * value.floats[0], value.floats[1]);
    if (value?.constructor === Object) for (const key of Object.keys(value)) value[key] = filled(value[key]);
    return value;
  };
  return filled(JSON.parse(text));
}

/** One kind of slow answer. It gives only the answer to the question that stands, and hangs up on any other. */
export class Line {
  #answers = new Map();
  #pending = null;

  constructor(path, heard, remembered = 8) {
    Object.assign(this, { path, heard, remembered });
  }

  answerTo(question) {
    return this.#answers.get(JSON.stringify(question));
  }

  dropUnless(question) {
    if (this.#pending && this.#pending.text !== JSON.stringify(question)) {
      this.#pending.caller.abort();
      this.#pending = null;
    }
  }

  async want(question) {
    this.dropUnless(question);
    if (this.#pending || this.answerTo(question)) return;
    const own = (this.#pending = { text: JSON.stringify(question), caller: new AbortController() });
    const answer = await ask(this.path, own.text, own.caller.signal);
    if (this.#pending !== own) return;
    this.#pending = null;
    if (answer.outdated || answer.offline) return;
    this.#answers.set(own.text, answer);
    if (this.#answers.size > this.remembered) this.#answers.delete(this.#answers.keys().next().value);
    this.heard();
  }
}
