// The editor of a picture: its source, with the part that is used.
import { button, card, div, fill, hint, make, position } from "../dom.js";
import { newGesture, setKeys } from "../edits.js";
import { HANDLES, adjustBox, boxBetween, formatBox, parseBox } from "../gestures/box.js";
import { followDrag, pointOn } from "../gestures/drag.js";
import { putOnScreen } from "../panels/asset_actions.js";
import { report } from "../panels/notices.js";
import { ask, oneAtATime } from "../server.js";
import { selectedPlace, state, valuesAt, whenChanged } from "../state.js";

/** @typedef {import("../types.js").Box} Box */

const savedCrop = () => parseBox(valuesAt(selectedPlace(), "crop")[0]);

/** @param {string} key */
const numbersOf = (key) => (valuesAt(selectedPlace(), key)[0] ?? "0").split(/[,x]/).map(Number);

/**
 * Cuts the source into tiles by a number of columns and rows, and draws them over it.
 * @param {() => {width: number, height: number}} sizeOf the source
 */
function spriteGrid(sizeOf) {
  const TILES_SHOWN_MAX = 2000;
  const lines = div("sprite-grid");
  const [columns, rows] = ["Columns", "Rows"].map(() =>
    make("input", { type: "number", min: 1, class: "number" }),
  );
  const spacing = () => ({ gap: numbersOf("tile-gap")[0], margin: numbersOf("tile-margin")[0] });
  columns.onchange = rows.onchange = () => {
    const [{ gap, margin }, { width, height }] = [spacing(), sizeOf()];
    const side = (/** @type {number} */ whole, /** @type {HTMLInputElement} */ count) =>
      Math.max(Math.floor((whole - 2 * margin + gap) / (count.valueAsNumber || 1)) - gap, 1);
    const isWhole = columns.valueAsNumber * rows.valueAsNumber === 1;
    setKeys(selectedPlace(), {
      tiles: isWhole ? [] : [`${side(width, columns)}x${side(height, rows)}`],
    });
  };
  function update() {
    const [{ gap, margin }, size, [width, height]] = [spacing(), sizeOf(), numbersOf("tiles")];
    const count = (/** @type {number} */ whole, /** @type {number} */ side) =>
      side > 0 ? Math.max(Math.floor((whole - 2 * margin + gap) / (side + gap)), 1) : 1;
    const [across, down] = [count(size.width, width), count(size.height, height)];
    for (const [input, value] of /** @type {const} */ ([
      [columns, across],
      [rows, down],
    ]))
      if (input !== document.activeElement) input.valueAsNumber = value;
    const tiles = Array.from(
      { length: height > 0 ? Math.min(across * down, TILES_SHOWN_MAX) : 0 },
      (_, i) => {
        const tile = div("");
        position(
          tile,
          {
            x: margin + (i % across) * (width + gap),
            y: margin + Math.floor(i / across) * (height + gap),
            width,
            height,
          },
          size,
        );
        return tile;
      },
    );
    fill(lines, ...tiles);
  }
  const label = (/** @type {string} */ text, /** @type {HTMLElement} */ input) =>
    make("label", { class: "inline" }, text, input);
  return {
    lines,
    update,
    element: div(
      "group",
      "Cut a sprite sheet into",
      label("Columns", columns),
      label("Rows", rows),
    ),
  };
}

export function pictureEditor() {
  const image = make("img", { alt: "The source picture", draggable: false });
  const crop = div(
    "crop selected",
    ...HANDLES.map((handle) => make("span", { class: "handle", "data-handle": handle })),
  );
  const grid = spriteGrid(() => size);
  const frame = make("div", { class: "source", hidden: true }, image, grid.lines, crop);
  const advice = hint("");
  const whole = button(
    "Use the whole picture",
    () => setKeys(selectedPlace(), { crop: [] }),
    "quiet corner",
  );
  let size = { width: 1, height: 1 };
  let isDragging = false;

  function showCrop(box = savedCrop()) {
    crop.hidden = whole.hidden = !box;
    if (box) position(crop, box, size);
    if (!isDragging) grid.update();
  }

  frame.onpointerdown = (press) => {
    const from = pointOn(press, frame, size);
    const grabbed = crop.contains(/** @type {Node} */ (press.target)) ? savedCrop() : null;
    const handle = /** @type {HTMLElement} */ (press.target).dataset.handle ?? "";
    let box = boxBetween(from, from, size);
    function move(/** @type {number} */ across, /** @type {number} */ down) {
      const [x, y] = [across * size.width, down * size.height];
      box = grabbed
        ? adjustBox(grabbed, handle, [x, y], size).box
        : boxBetween(from, [from[0] + x, from[1] + y], size);
      showCrop(box);
    }
    isDragging = true;
    const place = selectedPlace();
    const gesture = newGesture([place], "crop");
    followDrag(press, frame, move, (isDone) => {
      if (isDone && box.width > 0 && box.height > 0)
        setKeys(place, { crop: [formatBox(box)] }, { gesture });
      isDragging = false;
      showCrop();
    });
  };

  const loadSource = oneAtATime(async () => {
    try {
      const source = await ask("source-picture", { target: state.selection?.target });
      size = source;
      image.src = source.image;
      frame.style.setProperty("--aspect", String(size.width / size.height));
      frame.hidden = false;
      advice.textContent = `${size.width} × ${size.height} pixels. Drag across it to use only a part.`;
      if (!isDragging) showCrop();
    } catch {
      frame.hidden = true;
      advice.textContent = "The source cannot be shown.";
    }
  });
  // Decoding a whole photograph is slow, so it is done again only when the file has changed.
  const updates = [
    whenChanged(
      () => [state.build?.inputs],
      () => state.build && loadSource(),
    ),
    whenChanged(
      () => [state.project, state.pending],
      () => isDragging || showCrop(),
    ),
  ];
  return {
    element: card(
      "Source",
      whole,
      advice,
      frame,
      grid.element,
      button("Put it on a screen…", () => putOnScreen().catch(report)),
    ),
    update: () => updates.forEach((update) => update()),
  };
}
