"use strict";

/**
 * @typedef {{width: number, height: number, ink: Uint8Array}} Picture
 * @typedef {{images: string[], durations: number[], framesPerImage: number,
 *            codes: number[], advances: number[], glyphsPerRow: number,
 *            mapped: number[][], standIns: Record<string, string>, boxAdvance: number}} View
 * @typedef {{name: string, facts: Record<string, any>, view?: View,
 *            snapshots?: {name: string, image: string}[]}} Asset
 * @typedef {{title: string, panel: string, assets: Asset[],
 *            panels: Record<string, {blank: number[], ink: number[]}>}} Project
 */

const WIDTH = 244;
const HEIGHT = 68;
const ZOOM = 4;
const PIXEL_ASPECT = 350 / 325;
const BOX = "\uffff";
const LINKS = ["usb", "115200", "19200", "9600"];

/** @param {string} id */
const byId = (id) => /** @type {HTMLSelectElement} */ (document.getElementById(id));

/** @type {Project} */
const project = JSON.parse(byId("project").textContent || "");

/**
 * The page of a release has none of this.
 * @type {{edition?: string, warnings?: Record<string, string[]>}}
 */
const build = JSON.parse(byId("build")?.textContent || "{}");

/**
 * Text only ever goes in through textContent.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent @param {Tag} tag
 */
function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

/** @param {HTMLCanvasElement} canvas @param {number} width @param {number} height */
const contextOf = (canvas, width, height) =>
  /** @type {CanvasRenderingContext2D} */ (Object.assign(canvas, { width, height }).getContext("2d"));

/** @returns {Picture} */
const blankScreen = () => ({ width: WIDTH, height: HEIGHT, ink: new Uint8Array(WIDTH * HEIGHT) });

/** @param {string} uri @returns {Promise<Picture>} */
async function loadPicture(uri) {
  const image = new Image();
  await new Promise((resolve) => Object.assign(image, { onload: resolve, src: uri }));
  const { width, height } = image;
  const context = contextOf(document.createElement("canvas"), width, height);
  context.drawImage(image, 0, 0);
  const rgba = context.getImageData(0, 0, width, height).data;
  return { width, height, ink: new Uint8Array(width * height).map((_, i) => rgba[4 * i]) };
}

/**
 * Copies the ink of a rectangle, clipped to the screen.
 * @param {Picture} from @param {number[]} area
 * @param {Picture} screen @param {number} x @param {number} y
 */
function stamp(from, [left, top, width, height], screen, x, y) {
  for (let row = 0; row < height && y + row < screen.height; row++) {
    for (let column = 0; column < width && x + column < screen.width; column++) {
      const ink = from.ink[(top + row) * from.width + left + column];
      if (ink) screen.ink[(y + row) * screen.width + x + column] = ink;
    }
  }
}

/** One simulated panel. On a long page, it is painted only while it is in view. */
class Glass {
  /** @param {Element} parent */
  constructor(parent) {
    this.canvas = add(parent, "canvas");
    this.screen = blankScreen();
    this.visible = Glass.all.push(this) <= 24;
    if (this.visible) return;
    new IntersectionObserver((entries) => {
      this.visible = entries.some((entry) => entry.isIntersecting);
      this.paint();
    }).observe(this.canvas);
  }

  /** @param {Picture} screen */
  show(screen) {
    this.screen = screen;
    this.canvas.style.aspectRatio = `${screen.width} / ${screen.height * PIXEL_ASPECT}`;
    this.paint();
  }

