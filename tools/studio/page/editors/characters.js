// A grid of the source font's characters and icons. A click chooses one, and adds it to the font.
import { button, div, fill, hint, make } from "../dom.js";
import { setKeys } from "../edits.js";
import { impliedKeys } from "../forms/implied.js";
import { notify } from "../panels/notices.js";
import { ask } from "../server.js";
import { selectedPlace, state, valuesAt, whenChanged } from "../state.js";

/** @typedef {{character: string, icon: string, image: string}} Tile */

/** @param {string} key */
const given = (key) => valuesAt(selectedPlace(), key);

/** @param {Tile} tile */
const isIncluded = ({ character }) => Boolean(state.goodBuild?.characters?.includes(character));

/**
 * Whether the font's settings name it by itself, and not as part of a set.
 * @param {Tile} tile
 */
const isListed = ({ character, icon }) =>
  given("icon").includes(icon) || given("chars").join("").includes(character);

/** @param {Tile} tile */
function add({ character, icon }) {
  const key = icon ? "icon" : "chars";
  const values = icon ? [...given("icon"), icon] : [given("chars").join("") + character];
  const keys = { [key]: values, ...impliedKeys(selectedPlace(), { key }, values) };
  // The format has no gaps, so one high code would make the file very large.
  if ((character.codePointAt(0) ?? 0) > 0xff && given("compact").length === 0)
    keys.compact = ["yes"];
  setKeys(selectedPlace(), keys);
}

/** The first set would replace the default one. High codes need the compact form, as in add(). */
function addRange(/** @type {string} */ name) {
  const range = [...new Set([...(given("range").length > 0 ? given("range") : ["ascii"]), name])];
  setKeys(selectedPlace(), given("compact").length > 0 ? { range } : { range, compact: ["yes"] });
}

/** @param {Tile} tile */
function remove(tile) {
  const { character, icon } = tile;
  if (!character) return;
  if (given("icon").includes(icon)) {
    setKeys(selectedPlace(), { icon: given("icon").filter((each) => each !== icon) });
  } else if (isListed(tile)) {
    const chars = given("chars").map((line) => line.replaceAll(character, ""));
    setKeys(selectedPlace(), { chars: chars.filter(Boolean) });
  } else if (isIncluded(tile)) {
    notify(
      `${icon || character} comes with a whole set of characters. To leave it out, change range, under More settings.`,
    );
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
  const offer = div("stack");
  const more = Object.assign(
    button("Show more", () => load(tiles.length)),
    { hidden: true },
  );
  /** @type {{tile: Tile, element: HTMLElement}[]} */
  let tiles = [];
  let latestLoad = 0;

  function tileButton(/** @type {Tile} */ tile) {
    const code = tile.character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    const name = tile.icon || tile.character.trim() || `U+${code}`;
    function onclick() {
      onPoint(tile.character);
      if (!isIncluded(tile) && !isListed(tile)) add(tile);
    }
    return make(
      "button",
      { type: "button", title: name, onclick },
      make("img", { src: tile.image, alt: tile.icon ? "" : name }),
      tile.icon && make("small", {}, tile.icon),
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
    const range =
      request.search.length > 2 &&
      state.schema.ranges.find((name) => name.startsWith(request.search.toLowerCase()));
    grid.classList.toggle(
      "named",
      tiles.some(({ tile }) => tile.icon),
    );
    fill(
      offer,
      range
        ? button(`Add all of ${range}`, () => addRange(range))
        : tiles.length === 0 && request.search && hint("The font has no such character or icon."),
    );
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
  const advice = hint(
    "The marked ones are in the font. Click another to add it, or a marked one to choose it for the buttons above.",
  );
  return {
    element: div("stack", advice, search, offer, grid, more),
    remove: (/** @type {string} */ character) =>
      remove(
        tiles.find(({ tile }) => tile.character === character)?.tile ?? {
          character,
          icon: "",
          image: "",
        },
      ),
    update: () => updates.forEach((update) => update()),
  };
}
