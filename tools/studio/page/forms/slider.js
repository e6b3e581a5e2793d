// A slider for a number. It is for the mouse: the keyboard uses the box beside it.
import { make } from "../dom.js";
import { newGesture } from "../edits.js";
import { clamp } from "../gestures/drag.js";
import { state } from "../state.js";

const STEPS = 200;

/** Limits can be far wider than what is useful. A typed number may still go beyond this. */
const MOST_SLID = 1000;

/**
 * Returns the power that puts the useful values in the slider's middle: the default, if it is
 * between the limits, and otherwise the low end of a wide range.
 * @param {number} low @param {number} high @param {number} usual
 */
function curveFor(low, high, usual) {
  if (usual > low && usual < high) return Math.log((usual - low) / (high - low)) / Math.log(0.5);
  return high - low > 255 ? 3 : 1;
}

/** @param {import("../types.js").Option} option @param {import("./controls.js").Setter} set */
export function slider(option, set) {
  const usual = Number(option.default || NaN);
  const { low } = option;
  const usualHigh = Math.min(
    option.high,
    MOST_SLID,
    usual > Math.max(low, 0) ? usual * 10 : Infinity,
  );
  function scale() {
    const high =
      (option.topic === "Time" && option.hint === "SECONDS" && state.videoSeconds) || usualHigh;
    return { high, power: curveFor(low, high, usual) };
  }
  const element = make("input", { type: "range", max: STEPS, tabIndex: -1, "aria-hidden": true });
  let gesture = newGesture();
  let isHeld = false;
  element.onpointerdown = () => {
    gesture = newGesture();
    isHeld = true;
  };
  element.onpointerup = element.onpointercancel = () => (isHeld = false);
  element.oninput = () => {
    const { high, power } = scale();
    const value = low + (high - low) * (Number(element.value) / STEPS) ** power;
    const isWhole = option.type === "integer" || option.hint === "PX" || value >= 10;
    set([String(clamp(Number(value.toFixed(isWhole ? 0 : 2)), low, high))], { gesture });
  };
  function show(/** @type {number} */ value) {
    const { high, power } = scale();
    const share = clamp((value - low) / (high - low), 0, 1) || 0;
    if (!isHeld) element.value = String(STEPS * share ** (1 / power));
  }
  return { element, show };
}
