// Messages that belong to no setting, and that go away by themselves.
import { capitalised, div, iconButton, make } from "../dom.js";
import { Cancelled } from "../server.js";

const SHOWN_MS = 6000;
const ERROR_SHOWN_MS = 30000;
const MOST_SHOWN = 5;

export const notices = make("div", { class: "notices", role: "status" });

/** Returns a function that takes the message away. */
export function notify(/** @type {string} */ text, isError = false) {
  const dismiss = () => notice.remove();
  const words = make("p", {}, text);
  const notice = div(
    isError ? "notice error" : "notice",
    words,
    iconButton("exit", "Dismiss", dismiss),
  );
  const others = Array.from(notices.children).filter((each) => each.textContent !== text);
  notices.replaceChildren(...others.slice(1 - MOST_SHOWN), notice);
  setTimeout(dismiss, isError ? ERROR_SHOWN_MS : SHOWN_MS);
  return dismiss;
}

/** Starts a message with a capital, unless its first word is a file's name or a key. */
export const asSentence = (/** @type {string} */ message) =>
  /^(the|there|cannot|nothing|no|an?|this|that|only|one) /.test(message)
    ? capitalised(message)
    : message;

/** @param {unknown} error */
export function report(error, subject = "") {
  if (error instanceof Cancelled) return;
  const message = error instanceof Error ? error.message : String(error);
  notify(subject ? `${subject}: ${message}` : asSentence(message), true);
}
