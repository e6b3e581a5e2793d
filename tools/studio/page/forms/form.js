// A section's settings. Everything about a key comes from its row in an option table.
import { capitalised, div, fill, iconButton, make } from "../dom.js";
import { setKeys, setKeysOfEach } from "../edits.js";
import { asSentence } from "../panels/notices.js";
import { areSame } from "../pending.js";
import { change, diagnosticsAt, state, valuesAt, whenChanged } from "../state.js";
import { controlFor } from "./controls.js";
import { impliedKeys } from "./implied.js";

/** @typedef {import("../types.js").Option} Option */
/** @typedef {import("../types.js").Place} Place */

let rowCount = 0;

/** A message that came or went would move the slider from under the pointer. */
const isOnSlider = () => Boolean(document.querySelector(".form [type=range]:is(:hover, :active)"));

/** @param {{message: string, isMistake: boolean}} diagnostic */
const message = ({ message, isMistake }) =>
  make("p", { class: isMistake ? "mistake" : "warning" }, asSentence(message));

/**
 * @param {Place[]} places each gets the same values @param {Option} option
 * @param {() => Record<string, string> | undefined} effective
 */
function settingRow(places, option, effective) {
  const [place] = places;
  const { key } = option;
  const id = `setting-${++rowCount}`;
  /** @type {import("./controls.js").Setter} */
  const set = (values, how) =>
    setKeysOfEach(
      places.map((each) => [each, { [key]: values, ...impliedKeys(each, option, values) }]),
      how,
    );
  const control = controlFor(option, place, set);
  control.input.id = id;
  control.input.setAttribute("aria-describedby", `${id}-messages ${id}-help`);
  const help = capitalised(option.help);
  const reset = iconButton("undo", "Use the default", () => set([]));
  const messages = make("div", { id: `${id}-messages`, class: "messages" });
  const label = make(
    "label",
    { htmlFor: id, title: help },
    option.label,
    " ",
    make("small", {}, key),
  );
  if (place.file && place.file !== state.layout?.file) label.append(make("em", {}, " shared"));
  const helpText = make("p", { id: `${id}-help`, class: "hint help" }, help);
  const element = div(
    "setting",
    label,
    div("control", ...control.elements),
    reset,
    messages,
    helpText,
  );

  const isMixed = () => places.some((each) => !areSame(valuesAt(each, key), valuesAt(place, key)));
  const values = () => (isMixed() ? [] : valuesAt(place, key));
  function inherited() {
    if (isMixed()) return "mixed";
    return values().length > 0 ? option.default : (effective()?.[key] ?? option.default);
  }
  const showValues = whenChanged(
    () => [JSON.stringify(values()), inherited(), control.choices?.()],
    () => {
      control.show(values(), inherited());
      element.classList.toggle("given", values().length > 0);
      reset.disabled = (values().length === 0 && !isMixed()) || option.isSource || key === "box";
    },
  );
  const found = () => diagnosticsAt(place).filter((each) => each.key === key);
  const showMessages = whenChanged(
    () => [JSON.stringify(found())],
    () => {
      control.input.setAttribute("aria-invalid", String(found().some((each) => each.isMistake)));
      fill(messages, ...found().map(message));
    },
  );
  return { element, showValues, showMessages };
}

/**
 * A key that no option has can only be removed.
 * @param {Place} place @param {Option[]} options
 */
function otherMessages(place, options) {
  return diagnosticsAt(place)
    .filter(({ key }) => !options.some((option) => option.key === key))
    .flatMap((each) => {
      const remove = () => setKeys(place, { [each.key]: [] });
      const isOwnKey = valuesAt(place, each.key).length > 0;
      const settings = { type: "button", onclick: remove };
      return [message(each), isOwnKey && make("button", settings, `Remove ${each.key}`)];
    });
}

/**
 * The common settings come first, with any that are given. The rest are folded away.
 * @param {Place} place @param {Option[]} options
 * @param {() => Record<string, string> | undefined} effective the values of keys that are not given
 * @param {(key: string) => Place[]} placesOf where a key is written. It is asked once, so that typing never moves on to another file.
 */
export function form(place, options, effective, placesOf = () => [place]) {
  const rows = options.map((option) => {
    const places = placesOf(option.key);
    const isShown = option.isCommon || valuesAt(places[0], option.key).length > 0;
    return { isShown, topic: option.topic, ...settingRow(places, option, effective) };
  });
  const elements = (/** @type {boolean} */ isShown) =>
    state.schema.topics.flatMap((topic) => {
      const own = rows.filter((row) => row.isShown === isShown && row.topic === topic);
      return own.length > 0
        ? [make("h3", { class: "topic" }, topic), ...own.map((row) => row.element)]
        : [];
    });
  const folded = make("details", {}, make("summary", {}, "More settings"), ...elements(false));
  const messages = div("messages");
  const title = !place.file && place.kind === "screen" && place.name && "Files";
  const element = div(
    "form",
    title && make("h3", {}, title),
    messages,
    ...elements(true),
    elements(false).length > 0 && folded,
  );
  const showValues = whenChanged(
    () => [
      state.project,
      state.layout,
      state.build,
      state.pending,
      state.files,
      state.videoSeconds,
    ],
    () => rows.forEach((row) => row.showValues()),
  );
  const showMessages = whenChanged(
    () => [state.project, state.layout, state.build],
    () => {
      for (const row of rows) row.showMessages();
      fill(messages, ...(placesOf("").length > 1 ? [] : otherMessages(place, options)));
      if (folded.querySelector(".messages p")) folded.open = true;
    },
  );
  for (const slider of Array.from(element.querySelectorAll("[type=range]")))
    slider.addEventListener("pointerleave", () => setTimeout(() => change({})));
  function update() {
    showValues();
    if (!isOnSlider()) showMessages();
  }
  return { element, update };
}
