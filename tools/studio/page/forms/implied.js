// Keys that must change along with the one that the user changes, so that the result is as meant.
import { areSame } from "../pending.js";
import { splitLink } from "./references.js";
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
 * An item's link follows it when it is retyped, and goes with it.
 * @param {Place} place @param {string[]} items @returns {Record<string, string[]>}
 */
function linksAfter(place, items) {
  const [before, links] = [valuesAt(place, "item"), valuesAt(place, "on-item")];
  const [gone, added] = [
    before.filter((each) => !items.includes(each)),
    items.filter((each) => !before.includes(each)),
  ];
  const mended = links.flatMap((link) => {
    const [item, action] = splitLink(link);
    if (!gone.includes(item)) return [link];
    return gone.length === added.length ? [`${added[gone.indexOf(item)]} -> ${action}`] : [];
  });
  return areSame(links, mended) ? {} : { "on-item": mended };
}

/**
 * @param {Place} place @param {{key: string, refersTo?: string}} option @param {string[]} values
 * @returns {Record<string, string[]>}
 */
export function impliedKeys(place, { key, refersTo }, values) {
  if (place.file && key === "item") return linksAfter(place, values);
  if (values.length === 0) return place.file && key === "next" ? { "next-after": [] } : {};
  const hasNoTime = place.file && key === "next" && valuesAt(place, "next-after").length === 0;
  if (hasNoTime) return { "next-after": ["30"] };
  const firstValue = state.schema.fields.find(({ kind }) => kind === place.kind)?.start.keys.value;
  if (refersTo === "field" && firstValue && areSame(valuesAt(place, "value"), firstValue))
    return { value: [] };
  const addsCharacters =
    !place.file && place.kind === "font" && key !== "range" && CHOOSING_KEYS.includes(key);
  const hasDefaultSet = !CHOOSING_KEYS.some((each) => hasKey(place, each));
  const hasLetters = !state.build || state.goodBuild?.characters?.includes("A");
  return addsCharacters && hasDefaultSet && hasLetters ? { range: ["ascii"] } : {};
}
