// The Try part: the release's screens, with keys, values and languages. libcfa runs and draws them.

const KEY_NAMES = ["Up", "Down", "Left", "Right", "Enter", "Exit"];

/** @param {string} path */
const stemOf = (path) => path.replace(/.*\/|\.[^.]*$/g, "");

/** @param {string} name */
const factsOf = (name) => project.assets.find((asset) => asset.name === name)?.facts ?? {};

class Trial {
  ui = 0;
  /** The time stands still after a snapshot, until the next key. */
  isFrozen = false;
  clock = 0;
  lastTick = performance.now();
  picture = { width: WIDTH, height: HEIGHT, screen: "", language: "" };

  /** @param {Libcfa} libcfa @param {Part[]} parts */
  constructor(libcfa, parts) {
    this.libcfa = libcfa;
    this.parts = parts;
    this.ink = libcfa.call("allocate", WIDTH * HEIGHT);
  }

  /**
   * A separate screen runs with the others, which its keys may lead to.
   * @param {Part} part
   */
  open(part) {
    this.libcfa.call("tryClose", this.ui);
    this.ui = this.libcfa.call("tryOpen", part.use === "ui" ? part.bytes : new Uint8Array());
    const screens =
      part.use === "ui"
        ? []
        : [part, ...this.parts.filter((each) => each.use === "screen" && each !== part)];
    for (const { name, bytes } of screens)
      this.libcfa.call("tryAddScreen", this.ui, stemOf(name), bytes);
    Object.assign(this, { clock: 0, isFrozen: false });
    this.libcfa.call("tryKey", this.ui, "", false, 0, false);
  }

  /** @param {string} name @param {unknown} value an array is a list's items */
  set(name, value) {
    try {
      const items =
        name.endsWith(".items") && !Array.isArray(value) ? String(value).split("|") : value;
      if (Array.isArray(items))
        this.libcfa.call(
          "trySetItems",
          this.ui,
          name.replace(/\.items$/, ""),
          items.join("\0").normalize(),
          items.length,
        );
      else
        this.libcfa.call(
          "trySet",
          this.ui,
          name === "screen" ? "@screen" : name,
          value === null ? 0 : String(value).normalize(),
        );
    } catch (error) {
      if (!name.startsWith("@led"))
        byId("events").textContent = /** @type {Error} */ (error).message;
    }
  }

  /** @param {string} key @param {boolean} isPressed */
  press(key, isPressed) {
    this.isFrozen = false;
    this.libcfa.call("tryKey", this.ui, key.toLowerCase(), isPressed, this.clock, false);
    this.draw();
  }

  /** @param {Snapshot} snapshot */
  replay({ set, keys }) {
    for (const line of set) {
      const pairs = line.trim().startsWith("{")
        ? Object.entries(JSON.parse(line))
        : [/^\s*(.*?)\s*=(.*)$/s.exec(line)?.slice(1) ?? [line, ""]];
      for (const [name, value] of pairs) this.set(String(name), value);
    }
    for (const key of keys
      .join("+")
      .toLowerCase()
      .split(/[\s,+]+/)
      .filter(Boolean))
      for (const isPressed of [true, false])
        this.libcfa.call("tryKey", this.ui, key, isPressed, 0, true);
    this.isFrozen = true;
  }

  tick() {
    const now = Math.round(performance.now());
    if (!this.isFrozen) this.clock += now - Math.round(this.lastTick);
    this.lastTick = now;
    this.libcfa.call("tryKey", this.ui, "", false, this.clock, false);
    this.draw();
  }

  draw() {
    this.libcfa.call("tryDraw", this.ui, this.ink);
    const { width, height } = this.picture;
    const { blank, ink: full } = project.panels[byId("panel").value];
    const shift = byId("shades").value === "16" ? 4 : 3;
    const image = new ImageData(width, height);
    this.libcfa.bytesAt(this.ink, width * height).forEach((ink, i) => {
      const darkness = (ink >> shift) / (255 >> shift);
      for (let channel = 0; channel < 3; channel++)
        image.data[4 * i + channel] = blank[channel] + (full[channel] - blank[channel]) * darkness;
      image.data[4 * i + 3] = 255;
    });
    const canvas = /** @type {any} */ (byId("display"));
    canvas.style.aspectRatio = `${width} / ${height * PIXEL_ASPECT}`;
    (canvas.width === width && canvas.height === height
      ? canvas.getContext("2d")
      : contextOf(canvas, width, height)
    ).putImageData(image, 0, 0);
  }
}

/** @param {Trial} trial */
function addKeys(trial) {
  for (const name of KEY_NAMES) {
    const key = add(byId("keys"), "button", name);
    key.style.gridArea = name.toLowerCase();
    key.onpointerdown = () => trial.press(name, true);
    key.onpointerup =
      key.onpointerleave =
      key.onpointercancel =
        (event) => (event.type !== "pointerleave" || event.buttons > 0) && trial.press(name, false);
    key.onclick = (event) =>
      event.detail === 0 && [true, false].forEach((isPressed) => trial.press(name, isPressed));
  }
  byId("display").onkeydown = byId("display").onkeyup = (event) => {
    const name = event.key.replace("Arrow", "").replace("Escape", "Exit");
    if (!KEY_NAMES.includes(name)) return;
    event.preventDefault();
    if (!event.repeat) trial.press(name, event.type === "keydown");
  };
}

