// Magnifying the display, with the buttons or Ctrl and the wheel, and moving it with the middle button.
import { change, state } from "../state.js";
import { clamp, followDrag } from "./drag.js";

const MAGNIFICATION_MAX = 8;

/**
 * The point under the pointer stays where it is, or without one the middle of the view.
 * @param {number} wanted @param {MouseEvent} [pointer]
 */
export function magnify(wanted, pointer) {
  const viewport = document.querySelector(".viewport");
  if (!viewport) return;
  const bounds = viewport.getBoundingClientRect();
  const [x, y] = pointer
    ? [pointer.clientX - bounds.left, pointer.clientY - bounds.top]
    : [bounds.width / 2, bounds.height / 2];
  const magnification = wanted < 1.02 ? 1 : clamp(wanted, 1, MAGNIFICATION_MAX);
  const growth = magnification / state.magnification;
  const [left, top] = [
    (viewport.scrollLeft + x) * growth - x,
    (viewport.scrollTop + y) * growth - y,
  ];
  change({ magnification });
  viewport.scrollTo(left, top);
}

/** @param {HTMLElement} viewport */
export function watchZoomAndPan(viewport) {
  function onWheel(/** @type {WheelEvent} */ event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    magnify(state.magnification * Math.exp(-clamp(event.deltaY, -40, 40) / 150), event);
  }
  viewport.addEventListener("wheel", onWheel, { passive: false });
  viewport.addEventListener("pointerdown", (press) => {
    if (press.button !== 1) return;
    press.preventDefault();
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = viewport;
    followDrag(
      press,
      viewport,
      (across, down) =>
        viewport.scrollTo(scrollLeft - across * clientWidth, scrollTop - down * clientHeight),
      () => {},
    );
  });
}
