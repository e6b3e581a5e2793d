// The editor of a video: playing, scrubbing and trimming it. The frames are the finished clip's.
import { button, card, div, hint, make } from "../dom.js";
import { newGesture, setKeys } from "../edits.js";
import { notify, report } from "../panels/notices.js";
import { waitForEdits } from "../pending.js";
import { clipStart, currentFrame, durations, timeOfFrame } from "../playhead.js";
import { tryOut } from "../preview.js";
import { ask } from "../server.js";
import { change, selectedPlace, state, valuesAt, whenChanged } from "../state.js";

/** @param {number} seconds */
const asValue = (seconds) => [String(Number(seconds.toFixed(3)))];

/**
 * The clip on the display may be older than the settings, so a trim starts from those.
 * @param {string} key
 */
const secondsOf = (key) =>
  Number(
    valuesAt(selectedPlace(), key)[0] ?? valuesAt({ ...selectedPlace(), name: "" }, key)[0] ?? 0,
  );

function startHere() {
  const start = timeOfFrame(currentFrame());
  const end = secondsOf("start") + secondsOf("duration");
  const keys = { start: asValue(start) };
  const duration = end > start ? asValue(end - start) : [];
  setKeys(selectedPlace(), secondsOf("duration") > 0 ? { ...keys, duration } : keys);
}

function endHere() {
  const duration = timeOfFrame(currentFrame() + 1) - secondsOf("start");
  if (duration > 0) setKeys(selectedPlace(), { duration: asValue(duration) });
  else notify("That frame is before the start. Go to a later one.", true);
}

/** @param {number} frame */
const showFrame = (frame) => tryOut({ playhead: timeOfFrame(frame) });

async function exportAvi() {
  const target = state.selection?.target;
  notify("Exporting…");
  await waitForEdits();
  const { path } = await ask("export-avi", { target });
  notify(`${path} is now in the project's folder. Give it to Crystalfontz's video encoder.`);
}

/** The whole source, with a handle at each end of the part that is used. */
function timeline() {
  const STEP = 0.1;
  const [start, end] = ["Trim start", "Trim end"].map((label) =>
    make("input", { type: "range", step: STEP, "aria-label": label }),
  );
  const used = div("used");
  const element = div("timeline", used, start, end);
  let gesture = newGesture();
  function save(/** @type {HTMLInputElement} */ moved) {
    if (moved === start)
      start.valueAsNumber = Math.min(start.valueAsNumber, end.valueAsNumber - STEP);
    else end.valueAsNumber = Math.max(end.valueAsNumber, start.valueAsNumber + STEP);
    const [from, to] = [start.valueAsNumber, end.valueAsNumber];
    const duration = to > state.videoSeconds - STEP ? [] : asValue(to - from);
    setKeys(selectedPlace(), { start: from > 0 ? asValue(from) : [], duration }, { gesture });
    tryOut({ playhead: moved.valueAsNumber });
  }
  for (const handle of [start, end]) {
    handle.onpointerdown = () => (gesture = newGesture());
    handle.oninput = () => save(handle);
  }
  async function measure() {
    const { selection, build } = state;
    const { seconds } = await ask("video-length", { target: selection?.target });
    const shown = build?.durations ? timeOfFrame(build.durations.length) : 0;
    if (selection === state.selection)
      change({ videoSeconds: seconds || Math.max(state.videoSeconds, shown) });
  }
  const measureAgain = whenChanged(
    () => [state.build?.inputs],
    () => state.build && measure().catch(report),
  );
  function update() {
    measureAgain();
    const [whole, from] = [state.videoSeconds, secondsOf("start")];
    const to = Math.min(from + (secondsOf("duration") || whole), whole);
    element.hidden = whole === 0;
    Object.assign(start, { max: whole, value: from });
    Object.assign(end, { max: whole, value: to });
    Object.assign(used.style, {
      left: `${(100 * from) / whole}%`,
      right: `${100 - (100 * to) / whole}%`,
    });
  }
  return { element, update };
}

export function videoEditor() {
  const scrubber = make("input", { type: "range", "aria-label": "Frame" });
  const clock = make("span", { class: "clock" });
  const player = button("Play", () => (timer ? pause() : play()), "primary");
  const advice = hint("");
  let timer = 0;

  function pause() {
    clearTimeout(timer);
    timer = 0;
    player.textContent = "Play";
  }
  function play(due = performance.now()) {
    const next = Math.max(due, performance.now() - 200) + (durations()[currentFrame()] ?? 100);
    player.textContent = "Pause";
    timer = window.setTimeout(() => {
      if (!element.isConnected) return;
      showFrame((currentFrame() + 1) % (durations().length || 1));
      play(next);
    }, next - performance.now());
  }
  scrubber.oninput = () => {
    pause();
    showFrame(Number(scrubber.value));
  };

  const restore = button("Use the whole video", () =>
    setKeys(selectedPlace(), { start: [], duration: [] }),
  );
  const trimmers = [button("Start here", startHere), button("End here", endHere)];
  const line = timeline();
  const trimming = div("group", ...trimmers, restore);
  const exporter = button("Export as AVI", () => exportAvi().catch(report), "quiet corner");
  const element = card(
    "Playback",
    exporter,
    advice,
    div("group transport", player, scrubber, clock),
    line.element,
    trimming,
  );
  function update() {
    line.update();
    const count = durations().length;
    const link = state.goodBuild?.effective.link ?? "usb";
    for (const trimmer of trimmers) trimmer.disabled = count === 0;
    Object.assign(scrubber, { max: Math.max(count - 1, 0), value: currentFrame() });
    const [now, end] = [currentFrame(), count].map((frame) => timeOfFrame(frame) - clipStart());
    clock.textContent = `${now.toFixed(1)} of ${end.toFixed(1)} s`;
    advice.textContent = `It plays as it will ${link === "usb" ? "over USB" : `at ${link} baud`}. Change link to compare.`;
  }
  return { element, update };
}