/** @param {Trial} trial @param {Record<string, any>[]} fields as cfa inspect gives them */
function showValues(trial, fields) {
  byId("values").replaceChildren();
  for (const field of fields.filter(({ kind }) => kind !== "rect")) {
    const label = add(byId("values"), "label");
    add(label, "span", field.name);
    const input = Object.assign(add(label, "input"), { type: "text", placeholder: field.value });
    input.oninput = () => trial.set(field.name, input.value || field.value);
    const known = Object.assign(add(label, "datalist"), { id: `known-${field.name}` });
    for (const value of field.pictures ?? (field.kind === "list" ? [] : (field.phrases ?? [])))
      add(known, "option").value = value;
    input.setAttribute("list", known.id);
    input.setAttribute("aria-label", field.name);
    if (!["bar", "graph"].includes(field.kind)) continue;
    const [min, max] = [field.min ?? 0, field.max ?? 100].sort((a, b) => a - b);
    const slider = Object.assign(add(label, "input"), {
      type: "range",
      min,
      max,
      step: (max - min) / 100,
      value: field.value || min,
    });
    slider.setAttribute("aria-label", `Slide ${field.name}`);
    slider.oninput = () => trial.set(field.name, (input.value = slider.value));
  }
}

/** @param {string} title @param {(value: string) => void} choose */
function addChoice(title, choose) {
  const label = add(byId("try-choices"), "label", `${title} `);
  const list = add(label, "select");
  list.setAttribute("aria-label", title);
  list.onchange = () => choose(list.value);
  /** @param {string[][]} choices each a value and its text */
  function offer(choices) {
    list.replaceChildren(...choices.map(([value, text]) => new Option(text ?? value, value)));
    label.hidden = choices.length < 2;
  }
  return { list, offer };
}

/** @param {Trial} trial @param {Snapshot[]} snapshots @returns {() => void} follows the picture */
function addChoices(trial, snapshots) {
  /** @type {{name: string, fields: Record<string, any>[]}[]} */
  let screens = [];
  let shown = "";
  function open(/** @type {string} */ name) {
    const part = trial.parts.find((each) => each.name === name) ?? trial.parts[0];
    const separate = trial.parts
      .filter(({ use }) => use === "screen")
      .map((each) => ({ name: stemOf(each.name), fields: factsOf(each.name).fields }));
    screens = factsOf(name).screens ?? separate;
    trial.open(part);
    asset.list.value = name;
    screen.offer(part.use === "ui" ? screens.map((each) => [each.name]) : []);
    language.offer([
      ["", "Original"],
      ...(factsOf(name).languages ?? []).map((/** @type {string} */ each) => [each]),
    ]);
    shown = "";
    trial.draw();
    followPicture();
  }
  const asset = addChoice("Asset", open);
  const screen = addChoice("Screen", (name) => {
    trial.set("@popup", "");
    trial.set("@screen", name);
  });
  const language = addChoice("Language", (name) => trial.set("@language", name));
  const snapshot = addChoice("Snapshot", (name) => {
    const chosen = snapshots.find((each) => each.name === name);
    open(chosen?.source ?? asset.list.value);
    if (chosen) trial.replay(chosen);
    trial.draw();
  });
  asset.offer(trial.parts.map(({ name }) => [name, name.replace(/.*\//, "")]));
  snapshot.offer([["", "None"], ...snapshots.map(({ name }) => [name])]);
  function followPicture() {
    const { picture } = trial;
    if (shown === `${picture.screen}/${picture.language}`) return;
    if (!shown.startsWith(`${picture.screen}/`))
      showValues(trial, screens.find(({ name }) => name === picture.screen)?.fields ?? []);
    shown = `${picture.screen}/${picture.language}`;
    screen.list.value = picture.screen;
    language.list.value = picture.language;
  }
  open(trial.parts[0].name);
  return followPicture;
}

/** @param {Release} release */
async function startTrying(release) {
  const parts = ["ui", "screen"].flatMap((use) => release.parts.filter((part) => part.use === use));
  if (parts.length === 0) return;
  /** @type {ResultHandler} */
  function onResult(kind, found) {
    if (kind === "picture") trial.picture = /** @type {any} */ (found);
    else
      byId("events").textContent =
        found.message ?? [found.kind, found.name, found.value].filter(Boolean).join(" ");
  }
  const trial = new Trial(await Libcfa.start(release.code, onResult), parts);
  const followPicture = addChoices(
    trial,
    release.snapshots.filter(({ source }) => parts.some(({ name }) => name === source)),
  );
  addKeys(trial);
  byId("try").hidden = false;
  (function animate() {
    trial.tick();
    followPicture();
    requestAnimationFrame(animate);
  })();
}
