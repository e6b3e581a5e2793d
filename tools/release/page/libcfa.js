// Unpacking the page's payload, and calling the libcfa that is in it.

/**
 * @typedef {{name: string, use: string, size: number, bytes: Uint8Array}} Part
 * @typedef {{name: string, source: string, set: string[], keys: string[]}} Snapshot
 * @typedef {{cfa: string, name: string, version: string, digest: string, snapshots: Snapshot[],
 *   parts: Part[], code: WebAssembly.Module}} Release
 * @typedef {(kind: string, members: Record<string, any>) => void} ResultHandler
 */

/**
 * TypeScript does not know these newer parts of browsers.
 * @type {any}
 */
const browser = globalThis;

/** libcfa waits for a module inside its calls, so loading needs WebAssembly that can be suspended. */
const canSuspend = () => Boolean(browser.WebAssembly.Suspending);

/** One instance, with a memory of its own. It runs one call at a time. */
class Libcfa {
  /** @type {any} */
  exports;
  /** @type {Record<string, any>} */
  members = {};
  failure = "";

  /**
   * @param {WebAssembly.Module} code @param {ResultHandler} onResult
   * @param {Record<string, unknown>} port the imports that reach a module
   */
  static async start(code, onResult, port = {}) {
    const libcfa = new Libcfa();
    const page = {
      read: () => -1,
      write: () => false,
      setBaud: () => false,
      ...port,
      now: () => performance.now(),
      text: (/** @type {number} */ key, /** @type {number} */ value) =>
        (libcfa.members[libcfa.textAt(key)] = libcfa.textAt(value)),
      number: (/** @type {number} */ key, /** @type {number} */ value) =>
        (libcfa.members[libcfa.textAt(key)] = value),
      result(/** @type {number} */ kind) {
        const { members } = libcfa;
        libcfa.members = {};
        if (libcfa.textAt(kind) === "error") libcfa.failure = members.message;
        else onResult(libcfa.textAt(kind), members);
      },
    };
    // The C library refers to files, which libcfa never opens.
    const system = new Proxy({}, { get: () => () => -1 });
    const imports = /** @type {any} */ ({ page, wasi_snapshot_preview1: system });
    libcfa.exports = (await WebAssembly.instantiate(code, imports)).exports;
    return libcfa;
  }

  /**
   * It lasts only until the next call.
   * @param {number} address @param {number} [size]
   */
  bytesAt(address, size) {
    return new Uint8Array(this.exports.memory.buffer, address >>> 0, size);
  }

  /** @param {number} address */
  textAt(address) {
    const bytes = this.bytesAt(address);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /**
   * A string becomes its address, and bytes their address and size.
   * @param {(string | number | boolean | Uint8Array)[]} given
   */
  copyIn(given) {
    /** @type {number[]} */
    const copies = [];
    const numbers = given.flatMap((each) => {
      if (typeof each === "number" || typeof each === "boolean") return [Number(each)];
      const bytes = typeof each === "string" ? new TextEncoder().encode(`${each}\0`) : each;
      const address = this.exports.allocate(bytes.length + 1);
      if (!address) throw new Error("the browser is out of memory");
      this.bytesAt(address).set(bytes);
      copies.push(address);
      return typeof each === "string" ? [address] : [address, bytes.length];
    });
    this.failure = "";
    return { numbers, free: () => copies.forEach((address) => this.exports.release(address)) };
  }

  /**
   * Throws libcfa's error, if it gives one.
   * @param {string} name @param {(string | number | boolean | Uint8Array)[]} given @returns {number}
   */
  call(name, ...given) {
    const { numbers, free } = this.copyIn(given);
    const result = this.exports[name](...numbers);
    free();
    if (this.failure) throw new Error(this.failure);
    return result;
  }

  /**
   * The same for a function that waits for a module.
   * @param {string} name @param {(string | number | boolean | Uint8Array)[]} given
   */
  async callAndWait(name, ...given) {
    const { numbers, free } = this.copyIn(given);
    await browser.WebAssembly.promising(this.exports[name])(...numbers);
    free();
    if (this.failure) throw new Error(this.failure);
  }
}

/**
 * Throws if any of the page's data is not as it was packed.
 * @returns {Promise<Release>}
 */
async function unpackPayload() {
  const text = byId("payload").textContent ?? "";
  const letters = atob(text);
  const packed = new Uint8Array(letters.length).map((_, i) => letters.charCodeAt(i));
  const stream = /** @type {any} */ (new Blob([packed]).stream()).pipeThrough(
    new browser.DecompressionStream("deflate"),
  );
  const whole = new Uint8Array(await new Response(stream).arrayBuffer());
  let start = whole.indexOf("\n".charCodeAt(0)) + 1;
  /** @type {Release} */
  const release = JSON.parse(new TextDecoder().decode(whole.subarray(0, start)));
  for (const part of release.parts) part.bytes = whole.subarray(start, (start += part.size));
  release.code = await WebAssembly.compile(release.parts[0].bytes);

  const libcfa = await Libcfa.start(release.code, () => {});
  const data = new TextEncoder().encode(byId("project").textContent + text);
  if (!libcfa.call("hasDigest", data, byId("payload").dataset.sha256 ?? ""))
    throw new Error("it fails its checksum");
  return release;
}
