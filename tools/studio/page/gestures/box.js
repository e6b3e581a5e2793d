// The geometry of moving and resizing a box, with snapping.
import { clamp } from "./drag.js";

/** @typedef {import("../types.js").Box} Box */

/** A handle's name says which edges it moves, as on a compass. The empty name moves them all. */
export const HANDLES = ["n", "e", "s", "w", "ne", "se", "sw", "nw"];

const SNAP_PIXELS = 1.5;

/** @param {string | undefined} text @returns {Box | null} */
export function parseBox(text) {
  const numbers = (text ?? "").split(/[,x]/).map(Number);
  const [x, y, width, height] = numbers;
  return numbers.length === 4 && numbers.every(Number.isInteger) ? { x, y, width, height } : null;
}

/** @param {Box} box */
export const formatBox = ({ x, y, width, height }) => `${x},${y},${width},${height}`;

/**
 * Changes one axis. Returns the new start and length, and the line that it snapped to.
 * @param {{start: number, length: number, limit: number, lines: number[]}} axis
 * @param {number} distance @param {boolean} movesStart @param {boolean} movesEnd
 */
function adjustAxis({ start, length, limit, lines }, distance, movesStart, movesEnd) {
  // A sideways drag must not make the box jump up or down to a line nearby.
  const targets = Math.abs(distance) < 1 ? [] : lines;
  const end = start + length;
  const edges = [...(movesStart ? [start] : []), ...(movesEnd ? [end] : [])];
  const [nearest] = edges
    .flatMap((edge) => targets.map((line) => ({ line, gap: line - edge - distance })))
    .filter(({ gap }) => Math.abs(gap) <= SNAP_PIXELS)
    .sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap));
  const least = movesStart ? -start : 1 - length;
  const most = movesEnd ? limit - end : length - 1;
  const moved = clamp(Math.round(distance + (nearest?.gap ?? 0)), least, most);
  const newStart = movesStart ? start + moved : start;
  return {
    start: newStart,
    length: (movesEnd ? end + moved : end) - newStart,
    line: nearest?.line,
  };
}

/**
 * The box stays inside `area`, and snaps to the edges of `others`.
 * @param {Box} box @param {string} handle @param {[number, number]} distance in pixels
 * @param {{width: number, height: number}} area @param {Box[]} others
 */
export function adjustBox(box, handle, [across, down], area, others = []) {
  const moves = (/** @type {string} */ edge) => !handle || handle.includes(edge);
  const columns = others.flatMap(({ x, width }) => [x, x + width]);
  const rows = others.flatMap(({ y, height }) => [y, y + height]);
  const xAxis = { start: box.x, length: box.width, limit: area.width, lines: columns };
  const yAxis = { start: box.y, length: box.height, limit: area.height, lines: rows };
  const x = adjustAxis(xAxis, across, moves("w"), moves("e"));
  const y = adjustAxis(yAxis, down, moves("n"), moves("s"));
  return {
    box: { x: x.start, y: y.start, width: x.length, height: y.length },
    guides: { x: x.line, y: y.line },
  };
}

/** @param {Box} a @param {Box} b */
export const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** The smallest box around all of these. */
export function boundsOf(/** @type {Box[]} */ boxes) {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  return {
    x,
    y,
    width: right - x,
    height: Math.max(...boxes.map((box) => box.y + box.height)) - y,
  };
}

/**
 * Moves the boxes as one, as adjustBox() moves their bounds. A handle resizes each by itself.
 * @param {Box[]} boxes @param {string} handle @param {[number, number]} distance
 * @param {{width: number, height: number}} area @param {Box[]} others
 */
export function adjustBoxes(boxes, handle, distance, area, others = []) {
  const bounds = boundsOf(boxes);
  const { box: moved, guides } = adjustBox(bounds, handle, distance, area, others);
  const adjust = (/** @type {Box} */ box) =>
    handle
      ? adjustBox(box, handle, distance, area, others).box
      : { ...box, x: box.x + moved.x - bounds.x, y: box.y + moved.y - bounds.y };
  return { boxes: boxes.map(adjust), guides };
}

/**
 * The box between two points.
 * @param {number[]} from @param {number[]} to @param {{width: number, height: number}} area
 */
export function boxBetween(from, to, area) {
  const [left, right] = [from[0], to[0]]
    .map((x) => clamp(Math.round(x), 0, area.width))
    .sort((a, b) => a - b);
  const [top, bottom] = [from[1], to[1]]
    .map((y) => clamp(Math.round(y), 0, area.height))
    .sort((a, b) => a - b);
  return { x: left, y: top, width: right - left, height: bottom - top };
}
