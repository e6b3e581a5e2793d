// The middle of the page: the display, and the editor for the selected kind of asset.
import { button, card, div, fill, hint, iconButton, make, menu } from "../dom.js";
import { setKeys } from "../edits.js";
import { fontEditor } from "../editors/font.js";
import { screenMap } from "../editors/map.js";
import { pictureEditor } from "../editors/picture.js";
import { screenEditor } from "../editors/screen.js";
import { splashEditor } from "../editors/splash.js";
import { stringTable } from "../editors/strings.js";
import { videoEditor } from "../editors/video.js";
import { clamp } from "../gestures/drag.js";
import { magnify, watchZoomAndPan } from "../gestures/zoom.js";
import { changeView } from "../preview.js";
import { TAB } from "../server.js";
import { PANEL, change, state, whenChanged } from "../state.js";
import { problemList } from "./problems.js";
import { isWelcoming } from "./welcome.js";

function projectNote() {
  const text =
    "Set panel to the glass of your module, so that pictures come out the right way round. Every asset follows these settings, unless it has its own.";
  return { element: card("Project settings", hint(text)), update: () => {} };
}

/**
 * Each gets the layer over the display.
 * @type {Record<string, (layer: HTMLElement) => import("../types.js").Part>}
 */
const EDITORS = {
  project: projectNote,
  font: fontEditor,
  image: pictureEditor,
  screen: screenEditor,
  ui: screenEditor,
  splash: splashEditor,
  video: videoEditor,
};

/** @type {Record<string, string>} */
const PANEL_TITLES = { tfk: "Dark on white", yyk: "Dark on yellow", tml: "White on blue" };

/** The server's picture has this many of the module's pixels of glass on each side. */
const MARGIN = 2;
const PIXEL_MM = { width: 0.325, height: 0.35 };

/** @type {Record<string, (() => import("../types.js").Part) | undefined>} */
const WHOLE_VIEWS = { map: screenMap, strings: stringTable };

function tabs() {
  const titles = [
    ["", "Design"],
    ["map", "Map"],
    ["strings", "Translations"],
  ];
  const buttons = titles.map(([tab, title]) => button(title, () => change({ tab })));
  const element = div("tabs", ...buttons);
  const update = whenChanged(
    () => [state.tab, state.selection],
    () => {
      element.hidden = !["screen", "ui"].includes(state.selection?.kind ?? "");
      buttons[1].hidden = state.selection?.kind !== "ui";
      buttons.forEach((each, i) =>
        each.setAttribute("aria-pressed", String(titles[i][0] === state.tab)),
      );
    },
  );
  return { element, update };
}

function viewControls() {
  const panels = state.schema.panels.map(
    (name) =>
      /** @type {[string, string]} */ ([
        name,
        `${PANEL_TITLES[name] ?? ""} (${name.toUpperCase()})`,
      ]),
  );
  const panel = menu("Glass", panels, (name) => changeView({ panel: name }));
  const project = { file: "", kind: "project", name: "" };
  const adopter = button("Use it for the project", () =>
    setKeys(project, { panel: [state.view.panel] }),
  );
  adopter.title =
    "Convert the project's pictures for this glass. Until then, it is only a preview.";
  const shades = menu(
    "Grey levels",
    [
      ["32", "32 shades"],
      ["16", "16 shades"],
    ],
    (count) => changeView({ shades: Number(count) }),
  );
  const actual = make("input", { type: "checkbox", role: "switch" });
  actual.onchange = () => changeView({ isActualSize: actual.checked });
  const element = div(
    "group view",
    panel,
    adopter,
    shades,
    make("label", { class: "inline" }, actual, "Actual size"),
    iconButton("less", "Zoom out", () => magnify(state.magnification / 1.5)),
    iconButton("add", "Zoom in", () => magnify(state.magnification * 1.5)),
  );
  return {
    element,
    update: whenChanged(
      () => [state.view, state.project],
      () => {
        panel.value = state.view.panel;
        adopter.hidden = state.view.panel === state.project.panel;
      },
    ),
  };
}

function statusText() {
  if (state.isBuilding) {
    const task = state.tasks.find(({ owner }) => owner === TAB);
    if (!task) return "";
    return task.done > 0 ? `Converting… ${Math.round(100 * task.done)}%` : "Converting…";
  }
  if (state.build && state.build === state.goodBuild) return "";
  return state.picture ? "Out of date" : "There is no picture until the mistake is put right";
}

function display() {
  const image = make("img", { alt: "The display", draggable: false });
  const layer = div("layer");
  const status = make("p", { class: "badge", role: "status" });
  const glass = div("glass", image, layer);
  const viewport = div("viewport", glass);
  const element = div("display", div("bezel", viewport, status));
  watchZoomAndPan(viewport);
  new ResizeObserver(() => {
    const width = (state.picture?.width ?? PANEL.width) + 2 * MARGIN;
    const zoom = clamp(Math.round((glass.clientWidth * devicePixelRatio) / width), 2, 8);
    if (glass.clientWidth > 0 && zoom !== state.view.zoom) changeView({ zoom });
  }).observe(glass);

  const showPicture = whenChanged(
    () => [state.picture, state.view, state.magnification],
    () => {
      const { width, height } = state.picture ?? PANEL;
      const across = width + 2 * MARGIN;
      const down = (height * PIXEL_MM.height) / PIXEL_MM.width + 2 * MARGIN;
      glass.style.aspectRatio = `${across} / ${down}`;
      glass.style.width = state.view.isActualSize
        ? `${across * PIXEL_MM.width}mm`
        : `${100 * state.magnification}%`;
      const isMagnified = state.magnification > 1 && !state.view.isActualSize;
      viewport.classList.toggle("magnified", isMagnified);
      viewport.tabIndex = isMagnified ? 0 : -1;
      viewport.style.aspectRatio = isMagnified ? glass.style.aspectRatio : "";
      layer.style.inset = `${(100 * MARGIN) / down}% ${(100 * MARGIN) / across}%`;
      element.classList.toggle("actual", state.view.isActualSize);
      image.hidden = !state.picture;
      if (state.picture) image.src = state.picture.image;
    },
  );
  function update() {
    showPicture();
    const text = statusText();
    if (status.textContent !== text) status.textContent = text;
    element.classList.toggle("stale", Boolean(text));
  }
  return { element, layer, update };
}

export function stage() {
  const [view, shown, problems] = [viewControls(), display(), problemList()];
  const [editorPlace, tabBar] = [div("editor"), tabs()];
  const element = make(
    "main",
    { class: "stage" },
    div("group view", tabBar.element, view.element),
    shown.element,
    editorPlace,
    problems.element,
  );

  /** @type {import("../types.js").Part | undefined} */
  let editor;
  const chooseEditor = whenChanged(
    () => [state.selection?.kind, state.selection?.name, state.selection?.target, state.tab],
    () => {
      const layer = div("fill");
      fill(shown.layer, layer);
      editor = WHOLE_VIEWS[state.tab]?.() ?? EDITORS[state.selection?.kind ?? ""]?.(layer);
      fill(editorPlace, editor?.element);
    },
  );
  function update() {
    element.hidden = isWelcoming();
    view.element.hidden = shown.element.hidden =
      state.selection?.kind === "project" || state.tab !== "";
    chooseEditor();
    for (const part of [tabBar, view, shown, problems, editor]) part?.update();
  }
  return { element, update };
}