  paint() {
    if (!this.visible) return;
    const { width, height, ink } = this.screen;
    const { blank, ink: full } = project.panels[byId("panel").value];
    const shift = byId("shades").value === "16" ? 4 : 3;
    const image = new ImageData(width * ZOOM, height * ZOOM);
    for (let y = 0, at = 0; y < image.height; y++) {
      for (let x = 0; x < image.width; x++, at += 4) {
        const level = ink[Math.floor(y / ZOOM) * width + Math.floor(x / ZOOM)] >> shift;
        const inGap = x % ZOOM === ZOOM - 1 || y % ZOOM === ZOOM - 1;
        const darkness = (0.05 + (0.95 * level) / (255 >> shift)) * (inGap ? 0.7 : 1);
        for (let channel = 0; channel < 3; channel++) {
          image.data[at + channel] = blank[channel] + (full[channel] - blank[channel]) * darkness;
        }
        image.data[at + 3] = 255;
      }
    }
    const context = contextOf(this.canvas, image.width, image.height);
    context.putImageData(image, 0, 0);
  }
}
/** @type {Glass[]} */
Glass.all = [];

/** @param {Element} card @param {Glass} glass @param {Asset} asset @param {View} view @param {Picture[]} strips */
function playClip(card, glass, { facts }, view, strips) {
  const button = add(card, "button", "Pause");
  const count = view.durations.length;
  if (count < facts.frames) add(card, "p", `Only the first ${count} frames play here.`, "status");
  let frame = 0;
  let timer = 0;
  let due = performance.now();
  function step() {
    const screen = blankScreen();
    const strip = strips[Math.floor(frame / view.framesPerImage)];
    const top = (frame % view.framesPerImage) * facts.height;
    stamp(strip, [0, top, facts.width, facts.height], screen, 0, 0);
    glass.show(screen);
    due = Math.max(due, performance.now() - 200) + view.durations[frame];
    frame = (frame + 1) % count;
    timer = window.setTimeout(step, due - performance.now());
  }
  button.onclick = () => {
    const playing = button.textContent === "Pause";
    button.textContent = playing ? "Play" : "Pause";
    if (playing) clearTimeout(timer);
    else step();
  };
  step();
}

/** A .cff, laid out by the rule of formats/draw/text_layout.c. */
class Font {
  /** @param {Asset} asset @param {View} view @param {Picture} sheet */
  constructor({ facts }, view, sheet) {
    this.view = view;
    this.sheet = sheet;
    this.cell = [facts.cell_width, facts.cell_height];
    this.lineHeight = facts.cell_height + facts.line_spacing;
    this.glyphs = new Map(view.codes.map((code, index) => [String.fromCodePoint(code), index]));
    this.boxWidth = Math.max(view.boxAdvance - facts.spacing - 1, 1);
    const taken = new Set(view.mapped.map(([, code]) => code));
    const pairs = [...view.codes.filter((code) => !taken.has(code)).map((code) => [code, code]), ...view.mapped];
    this.codes = new Map(pairs.map(([character, code]) => [String.fromCodePoint(character), String.fromCodePoint(code)]));
  }

  /** @param {string} character */
  advanceOf(character) {
    return this.view.advances[this.glyphs.get(character) ?? -1] ?? this.view.boxAdvance;
  }

  /** @param {string} text */
  static visible(text) {
    return [...text.normalize("NFC").replace(/\p{Default_Ignorable_Code_Point}/gu, "").replace(/\t/g, " ")];
  }

  /**
   * The rule of formats/files/cff_text.c.
   * @param {string} text
   */
  spell(text) {
    const standIn = (/** @type {string} */ character) => this.view.standIns[character] ?? this.codes.get("?") ?? BOX;
    return Font.visible(text).map((character) => this.codes.get(character) ?? (" \n".includes(character) ? character : standIn(character))).join("");
  }

  /** @param {Picture} screen @param {number} left @param {number} top */
  drawBox(screen, left, top) {
    const [width, height] = [this.boxWidth, this.cell[1]];
    const ink = new Uint8Array(width * height).map((_, i) => (i < width || i >= width * (height - 1) || (i + 1) % width < 2 ? 248 : 0));
    stamp({ width, height, ink }, [0, 0, width, height], screen, left, top);
  }

