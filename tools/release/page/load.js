// The Load part: a row for each module, each unit's own files, and the log.

const FIRST_BAUD = 115200;
/** A port that has just appeared may not have its permissions yet. */
const OPEN_TRIES = 10;
const OPEN_INTERVAL_MS = 200;

/** @param {number} crc */
const crcText = (crc) => crc.toString(16).padStart(8, "0");

/** One module's row, and its line of the log, in the format of cfa deploy --log. */
class UnitRow {
  /** @param {Release} release @param {string} port */
  constructor({ cfa, name, version, digest }, port) {
    this.start = performance.now();
    /** @type {Record<string, any>} */
    this.line = {
      time: "",
      cfa,
      command: "deploy",
      dry_run: false,
      port,
      release: { name, version, digest, complete: false },
      ok: false,
      error: null,
      seconds: 0,
      estimated_seconds: 0,
      files: [],
    };
    this.element = add(byId("units"), "div", "", "unit");
    byId("units").prepend(this.element);
    this.words = add(this.element, "div");
    this.title = add(this.words, "h3", port);
    this.had = add(this.words, "p");
    this.bar = add(this.words, "progress");
    this.bar.setAttribute("aria-label", `Progress of ${port}`);
    this.reason = add(this.words, "p", "Connecting…", "reason");
    this.verdict = add(this.element, "p", "", "verdict");
  }

  /** @type {ResultHandler} */
  take(kind, found) {
    const { line } = this;
    if (kind === "module") {
      Object.assign(line, found);
      this.title.textContent = `${found.model} ${found.serial || "without a serial number"}`;
    } else if (kind === "oldRelease") {
      const state = found.complete ? "" : ", incomplete";
      this.had.textContent = found.version
        ? `It had ${found.name} ${found.version}${state}.`
        : "It had no release.";
    } else if (kind === "progress") {
      this.bar.value = found.share;
      this.reason.textContent = found.name;
    } else if (kind === "file") {
      const { estimated_seconds: seconds, ...file } = found;
      line.estimated_seconds += seconds;
      line.files.push({ ...file, crc32: crcText(file.crc32) });
    } else if (kind === "content") {
      Object.assign(line, { content_crc32: crcText(found.crc32), content_sha256: found.sha256 });
    } else if (kind === "loaded") {
      line.splash_stored = Boolean(found.splashStored);
    } else if (kind === "notice") {
      add(this.words, "p", found.message);
    }
  }

  /** @param {string | null} error */
  finish(error) {
    const { line } = this;
    const rounded = (/** @type {number} */ seconds) => Number(seconds.toFixed(4));
    line.time = new Date().toISOString().replace(/\.\d+/, "");
    line.ok = line.release.complete = error === null;
    Object.assign(line, {
      error,
      seconds: rounded((performance.now() - this.start) / 1000),
      estimated_seconds: rounded(line.estimated_seconds),
    });
    this.bar.remove();
    this.element.classList.add(line.ok ? "pass" : "fail");
    this.verdict.textContent = line.ok ? "PASS" : "FAIL";
    this.reason.textContent = error ?? `It has ${line.release.name} ${line.release.version}.`;
  }
}

/**
 * The files in the subfolder that has the module's serial number as its name.
 * @param {File[]} chosen all those of the folder @param {string} serial
 */
function ownFilesOf(chosen, serial) {
  if (chosen.length === 0) return [];
  if (!serial)
    throw new Error("it has no serial number, so it is left untouched; load it without own files");
  const own = chosen
    .map((file) => ({ file, path: file.webkitRelativePath.split("/").slice(1) }))
    .filter(({ path }) => path.length > 1 && path[0] === serial);
  if (own.length === 0)
    throw new Error(
      `the chosen folder has no files in a subfolder ${serial}, so the module is left untouched; put its own there, or a file called .keep if it needs none`,
    );
  const nested = own.find(({ path }) => path.length > 2);
  if (nested)
    throw new Error(
      `${serial}/${nested.path[1]} is a folder, and the module cannot make folders; move its files up`,
    );
  return own.map(({ file }) => file);
}

/** @param {SerialLink} link @param {boolean} isNew whether the port has only just appeared */
async function openPort(link, isNew) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await link.open(FIRST_BAUD);
    } catch (error) {
      if (!isNew || attempt === OPEN_TRIES)
        throw new Error(
          "the port cannot be opened; close any program or tab that is using it, and on Linux join its group",
          { cause: error },
        );
    }
    await new Promise((resolve) => setAlarm(OPEN_INTERVAL_MS, () => resolve(undefined)));
  }
}

/** @param {Libcfa} libcfa @param {Release} release @returns {number} */
function prepareUnit(libcfa, { name, version, digest, parts }) {
  const unit = libcfa.call("unitNew");
  for (const part of parts.filter(({ use }) => use === "card"))
    libcfa.call("unitAddFile", unit, part.name.slice("card/".length), part.bytes, false);
  libcfa.call(
    "unitSetRelease",
    unit,
    name,
    version,
    digest,
    parts.find(({ use }) => use === "splash")?.bytes ?? new Uint8Array(),
  );
  return unit;
}

