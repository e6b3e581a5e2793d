// A section's settings. Everything about a key comes from its row in an option table.
import { capitalised, div, fill, iconButton, make } from "../dom.js";
import { setKeys } from "../edits.js";
import { asSentence } from "../panels/notices.js";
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
 * @param {Place} place @param {Option} option
 * @param {() => Record<string, string> | undefined} effective
 */
function settingRow(place, option, effective) {
  const { key } = option;
  const id = `setting-${++rowCount}`;
  /** @type {import("./controls.js").Setter} */
  const set = (values, how) =>
    setKeys(place, { [key]: values, ...impliedKeys(place, option, values) }, how);
  const control = controlFor(option, place, set);
  control.input.id = id;
  control.input.setAttribute("aria-describedby", `${id}-messages ${id}-help`);
  const help = capitalised(option.help);
  const reset = iconButton("undo", "Use the default", () => set([]));
  const messages = make("div", { id: `${id}-messages`, class: "messages" });
  const label = make("label", { htmlFor: id, title: help }, key);
  const helpText = make("p", { id: `${id}-help`, class: "hint help" }, help);
  const element = div(
    "setting",
    label,
    div("control", ...control.elements),
    reset,
    messages,
    helpText,
  );

  const values = () => valuesAt(place, key);
  const inherited = () =>
    values().length > 0 ? option.default : (effective()?.[key] ?? option.default);
  const showValues = whenChanged(
    () => [
      JSON.stringify(values()),
      inherited(),
      option.type === "box" && state.layout?.elements.join(),
    ],
    () => {
      control.show(values(), inherited());
      element.classList.toggle("given", values().length > 0);
      reset.disabled = values().length === 0 || option.isSource || key === "box";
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
 */
export function form(place, options, effective) {
  const rows = options.map((option) => {
    const isShown = option.isCommon || valuesAt(place, option.key).length > 0;
    return { isShown, ...settingRow(place, option, effective) };
  });
  const elements = (/** @type {boolean} */ isShown) =>
    rows.filter((row) => row.isShown === isShown).map((row) => row.element);
  const folded = make("details", {}, make("summary", {}, "More settings"), ...elements(false));
  const messages = div("messages");
  const isLayout = place.file && !place.name;
  const isScreen = !place.file && place.kind === "screen" && place.name;
  const title = isLayout ? "Background, and defaults for fields" : isScreen && "Files";
  const element = div(
    "form",
    title && make("h3", {}, title),
    messages,
    ...elements(true),
    elements(false).length > 0 && folded,
  );
  const showValues = whenChanged(
    () => [state.project, state.layout, state.build, state.pending],
    () => rows.forEach((row) => row.showValues()),
  );
  const showMessages = whenChanged(
    () => [state.project, state.layout, state.build],
    () => {
      for (const row of rows) row.showMessages();
      fill(messages, ...otherMessages(place, options));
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
