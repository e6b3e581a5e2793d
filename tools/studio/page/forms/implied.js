// Keys that must change along with the one that the user changes, so that the result is as meant.
import { areSame } from "../pending.js";
import { state, valuesAt } from "../state.js";

/** @typedef {import("../types.js").Place} Place */

/** Any of these keys replaces a font's default set of characters. */
const CHOOSING_KEYS = ["range", "chars", "text", "icon", "map"];

/** @param {Place} place @param {string} key */
function hasKey(place, key) {
  const defaults = [
    { ...place, name: "" },
    { file: "", kind: "project", name: "" },
  ];
  return [place, ...defaults].some((each) => valuesAt(each, key).length > 0);
}

/**
 * @param {Place} place @param {{key: string, namesField?: boolean}} option @param {string[]} values
 * @returns {Record<string, string[]>}
 */
export function impliedKeys(place, { key, namesField }, values) {
  if (values.length === 0) return {};
  const firstValue = state.schema.fields.find(({ kind }) => kind === place.kind)?.start.keys.value;
  if (namesField && firstValue && areSame(valuesAt(place, "value"), firstValue))
    return { value: [] };
  const addsCharacters =
    !place.file && place.kind === "font" && key !== "range" && CHOOSING_KEYS.includes(key);
  const hasDefaultSet = !CHOOSING_KEYS.some((each) => hasKey(place, each));
  const hasLetters = !state.build || state.goodBuild?.characters?.includes("A");
  return addsCharacters && hasDefaultSet && hasLetters ? { range: ["ascii"] } : {};
}
