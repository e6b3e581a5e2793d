// A glyph's pixels, to paint with the mouse or the keyboard.
import { make } from "../dom.js";
import { ARROWS } from "../gestures/drag.js";

/** @typedef {{width: number, height: number, advance: number, fullInk: number, pixels: number[]}} Glyph */

/**
 * The pixels on a straight line, without its first. A quick pointer reports only a few of them.
 * @param {number} from @param {number} to @param {number} width
 */
function pixelsBetween(from, to, width) {
  const [x, y] = [from % width, Math.floor(from / width)];
  const [across, down] = [(to % width) - x, Math.floor(to / width) - y];
  const steps = Math.max(Math.abs(across), Math.abs(down));
  return Array.from({ length: steps }, (_, i) => {
    const share = (i + 1) / steps;
    return (y + Math.round(down * share)) * width + x + Math.round(across * share);
  });
}

/**
 * It changes `glyph.pixels`.
 * @param {Glyph} glyph @param {() => number} brush @param {() => void} onChange
 */
export function pixelGrid(glyph, brush, onChange) {
  const cells = glyph.pixels.map((_, i) => {
    const label = `Column ${(i % glyph.width) + 1}, row ${Math.floor(i / glyph.width) + 1}`;
    return make("button", { type: "button", "aria-label": label, tabIndex: i === 0 ? 0 : -1 });
  });
  const element = make("div", { class: "pixels", role: "group", "aria-label": "Pixels" }, ...cells);
  element.style.setProperty("--columns", String(glyph.width));
  element.style.setProperty("--rows", String(glyph.height));
  /**
   * The pixels from before each stroke, and from before each undo.
   * @type {Record<string, number[][]>}
   */
  const history = { undo: [], redo: [] };
  /** @type {{ink: number, last: number} | null} */
  let stroke = null;

  function show(/** @type {number} */ i) {
    cells[i].style.setProperty("--ink", String(glyph.pixels[i] / glyph.fullInk));
    cells[i].classList.toggle("beyond", i % glyph.width >= glyph.advance);
    cells[i].setAttribute("aria-pressed", String(glyph.pixels[i] > 0));
  }
  const update = () => cells.forEach((_, i) => show(i));
  function paint(/** @type {number[]} */ positions, /** @type {number} */ ink) {
    for (const i of positions) {
      glyph.pixels[i] = ink;
      show(i);
    }
    onChange();
  }
  // A stroke that starts on a pixel with the brush's own ink erases.
  function startStroke(/** @type {number} */ i) {
    history.undo.push([...glyph.pixels]);
    history.redo = [];
    stroke = { ink: glyph.pixels[i] === brush() ? 0 : brush(), last: i };
    paint([i], stroke.ink);
  }
  function continueStroke(/** @type {PointerEvent} */ event, /** @type {number} */ i) {
    if (event.buttons !== 1) stroke = null;
    if (!stroke) return;
    paint(pixelsBetween(stroke.last, i, glyph.width), stroke.ink);
    stroke.last = i;
  }
  function step(/** @type {"undo" | "redo"} */ direction) {
    const pixels = history[direction].pop();
    if (!pixels) return;
    history[direction === "undo" ? "redo" : "undo"].push(glyph.pixels);
    glyph.pixels = pixels;
    update();
    onChange();
  }
  cells.forEach((cell, i) => {
    cell.onpointerdown = () => startStroke(i);
    cell.onpointerenter = (event) => continueStroke(event, i);
    cell.onpointerup = () => (stroke = null);
    cell.onclick = (event) => event.detail === 0 && startStroke(i);
    cell.onkeydown = (event) => {
      const direction = ARROWS[event.key];
      if (!direction) return;
      event.preventDefault();
      cells[i + direction[0] + direction[1] * glyph.width]?.focus();
    };
  });
  update();
  return { element, update, step };
}
