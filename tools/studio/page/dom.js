// Making elements. Strings only ever become text nodes, so no name or message can be markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Names with a dash, "role" and "class" are set as attributes, and all others as properties.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, unknown>} settings @param {Child[]} children
 */
export function make(tag, settings = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(settings)) {
    if (/-|^role$|^class$/.test(name)) element.setAttribute(name, String(value));
    else Object.assign(element, { [name]: value });
  }
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
}

/** @param {string} classes @param {Child[]} children */
export const div = (classes, ...children) => make("div", { class: classes }, ...children);

/** @param {string} text */
export const hint = (text) => make("p", { class: "hint" }, text);

/** @param {string} title @param {Child[]} children */
export const card = (title, ...children) =>
  make("section", { class: "card" }, make("h2", {}, title), ...children);

/** @param {string} text @param {() => unknown} action @param {string} classes */
export const button = (text, action, classes = "") =>
  make("button", { type: "button", class: classes, onclick: () => action() }, text);

/**
 * For a button whose action must not be taken twice by one double click.
 * @param {HTMLElement} element @param {() => unknown} action
 */
export function ignoringDoubleClicks(element, action) {
  element.onclick = (event) => event.detail > 1 || action();
  return element;
}

/** @param {[string, string][]} choices each a value and its text */
export const options = (choices) => choices.map(([value, text]) => make("option", { value }, text));

/** @param {string} label @param {[string, string][]} choices @param {(value: string) => unknown} choose */
export function menu(label, choices, choose) {
  const element = make("select", { "aria-label": label, title: label }, ...options(choices));
  element.onchange = () => choose(element.value);
  return element;
}

/**
 * Outlines on a grid of 20 by 20.
 * @type {Record<string, string>}
 */
const ICONS = {
  screen: "M2 5h16v10H2zM5 8h5M5 12h10",
  image: "M3 4h14v12H3zM3 14l4-4 4 4 2-2 4 4M13 7.5h.1",
  font: "M4 16l6-13 6 13M6.5 11h7",
  video: "M3 4h14v12H3zM8.5 7.5l4 2.5-4 2.5z",
  splash: "M10 2v8M6 4.5a6.5 6.5 0 108 0",
  file: "M5 2h7l4 4v12H5zM12 2v4h4",
  project: "M3 6h14M3 14h14M7 3v6M13 11v6",
  undo: "M7 4L3 8l4 4M3 8h9a4.5 4.5 0 010 9H9",
  redo: "M13 4l4 4-4 4M17 8H8a4.5 4.5 0 000 9h3",
  copy: "M7 7h10v10H7zM13 4V3H3v10h1",
  remove: "M3 5h14M8 5V3h4v2M5 5l1 12h8l1-12",
  rename: "M3 17l1-4 9-10 4 4-10 9zM11 5l4 4",
  up: "M5 13l5-6 5 6",
  down: "M5 7l5 6 5-6",
  left: "M13 5l-6 5 6 5",
  right: "M7 5l6 5-6 5",
  enter: "M4 11l4 4 8-10",
  exit: "M5 5l10 10M15 5L5 15",
  add: "M10 4v12M4 10h12",
  less: "M4 10h12",
  lock: "M5 9h10v8H5zM7 9V6a3 3 0 016 0v3",
  play: "M6 4l10 6-10 6z",
  ui: "M2 3h7v6H2zM11 11h7v6h-7zM9 6h5v5",
  snapshot: "M2 6h4l1-2h6l1 2h4v10H2zM10 8a2.5 2.5 0 100 5 2.5 2.5 0 000-5",
  "align-left": "M3 2v16M6 5h11v3H6zM6 12h6v3H6z",
  "align-centre": "M10 2v16M4 5h12v3H4zM7 12h6v3H7z",
  "align-right": "M17 2v16M3 5h11v3H3zM8 12h6v3H8z",
  "align-top": "M2 3h16M5 6h3v11H5zM12 6h3v6h-3z",
  "align-middle": "M2 10h16M5 4h3v12H5zM12 7h3v6h-3z",
  "align-bottom": "M2 17h16M5 3h3v11H5zM12 8h3v6h-3z",
  "distribute-across": "M3 3v14M17 3v14M8 6h4v8H8z",
  "distribute-down": "M3 3h14M3 17h14M6 8h8v4H6z",
};

/** @param {string} name */
export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const picture = document.createElementNS(namespace, "svg");
  const outline = picture.appendChild(document.createElementNS(namespace, "path"));
  picture.setAttribute("viewBox", "0 0 20 20");
  picture.setAttribute("aria-hidden", "true");
  outline.setAttribute("d", ICONS[name] ?? ICONS.file);
  return picture;
}

/** @param {string} name @param {string} label @param {() => unknown} action */
export const iconButton = (name, label, action) =>
  make(
    "button",
    { type: "button", class: "icon", title: label, "aria-label": label, onclick: () => action() },
    icon(name),
  );

/**
 * Puts an element over part of its parent, which stands for an area of that size.
 * @param {HTMLElement} element @param {import("./types.js").Box} box
 * @param {{width: number, height: number}} area
 */
export function position(element, box, area) {
  Object.assign(element.style, {
    left: `${(100 * box.x) / area.width}%`,
    top: `${(100 * box.y) / area.height}%`,
    width: `${(100 * box.width) / area.width}%`,
    height: `${(100 * box.height) / area.height}%`,
  });
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
