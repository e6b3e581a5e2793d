// A map of an interface's screens, with the links between them.
import { div, fill, hint, make } from "../dom.js";
import { report } from "../panels/notices.js";
import { showScreen } from "../preview.js";
import { ask, oneAtATime } from "../server.js";
import { state, whenChanged } from "../state.js";

/** @typedef {{name: string, popup: boolean, actions: string[]}} Screen */

const CELL = { width: 216, height: 104 };
const CARD = { width: 168, height: 84 };

/** The screens that it leads to. Going back leads to no screen in particular. */
const targetsOf = (/** @type {Screen} */ screen) =>
  [...new Set(screen.actions.map((action) => action.replace(/^@popup=/, "")))].filter(
    (name) => name && !name.startsWith("@") && name !== screen.name,
  );

/**
 * Each column is one step further from the first screen. Those that only a program can reach start again at the left.
 * @param {Screen[]} screens
 */
function placeScreens(screens) {
  /** @type {Map<string, {x: number, y: number}>} */
  const places = new Map();
  /** @type {number[]} */
  const heights = [];
  const queue = /** @type {{screen: Screen, column: number}[]} */ ([]);
  function place(/** @type {Screen | undefined} */ screen, /** @type {number} */ column) {
    if (!screen || places.has(screen.name)) return;
    heights[column] = (heights[column] ?? 0) + 1;
    places.set(screen.name, { x: column * CELL.width, y: (heights[column] - 1) * CELL.height });
    queue.push({ screen, column });
  }
  for (const start of screens) {
    place(start, 0);
    for (let next; (next = queue.shift());)
      for (const name of targetsOf(next.screen))
        place(
          screens.find((each) => each.name === name),
          next.column + 1,
        );
  }
  return { places, width: heights.length * CELL.width, height: Math.max(...heights) * CELL.height };
}

/** @param {{x: number, y: number}} from @param {{x: number, y: number}} to */
function arrow(from, to) {
  const isOnward = to.x > from.x;
  const drop = CARD.height * (isOnward ? 0.4 : 0.7);
  const [x1, x2] = [from.x + (to.x < from.x ? 0 : CARD.width), to.x + (isOnward ? 0 : CARD.width)];
  const [y1, y2] = [from.y + drop, to.y + drop];
  const [leave, arrive] = [to.x < from.x ? -30 : 30, isOnward ? -30 : 30];
  const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
  const head = `m${arrive / 5} -4L${x2} ${y2}l${arrive / 5} 4`;
  path.setAttribute(
    "d",
    `M${x1} ${y1}C${x1 + leave} ${y1} ${x2 + arrive} ${y2} ${x2} ${y2}${head}`,
  );
  path.setAttribute("class", isOnward ? "onward" : "back");
  return path;
}

/** @param {Screen[]} screens @param {Record<string, {image: string}>} pictures */
function drawMap(screens, pictures) {
  const { places, width, height } = placeScreens(screens);
  const lines = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  lines.setAttribute("aria-hidden", "true");
  const cards = screens.map((screen) => {
    const from = places.get(screen.name) ?? { x: 0, y: 0 };
    const targets = targetsOf(screen);
    lines.append(...targets.map((name) => arrow(from, places.get(name) ?? from)));
    const title = targets.length > 0 ? `Leads to ${targets.join(", ")}` : "";
    const card = make(
      "button",
      {
        type: "button",
        title,
        "aria-label": `Screen ${screen.name}`,
        onclick: () => showScreen(screen.name),
      },
      make("img", { src: pictures[screen.name]?.image, alt: "" }),
      screen.popup ? `${screen.name} (popup)` : screen.name,
    );
    Object.assign(card.style, {
      left: `${from.x}px`,
      top: `${from.y}px`,
      width: `${CARD.width}px`,
      height: `${CARD.height}px`,
    });
    return card;
  });
  const map = div("map", lines, ...cards);
  Object.assign(map.style, { width: `${width}px`, height: `${height}px` });
  return map;
}

export function screenMap() {
  const place = div("scrolling");
  const load = oneAtATime(async () => {
    const build = state.goodBuild;
    if (!build) return;
    const { pictures } = await ask("screen-pictures", {
      build: build.id,
      ...state.view,
      zoom: 1,
      language: state.trial.language,
    });
    fill(place, drawMap(build.facts.screens, pictures));
  });
  const advice = hint(
    "Click a screen to edit it. To add a link, pick a screen beside a key in its settings, or beside an item of a list.",
  );
  return {
    element: div("whole-view", advice, place),
    update: whenChanged(
      () => [state.goodBuild],
      () => load().catch(report),
    ),
  };
}
