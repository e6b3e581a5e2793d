// An asset's size, and its time on each link.
import { hint, make } from "../dom.js";

/** @param {number} bytes */
function formatBytes(bytes) {
  if (bytes < 1000) return `${bytes} bytes`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** @param {number} seconds */
export function formatSeconds(seconds) {
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  return seconds < 120 ? `${seconds.toFixed(1)} s` : `${(seconds / 60).toFixed(1)} min`;
}

/** @param {Record<string, any>} facts as cfa inspect --json gives them */
export function describeFacts(facts) {
  const summary = [
    facts.width && `${facts.width} × ${facts.height}`,
    facts.glyphs && `${facts.glyphs} characters`,
    facts.frames && `${facts.frames} frames`,
    formatBytes(facts.bytes),
  ];
  const columns = [
    ["To show", facts.send_seconds],
    ["To upload", facts.upload_seconds],
  ].filter(([, times]) => times);
  const links = Object.keys(columns[0]?.[1] ?? {}).sort(
    (a, b) => (Number(b) || Infinity) - (Number(a) || Infinity),
  );
  const heading = make(
    "tr",
    {},
    make("th", {}, "Link"),
    ...columns.map(([title]) => make("th", {}, title)),
  );
  const rows = links.map((link) => {
    const times = columns.map(([, seconds]) => make("td", {}, formatSeconds(seconds[link])));
    return make(
      "tr",
      {},
      make("th", { scope: "row" }, link === "usb" ? "USB" : `${link} baud`),
      ...times,
    );
  });
  return [
    make("h3", {}, "Size and speed"),
    make("p", {}, summary.filter(Boolean).join(" · ")),
    make("table", {}, heading, ...rows),
    hint("The times are estimates."),
  ];
}