  /**
   * A line ends at the last space that fits, else anywhere.
   * @param {string} paragraph
   */
  wrap(paragraph) {
    const lines = [];
    let rest = [...paragraph];
    do {
      let end = 0;
      let space = 0;
      for (let width = 0; end < rest.length; width += this.advanceOf(rest[end++])) {
        if (rest[end] === " " && width > 0) space = end;
        if (width > 0 && width + this.advanceOf(rest[end]) > WIDTH) break;
      }
      const atSpace = end < rest.length && space > 0;
      lines.push(rest.slice(0, atSpace ? space : end).join(""));
      rest = rest.slice(atSpace ? space + 1 : end);
    } while (rest.length > 0);
    return lines;
  }

  /** @param {string} text */
  layOut(text) {
    return this.spell(text).replace(/\n$/, "").split("\n").flatMap((paragraph) => this.wrap(paragraph));
  }

  /**
   * Returns the line's width.
   * @param {string} line @param {Picture} screen @param {number} y
   */
  draw(line, screen, y) {
    const perRow = this.view.glyphsPerRow;
    let x = 0;
    for (const character of line) {
      const index = this.glyphs.get(character);
      if (index !== undefined) {
        const corner = [(index % perRow) * this.cell[0], Math.floor(index / perRow) * this.cell[1]];
        stamp(this.sheet, [...corner, ...this.cell], screen, x, y);
      } else if (character === BOX) {
        this.drawBox(screen, x, y);
      }
      x += this.advanceOf(character);
    }
    return x;
  }

  /** @param {string} text */
  missingFrom(text) {
    return [...new Set(Font.visible(text))].filter((character) => character !== "\n" && !this.codes.has(character));
  }

  sample() {
    const sentence = "The quick brown fox jumps over the lazy dog.";
    const characters = this.missingFrom(sentence).length ? [...this.codes.keys()].slice(0, 60) : [...sentence];
    const rows = 1 + Math.floor((HEIGHT - this.cell[1]) / this.lineHeight);
    while (characters.length > 1 && this.layOut(characters.join("")).length > rows) characters.pop();
    return characters.join("");
  }
}

/** @param {Element} card @param {Glass} glass @param {Font} font */
function tryFont(card, glass, font) {
  const box = add(card, "textarea");
  const status = add(card, "p");
  box.ariaLabel = "Text to try";
  status.ariaLive = "polite";
  function update() {
    const screen = blankScreen();
    const widths = font.layOut(box.value).map((line, row) => font.draw(line, screen, row * font.lineHeight));
    glass.show(screen);
    const height = (widths.length - 1) * font.lineHeight + font.cell[1];
    const missing = font.missingFrom(box.value).map((character) => (character === " " ? "space" : character));
    const overflow = height > HEIGHT ? ` Overflows the screen by ${height - HEIGHT} px.` : "";
    const problems = overflow + (missing.length ? ` Missing: ${missing.join(" ")}` : "");
    const lines = `${widths.length} line${widths.length === 1 ? "" : "s"}`;
    status.textContent = `${lines}, ${Math.max(...widths)} × ${height} px.${problems}`;
    status.className = problems ? "warning" : "status";
  }
  box.value = font.sample();
  box.oninput = update;
  update();
}

/** @param {number} bytes */
const sayBytes = (bytes) => `${bytes.toLocaleString("en")} bytes`;

/** @param {number} seconds */
function saySeconds(seconds) {
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  return seconds < 120 ? `${seconds.toFixed(1)} s` : `${(seconds / 60).toFixed(1)} min`;
}

/** @param {string} link */
const sayLink = (link) => (link === "usb" ? "USB" : `${link} baud`);

/** @param {Record<string, any>} facts */
function describe(facts) {
  return [
    facts.kind,
    facts.model,
    facts.width && `${facts.width} × ${facts.height}`,
    facts.glyphs && `${facts.glyphs} characters in ${facts.cell_width} × ${facts.cell_height} cells`,
    facts.frames && `${facts.frames} frames in ${saySeconds(facts.duration_seconds)}`,
    facts.slowest_link && `keeps up on ${sayLink(facts.slowest_link)}`,
    sayBytes(facts.bytes),
  ].filter(Boolean).join(" · ");
}

