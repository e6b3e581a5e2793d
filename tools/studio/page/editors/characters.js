// A grid of the source font's characters and icons. A click adds one to the font, or takes it out.
import { button, div, hint, make } from "../dom.js";
import { setKeys } from "../edits.js";
import { notify, report } from "../panels/notices.js";
import { ask, inOrder } from "../server.js";
import { sectionAt, selectedPlace, state, valuesOf, whenChanged } from "../state.js";

/** @typedef {{character: string, icon: string, image: string}} Tile */

/** Any of these keys replaces the default set of characters. */
const CHOOSING_KEYS = ["range", "chars", "text", "icon", "map"];

/** @param {string} key */
const given = (key) => valuesOf(sectionAt(selectedPlace()), key);

/** @param {Tile} tile */
const isIncluded = ({ character }) => Boolean(state.goodBuild?.characters?.includes(character));

/** @param {Tile} tile */
function keysToAdd({ character, icon }) {
  /** @type {Record<string, string[]>} */
  const keys = icon
    ? { icon: [...given("icon"), icon] }
    : { chars: [given("chars").join("") + character] };
  const hasDefaultSet = CHOOSING_KEYS.every((key) => given(key).length === 0);
  if (hasDefaultSet && state.goodBuild?.characters?.includes("A")) keys.range = ["ascii"];
  // The format has no gaps, so one high code would make the file very large.
  if ((character.codePointAt(0) ?? 0) > 0xff && given("compact").length === 0)
    keys.compact = ["yes"];
  return keys;
}

/** @param {Tile} tile */
async function toggle(tile) {
  const { character, icon } = tile;
  const chars = given("chars").join("");
  const place = selectedPlace();
  if (given("icon").includes(icon)) {
    await setKeys(place, { icon: given("icon").filter((each) => each !== icon) });
  } else if (chars.includes(character)) {
    await setKeys(place, { chars: [chars.split(character).join("")].filter(Boolean) });
  } else if (isIncluded(tile)) {
    notify(
      `${icon || character} comes with a whole set of characters. To leave it out, change range, under More settings.`,
    );
  } else {
    await setKeys(place, keysToAdd(tile));
  }
}

/** @param {(character: string) => void} onPoint hears of the character that was last clicked */
export function characterGrid(onPoint) {
  const search = make("input", {
    type: "search",
    "aria-label": "Find a character",
    placeholder: "Type a character, or an icon's name",
  });
  const grid = make("div", {
    class: "tiles",
    role: "group",
    "aria-label": "Characters of the font",
  });
  const more = Object.assign(
    button("Show more", () => load(tiles.length)),
    { hidden: true },
  );
  /** @type {{tile: Tile, element: HTMLElement}[]} */
  let tiles = [];
  let latestLoad = 0;
  const toggleInOrder = inOrder(toggle);

  function tileButton(/** @type {Tile} */ tile) {
    const code = tile.character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    const name = tile.icon || tile.character.trim() || `U+${code}`;
    function onclick() {
      onPoint(tile.character);
      toggleInOrder(tile).catch(report);
    }
    return make(
      "button",
      { type: "button", title: name, onclick },
      make("img", { src: tile.image, alt: name }),
    );
  }
  function markIncluded() {
    for (const { tile, element } of tiles)
      element.setAttribute("aria-pressed", String(isIncluded(tile)));
  }
  async function load(first = 0) {
    const number = ++latestLoad;
    const request = { target: state.selection?.target, search: search.value.trim(), first };
    // A source that cannot be opened has its message beside its setting.
    const page = await ask("characters", request).catch(() => ({ characters: [], total: 0 }));
    if (number !== latestLoad) return;
    const added = page.characters.map((/** @type {Tile} */ tile) => ({
      tile,
      element: tileButton(tile),
    }));
    tiles = [...tiles.slice(0, first), ...added];
    grid.replaceChildren(...tiles.map(({ element }) => element));
    more.hidden = tiles.length >= page.total;
    markIncluded();
  }
  search.oninput = () => load();

  const updates = [
    whenChanged(
      () => [state.build?.inputs],
      () => state.build && load(),
    ),
    whenChanged(() => [state.goodBuild], markIncluded),
  ];
  const advice = hint("The marked ones are in the font. Click another to add it.");
  return {
    element: div("stack", advice, search, grid, more),
    update: () => updates.forEach((update) => update()),
  };
}
