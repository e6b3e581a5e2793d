"use strict";

/* A control for each field of a screen. */

/** @typedef {(row: HTMLElement, scene: Scene, field: Field, redraw: () => void) => void} Control */

/** @param {HTMLElement} row @param {string[]} values @param {string[]} labels @param {string} chosen */
function addChoice(row, values, labels, chosen) {
  const select = add(row, "select");
  values.forEach((value, i) => (add(select, "option", labels[i]).value = value));
  add(select, "option", "(empty)").value = "";
  select.value = chosen;
  return select;
}

/** @param {HTMLInputElement | HTMLSelectElement} input @param {Scene} scene @param {Field} field @param {() => void} redraw */
function follow(input, scene, field, redraw) {
  input.name = field.name;
  input.oninput = input.onchange = () => {
    scene.set(field, input.value);
    redraw();
  };
}

/** @type {Control} */
function textControl(row, scene, field, redraw) {
  const input = add(row, "input");
  const status = add(row, "span", "", "warning");
  const phrases = add(row, "datalist");
  for (const phrase of scene.rows(field.layout, "phrases")) add(phrases, "option").value = scene.string(phrase.original);
  phrases.id = `phrases-${document.querySelectorAll("datalist").length}`;
  input.setAttribute("list", phrases.id);
  input.value = field.value;
  follow(input, scene, field, () => {
    const missing = scene.missingFrom(field);
    status.textContent = missing.length ? `Missing: ${missing.join(" ")}` : "";
    redraw();
  });
}

/** @type {Control} */
function barControl(row, scene, field, redraw) {
  const limits = scene.limits(field);
  const input = Object.assign(add(row, "input"), { type: "range", step: "any", min: Math.min(...limits), max: Math.max(...limits) });
  input.value = field.value.trim() || input.min;
  follow(input, scene, field, redraw);
}

/** @type {Control} */
function graphControl(row, scene, field, redraw) {
  const input = Object.assign(add(row, "input"), { name: field.name, placeholder: "samples, as in 3 8 5", value: field.value });
  input.oninput = () => {
    scene.set(field, "");
    for (const word of input.value.split(/[\s,]+/)) if (!Number.isNaN(parseNumber(word))) scene.set(field, word);
    redraw();
  };
  add(row, "button", "Make some up").onclick = (event) => {
    const [min, max] = scene.limits(field).map((limit, i) => (Number.isNaN(limit) ? 100 * i : limit));
    const wave = (/** @type {number} */ i) => 0.45 + 0.25 * Math.sin(i / 9) + 0.2 * Math.random();
    input.value = Array.from({ length: field.layout.width }, (_, i) => (min + (max - min) * wave(i)).toPrecision(3)).join(" ");
    input.oninput?.(event);
  };
}

/** @type {Control} */
function imageControl(row, scene, field, redraw) {
  const names = scene.rows(field.layout, "pictures").map((picture) => scene.string(picture.name));
  follow(addChoice(row, names, names, field.value), scene, field, redraw);
}

/** @type {Control} */
function videoControl(row, scene, field, redraw) {
  follow(addChoice(row, ["play", "pause"], ["play", "pause"], field.value), scene, field, redraw);
  let before = performance.now();
  window.setInterval(() => {
    const now = performance.now();
    if (field.value === "play") {
      field.playedMs += now - before;
      redraw();
    }
    before = now;
  }, 100);
}

/** @type {Control} */
function listControl(row, scene, field, redraw) {
  const choice = addChoice(row, field.items.map((_, i) => `${i}`), field.items.map((item, i) => `${i}: ${item}`), field.value);
  follow(choice, scene, field, redraw);
}

/** @param {Element} card @param {Glass} glass @param {Scene} scene */
function tryScreen(card, glass, scene) {
  const controls = [textControl, barControl, graphControl, imageControl, videoControl, listControl];
  const redraw = () => glass.show(scene.draw());
  const form = add(card, "div", "", "fields");
  for (const field of scene.fields) {
    const row = add(form, "label");
    add(row, "code", field.name);
    controls[field.layout.kind](row, scene, field, redraw);
  }
  const label = add(card, "label", " Outline the boxes");
  const outline = Object.assign(label.insertBefore(document.createElement("input"), label.firstChild), { type: "checkbox" });
  outline.onchange = () => {
    glass.outlines = outline.checked ? scene.fields.map((field) => field.layout) : [];
    glass.paint();
  };
  redraw();
}