/** @param {Element} card @param {Record<string, any>} facts */
function addTimes(card, facts) {
  const table = add(card, "table");
  const head = add(table, "tr");
  for (const title of ["Estimated", ...LINKS.map(sayLink)]) add(head, "th", title);
  for (const [title, times] of [["To send", facts.send_seconds], ["To upload", facts.upload_seconds]]) {
    if (!times) continue;
    const row = add(table, "tr");
    add(row, "th", title);
    for (const link of LINKS) add(row, "td", saySeconds(times[link]));
  }
}

/**
 * Every screen of an interface, in the language that is chosen.
 * @param {HTMLElement} card @param {Asset} asset @param {string[]} images
 */
async function showInterface(card, { facts }, images) {
  /** @type {{name: string, popup: boolean}[]} */
  const screens = facts.screens;
  const label = add(card, "label", "Language ");
  const choice = add(label, "select");
  for (const name of ["Original", ...facts.languages].slice(0, images.length / screens.length)) add(choice, "option", name);
  label.hidden = choice.length < 2;
  const grid = add(card, "div", "", "screens");
  const glasses = screens.map(({ name, popup }) => {
    const cell = add(grid, "div");
    add(cell, "h3", popup ? `Popup ${name}` : name);
    return new Glass(cell);
  });
  const show = async () => {
    const first = choice.selectedIndex * screens.length;
    const pictures = await Promise.all(images.slice(first, first + screens.length).map(loadPicture));
    if (first === choice.selectedIndex * screens.length) glasses.forEach((glass, i) => glass.show(pictures[i]));
  };
  choice.addEventListener("change", show);
  await show();
}

/** @param {Asset} asset */
async function addAsset(asset) {
  const card = add(byId("assets"), "section");
  add(card, "h2", asset.name);
  add(card, "p", describe(asset.facts), "facts");
  const { view } = asset;
  const isInteractive = view?.durations || view?.codes;
  if (view && asset.facts.kind === "ui") {
    await showInterface(card, asset, view.images);
  } else if (view && (isInteractive || !asset.snapshots)) {
    const glass = new Glass(card);
    const pictures = await Promise.all(view.images.map(loadPicture));
    if (view.durations) playClip(card, glass, asset, view, pictures);
    else if (view.codes) tryFont(card, glass, new Font(asset, view, pictures[0]));
    else glass.show(pictures[0]);
  }
  for (const { name, image } of asset.snapshots ?? []) {
    add(card, "h3", `Snapshot ${name}`);
    new Glass(card).show(await loadPicture(image));
  }
  if (["screen", "ui"].includes(asset.facts.kind) && !byId("try")) add(card, "p", "To try other values, open the project with cfa studio.", "status");
  for (const warning of build.warnings?.[asset.name] ?? []) add(card, "p", warning, "warning");
  addTimes(card, asset.facts);
}

/**
 * Under --watch. A page that is a file may not fetch another, but it may run one as a script.
 * @param {string} edition
 */
function reloadOnChange(edition) {
  const script = add(document.head, "script");
  script.onload = script.onerror = () => {
    script.remove();
    if ((document.body.dataset.edition ?? edition) !== edition) location.reload();
    else window.setTimeout(reloadOnChange, 400, edition);
  };
  script.src = `.cfa-watch.js?${Date.now()}`;
}

if (build.edition) reloadOnChange(build.edition);
const total = project.assets.reduce((sum, asset) => sum + asset.facts.bytes, 0);
document.title = byId("title").textContent = project.title;
byId("summary").textContent = `${project.assets.length} assets, ${sayBytes(total)}`;
byId("panel").value = project.panel;
byId("panel").onchange = byId("shades").onchange = () => Glass.all.forEach((glass) => glass.paint());
const showAssets = () => Promise.all(project.assets.map(addAsset)).then(() => (document.body.dataset.ready = "yes"));
// A release's page shows them later, since drawing them would hold up its Try part.
if (!byId("try")) showAssets();
