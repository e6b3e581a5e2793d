// A navigator.serial whose ports lead to cfa sim, through serial_bridge.py. It refuses all that the
// Web Serial specification refuses. Tests drive it through window.standIn.
(() => {
  const BRIDGE = "BRIDGE_ADDRESS";
  const fault = (name) => new DOMException(name, name);
  const serial = new EventTarget();
  const standIn = (window.standIn = { ports: {}, chosen: "", wakeLocks: 0, largestPiece: 1e9 });

  class Port extends EventTarget {
    #socket = null;
    #readable = null;
    #writable = null;
    #source = null;
    #queue = [];
    #isLost = false;
    isBusy = false;
    errorsToCome = [];

    constructor(name, info) {
      super();
      Object.assign(this, { name, getInfo: () => info });
    }

    async open({ baudRate }) {
      if (this.#socket) throw fault("InvalidStateError");
      if (!(baudRate > 0)) throw new TypeError("baudRate");
      if (this.isBusy) throw fault("NetworkError");
      const socket = (this.#socket = new WebSocket(`${BRIDGE}/${this.name}/${baudRate}`));
      socket.binaryType = "arraybuffer";
      await new Promise((resolve, reject) =>
        Object.assign(socket, { onopen: resolve, onerror: reject }),
      ).catch(() => {
        this.#socket = null;
        throw fault("NetworkError");
      });
      this.#isLost = false;
      socket.onmessage = ({ data }) => this.#receive(new Uint8Array(data));
      socket.onclose = () => this.#socket === socket && this.unplug();
    }

    #receive(bytes) {
      if (this.errorsToCome.length > 0 && this.#source && Math.random() < 0.05)
        return this.#fail(this.errorsToCome.pop());
      for (let at = 0, size; at < bytes.length; at += size) {
        size = 1 + Math.floor(Math.random() * standIn.largestPiece);
        this.#queue.push(bytes.slice(at, at + size));
      }
      while (this.#source && this.#queue.length > 0) this.#source.enqueue(this.#queue.shift());
    }

    #fail(name) {
      const source = this.#source;
      this.#source = this.#readable = null;
      source?.error(fault(name));
    }

    get readable() {
      if (!this.#socket || this.#isLost) return null;
      const cancel = () => void (this.#source = this.#readable = null);
      return (this.#readable ??= new ReadableStream({
        start: (source) => (this.#source = source),
        cancel,
      }));
    }

    get writable() {
      if (!this.#socket || this.#isLost) return null;
      const write = (bytes) =>
        this.#isLost ? Promise.reject(fault("NetworkError")) : this.#socket.send(bytes);
      return (this.#writable ??= new WritableStream({ write }));
    }

    async close() {
      if (!this.#socket) throw fault("InvalidStateError");
      if (this.#readable?.locked || this.#writable?.locked)
        throw new TypeError("a stream is locked");
      const socket = this.#socket;
      this.#socket = this.#readable = this.#writable = this.#source = null;
      this.#queue = [];
      const closed = new Promise((resolve) =>
        socket.readyState === WebSocket.CLOSED
          ? resolve()
          : socket.addEventListener("close", resolve),
      );
      socket.close();
      await closed;
    }

    unplug() {
      this.#isLost = true;
      this.#writable = null;
      this.#fail("NetworkError");
      this.#announce("disconnect");
    }

    plugIn() {
      this.#announce("connect");
    }

    #announce(type) {
      serial.dispatchEvent(Object.defineProperty(new Event(type), "target", { value: this }));
    }
  }

  standIn.add = (name, info) => (standIn.ports[name] = new Port(name, info)).name;
  serial.requestPort = async () => {
    if (!navigator.userActivation.isActive) throw fault("SecurityError");
    if (!standIn.chosen) throw fault("NotFoundError");
    return standIn.ports[standIn.chosen];
  };
  const wakeLock = {
    async request() {
      standIn.wakeLocks++;
      const lock = {
        released: false,
        release: async () => lock.released || ((lock.released = true), standIn.wakeLocks--),
      };
      return lock;
    },
  };
  Object.defineProperties(navigator, { serial: { value: serial }, wakeLock: { value: wakeLock } });
})();
