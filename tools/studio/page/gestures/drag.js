// Following the pointer during a drag.

/** A press that moves less than this many CSS pixels is a click. */
const CLICK_DISTANCE = 3;

/**
 * `move` gets the distance from the start, as a share of the size of `area`. `end` learns whether
 * the drag counts: it does not if nothing moved, or if Escape was pressed.
 * @param {PointerEvent} start @param {Element} area
 * @param {(across: number, down: number, event: PointerEvent) => void} move
 * @param {(isDone: boolean) => void} end
 */
export function followDrag(start, area, move, end) {
  const { width, height } = area.getBoundingClientRect();
  const stop = new AbortController();
  const listening = { signal: stop.signal, capture: true };
  let hasMoved = false;
  function finish(/** @type {boolean} */ isDone) {
    stop.abort();
    end(isDone);
  }
  function onMove(/** @type {PointerEvent} */ event) {
    const [across, down] = [event.clientX - start.clientX, event.clientY - start.clientY];
    hasMoved = hasMoved || Math.hypot(across, down) >= CLICK_DISTANCE;
    if (hasMoved) move(across / width, down / height, event);
  }
  addEventListener("pointermove", onMove, listening);
  addEventListener("pointerup", () => finish(hasMoved), listening);
  addEventListener("pointercancel", () => finish(false), listening);
  addEventListener("keydown", (event) => event.key === "Escape" && finish(false), listening);
}

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/**
 * The direction of each arrow key.
 * @type {Record<string, [number, number] | undefined>}
 */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/**
 * Where the pointer is, in the units of an element that stands for an area of that size.
 * @param {MouseEvent} event @param {Element} element @param {{width: number, height: number}} area
 */
export function pointOn(event, element, area) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [
    ((event.clientX - left) / width) * area.width,
    ((event.clientY - top) / height) * area.height,
  ];
}
