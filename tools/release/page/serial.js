// A port of Web Serial, as the link that libcfa reads and writes.

/** After one of these, the port has a new readable stream, and libcfa asks again for what was lost. */
const PASSING_ERRORS = ["BufferOverrunError", "BreakError", "FramingError", "ParityError"];
const WRITE_STALL_MS = 30000;

/** A hidden tab's own timers may come a minute late, so a worker also looks for alarms that are due. */
const setAlarm = (() => {
  /** @type {Map<() => void, number>} */
  const dueTimes = new Map();
  /** @type {Worker | undefined} */
  let worker;
  /** @param {number} milliseconds @param {() => void} ring @returns {() => void} cancels it */
  return (milliseconds, ring) => {
    if (!worker) {
      const source = "setInterval(() => postMessage(0), 20);";
      worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
      worker.onmessage = () =>
        dueTimes.forEach((due, finish) => due <= performance.now() && finish());
    }
    const finish = () => (cancel(), ring());
    const timer = setTimeout(finish, milliseconds);
    const cancel = () => void (dueTimes.delete(finish), clearTimeout(timer));
    dueTimes.set(finish, performance.now() + milliseconds);
    return cancel;
  };
})();

class SerialLink {
  /** @type {Uint8Array[]} */
  received = [];
  baud = 0;
  isLost = false;
  isClosing = false;
  /** @type {ReadableStreamDefaultReader | undefined} */
  reader;
  reading = Promise.resolve();
  wake = () => {};

  /** @param {any} port */
  constructor(port) {
    this.port = port;
  }

  /** @param {number} baud */
  async open(baud) {
    await this.port.open({ baudRate: baud, bufferSize: 65536 });
    Object.assign(this, { baud, isClosing: false, received: [] });
    this.reading = this.keepReading();
  }

  async keepReading() {
    while (!this.isClosing && !this.isLost && this.port.readable) {
      const reader = (this.reader = this.port.readable.getReader());
      try {
        for (let piece; !(piece = await reader.read()).done; this.wake())
          this.received.push(piece.value);
        this.isLost ||= !this.isClosing;
      } catch (error) {
        this.isLost ||= !PASSING_ERRORS.includes(/** @type {Error} */ (error).name);
      }
      this.reader = undefined;
      reader.releaseLock();
    }
    this.isLost ||= !this.isClosing;
    this.wake();
  }

  /** A port cannot be closed while either of its streams is locked. */
  async close() {
    if (!this.baud) return;
    Object.assign(this, { baud: 0, isClosing: true });
    await this.reader?.cancel().catch(() => {});
    await this.reading;
    await this.port.close().catch(() => {});
  }

  /**
   * Web Serial sets the rate only when it opens the port.
   * @param {number} baud
   */
  async setBaud(baud) {
    if (baud === this.baud) return !this.isLost;
    await this.close();
    await this.open(baud).catch(() => (this.isLost = true));
    return !this.isLost;
  }

  /** @param {Uint8Array} bytes */
  async write(bytes) {
    if (this.isLost || !this.port.writable) return false;
    const writer = this.port.writable.getWriter();
    const cancel = setAlarm(WRITE_STALL_MS + (10000 * bytes.length) / this.baud, () =>
      writer.abort().catch(() => {}),
    );
    await writer.write(bytes).catch(() => (this.isLost = true));
    cancel();
    writer.releaseLock();
    return !this.isLost;
  }

  /**
   * Resolves to no bytes at the deadline, and to null once the port is lost.
   * @param {number} room @param {number} deadline as performance.now() gives it
   */
  async read(room, deadline) {
    if (this.received.length === 0 && !this.isLost) {
      let cancel = () => {};
      await new Promise((resolve) => {
        this.wake = () => resolve(undefined);
        if (deadline > performance.now())
          cancel = setAlarm(Math.ceil(deadline - performance.now()), this.wake);
        else this.wake();
      });
      cancel();
    }
    const piece = this.received.shift();
    if (piece && piece.length > room) this.received.unshift(piece.subarray(room));
    return piece?.subarray(0, room) ?? (this.isLost ? null : new Uint8Array());
  }

  /** @param {() => Libcfa} instance @returns {Record<string, unknown>} */
  imports(instance) {
    const { Suspending } = browser.WebAssembly;
    const read = async (
      /** @type {number} */ address,
      /** @type {number} */ room,
      /** @type {number} */ deadline,
    ) => {
      const bytes = await this.read(room, deadline);
      if (bytes) instance().bytesAt(address).set(bytes);
      return bytes?.length ?? -1;
    };
    return {
      read: new Suspending(read),
      write: new Suspending((/** @type {number} */ address, /** @type {number} */ size) =>
        this.write(instance().bytesAt(address, size).slice()),
      ),
      setBaud: new Suspending((/** @type {number} */ baud) => this.setBaud(baud)),
    };
  }
}