/**
 * Throws the reason for a FAIL.
 * @param {Release} release @param {SerialLink} link @param {UnitRow} row @param {File[]} chosen
 */
async function loadUnit(release, link, row, chosen) {
  /** @type {Libcfa} */
  const libcfa = await Libcfa.start(
    release.code,
    (kind, found) => row.take(kind, found),
    link.imports(() => libcfa),
  );
  const unit = prepareUnit(libcfa, release);
  const { usbVendorId = 0, usbProductId = 0 } = link.port.getInfo();
  let hasPassed = false;
  try {
    await libcfa.callAndWait("unitOpen", unit, row.line.port, usbVendorId, usbProductId);
    for (const file of ownFilesOf(chosen, row.line.serial))
      libcfa.call("unitAddFile", unit, file.name, new Uint8Array(await file.arrayBuffer()), true);
    await libcfa.callAndWait("unitLoad", unit);
    hasPassed = true;
  } finally {
    await libcfa.callAndWait("unitClose", unit, hasPassed);
  }
}

/**
 * Returns a function to call whenever `isNeeded` may have changed.
 * @param {() => boolean} isNeeded
 */
function keepAwake(isNeeded) {
  /** @type {any} */
  let lock;
  let last = Promise.resolve();
  async function adjust() {
    if (isNeeded() && (lock?.released ?? true))
      lock = await browser.navigator.wakeLock?.request("screen");
    if (!isNeeded()) await lock?.release();
  }
  const update = () => (last = last.then(adjust).catch(() => {}));
  document.addEventListener("visibilitychange", update); // a hidden page loses the lock
  return update;
}

class Loader {
  /**
   * Each port that is being loaded, and whether it was plugged in again meanwhile.
   * @type {Map<unknown, boolean>}
   */
  busy = new Map();
  /** @type {Record<string, any>[]} */
  log = [];
  savedCount = 0;
  startedCount = 0;
  updateWakeLock = keepAwake(() => this.busy.size > 0);

  /** @param {Release} release */
  constructor(release) {
    this.release = release;
  }

  showTally() {
    const passed = this.log.filter(({ ok }) => ok).length;
    byId("tally").textContent =
      `Loading: ${this.busy.size}. Passed: ${passed}. Failed: ${this.log.length - passed}.`;
    byId("save-log").disabled = this.log.length === 0;
    this.updateWakeLock();
  }

  /** @param {unknown} port @param {boolean} isNew */
  async load(port, isNew) {
    const wasBusy = this.busy.has(port);
    this.busy.set(port, wasBusy && (isNew || this.busy.get(port) === true));
    if (wasBusy) return;
    this.showTally();
    const [link, row] = [
      new SerialLink(port),
      new UnitRow(this.release, `port ${++this.startedCount}`),
    ];
    const chosen = Array.from(/** @type {any} */ (byId("overlay")).files);
    const error = await openPort(link, isNew)
      .then(() => loadUnit(this.release, link, row, chosen))
      .then(
        () => null,
        (reason) => String(reason.message),
      );
    await link.close();
    row.finish(error);
    this.log.push(row.line);
    const hasComeBack = this.busy.get(port);
    this.busy.delete(port);
    this.showTally();
    if (hasComeBack) this.load(port, true);
  }

  saveLog() {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob(this.log.map((line) => `${JSON.stringify(line)}\n`)));
    link.download = `${this.release.name}-${this.release.version}-log.jsonl`;
    link.click();
    this.savedCount = this.log.length;
  }
}

/** @param {Release} release */
function startLoading(release) {
  const { serial } = browser.navigator;
  const canLoad = Boolean(serial) && canSuspend();
  byId("load").hidden = false;
  byId("no-serial").hidden = canLoad;
  byId("load-controls").hidden = !canLoad;
  if (!canLoad) return;
  const loader = new Loader(release);
  // The chooser fails when the operator closes it.
  byId("connect").onclick = () =>
    serial.requestPort().then(
      (/** @type {unknown} */ port) => loader.load(port, false),
      () => {},
    );
  serial.addEventListener(
    "connect",
    (/** @type {any} */ event) =>
      /** @type {any} */ (byId("automatic")).checked &&
      loader.load(event.port ?? event.target, true),
  );
  byId("overlay").onchange = () => (byId("forget-overlay").hidden = !byId("overlay").value);
  byId("forget-overlay").onclick = () => {
    byId("overlay").value = "";
    byId("forget-overlay").hidden = true;
  };
  byId("save-log").onclick = () => loader.saveLog();
  addEventListener("beforeunload", (event) => {
    if (loader.busy.size > 0 || loader.savedCount < loader.log.length) event.preventDefault();
  });
}
