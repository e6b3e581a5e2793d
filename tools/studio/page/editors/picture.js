// The editor of a picture: its source, with the part that is used.
import { button, card, div, hint, make, position } from "../dom.js";
import { newGesture, setKeys } from "../edits.js";
import { HANDLES, adjustBox, formatBox, parseBox } from "../gestures/box.js";
import { clamp, followDrag } from "../gestures/drag.js";
import { ask, oneAtATime } from "../server.js";
import { selectedPlace, state, valuesAt, whenChanged } from "../state.js";

/** @typedef {import("../types.js").Box} Box */

const savedCrop = () => parseBox(valuesAt(selectedPlace(), "crop")[0]);

/**
 * The box between two points.
 * @param {number[]} from @param {number[]} to @param {{width: number, height: number}} area
 */
function boxBetween(from, to, area) {
  const [left, right] = [from[0], to[0]]
    .map((x) => clamp(Math.round(x), 0, area.width))
    .sort((a, b) => a - b);
  const [top, bottom] = [from[1], to[1]]
    .map((y) => clamp(Math.round(y), 0, area.height))
    .sort((a, b) => a - b);
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function pictureEditor() {
  const image = make("img", { alt: "The source picture", draggable: false });
  const crop = div(
    "crop selected",
    ...HANDLES.map((handle) => make("span", { class: "handle", "data-handle": handle })),
  );
  const frame = make("div", { class: "source", hidden: true }, image, crop);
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
  }

  frame.onpointerdown = (press) => {
    const bounds = frame.getBoundingClientRect();
    const from = [
      ((press.clientX - bounds.left) / bounds.width) * size.width,
      ((press.clientY - bounds.top) / bounds.height) * size.height,
    ];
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
    element: card("Source", whole, advice, frame),
    update: () => updates.forEach((update) => update()),
  };
}
