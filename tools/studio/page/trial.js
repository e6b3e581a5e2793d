// What a screen is drawn with besides the user's own values, and keeping a trial as a snapshot.
import { PANEL, fieldSections, selectedPlace, state, valuesAt, valuesOf } from "./state.js";

/** @typedef {import("./types.js").Section} Section */

/**
 * A made-up reading between the field's limits, rounded to about a hundredth of their distance.
 * @param {Section | undefined} field @param {number} share from 0 to 1
 */
export function readingAt(field, share) {
  const [low, high] = [Number(field?.effective?.min ?? 0), Number(field?.effective?.max ?? 100)];
  const decimals = Math.min(Math.max(2 - Math.floor(Math.log10(Math.abs(high - low) || 1)), 0), 15);
  return String(Number((low + (high - low) * share).toFixed(decimals)));
}

/** A wave from 0 to 1 that does not soon repeat. */
export const signalAt = (/** @type {number} */ step) =>
  0.5 + 0.3 * Math.sin(step / 7) + 0.12 * Math.sin(step / 2.3);

/**
 * A graph that has had no values shows a sample curve.
 * @returns {[string, string][]}
 */
export function madeUpValues() {
  const isTried = (/** @type {string} */ name) =>
    state.trial.values.some(([field]) => field === name);
  const isGraph = (/** @type {Section} */ { kind }) =>
    state.schema.fields.some((each) => each.kind === kind && each.plotsEarlierValues);
  return fieldSections()
    .filter(
      (field) =>
        isGraph(field) && !isTried(field.name) && !valuesOf(field, "follows").some(isTried),
    )
    .flatMap((field) =>
      Array.from(
        { length: PANEL.width },
        (_, step) =>
          /** @type {[string, string]} */ ([field.name, readingAt(field, signalAt(step))]),
      ),
    );
}

/** The lines and keys of the selected snapshot, as a trial has them. */
export function snapshotTrial() {
  if (state.selection?.kind !== "snapshot") return {};
  const given = (/** @type {string} */ key) => {
    const own = valuesAt(selectedPlace(), key);
    return own.length > 0 ? own : valuesAt({ ...selectedPlace(), name: "" }, key);
  };
  const values = given("set").flatMap((line) =>
    line.startsWith("{") ? jsonValues(line) : [/^\s*(.*?)\s*=(.*)$/s.exec(line)?.slice(1) ?? []],
  );
  return { values, keys: given("keys").map((keys) => [keys, 0]) };
}

/** @param {string} line */
function jsonValues(line) {
  try {
    return Object.entries(JSON.parse(line)).map(([name, value]) =>
      Array.isArray(value) ? [`${name}.items`, value.join("|")] : [name, String(value ?? "")],
    );
  } catch {
    return []; // cfa test says what is wrong with it
  }
}

/** The keys of a [snapshot] that shows what the trial does. Time is not kept. */
export function trialAsSnapshot() {
  const { screen, language, values, keys } = state.trial;
  const start = [language && `@language=${language}`, screen && `@screen=${screen}`];
  return {
    source: [state.selection?.target.replace(/.*\//, "") ?? ""],
    set: [...start.filter(Boolean), ...values.map(([name, value]) => `${name}=${value}`)],
    keys: keys.length > 0 ? [keys.map(([key]) => key).join("+")] : [],
  };
}
