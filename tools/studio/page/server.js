// Asking the server. Addresses are relative, so each carries the token in the page's own.
import { change, state } from "./state.js";

/** Thrown for work that newer work has overtaken, which nobody needs to hear of. */
export class Cancelled extends Error {}

/** The page says once that the studio has stopped, so nobody needs to hear of this either. */
export class Unreachable extends Cancelled {}

/** A name for this tab, so that it cancels only its own work. */
export const TAB = Math.random().toString(36).slice(2);

/** @param {string} address @param {BodyInit} body @returns {Promise<any>} */
async function post(address, body) {
  let answer;
  try {
    answer = await (await fetch(address, { method: "POST", body })).json();
  } catch {
    // The browser also fails like this when it cannot read a file, such as a dropped folder.
    if (body instanceof Blob) throw new Error("it cannot be read, or the studio has stopped");
    change({ isUnreachable: true });
    throw new Unreachable();
  }
  if (state.isUnreachable) change({ isUnreachable: false });
  if (answer.isCancelled) throw new Cancelled();
  if (answer.failure) throw new Error(answer.failure);
  return answer;
}

/** @param {string} name @param {object} request */
export const ask = (name, request = {}) => post(`api/${name}`, JSON.stringify(request));

/** @param {File} file @returns {Promise<string>} the name that it got in the project's folder */
export async function upload(file) {
  const limit = state.schema.uploadLimit;
  if (file.size > limit) {
    throw new Error(
      `it is over the limit of ${limit >> 20} MB; copy it into the project's folder instead`,
    );
  }
  return (await post(`api/upload?name=${encodeURIComponent(file.name)}`, file)).path;
}

/**
 * Returns a function that runs `work`, but never twice at once. Calls that come meanwhile lead to
 * one more run, so the last state is always handled, and nothing piles up.
 * @param {() => Promise<unknown>} work
 */
export function oneAtATime(work) {
  /** @type {Promise<void> | null} */
  let running = null;
  let isWanted = false;
  async function runWhileWanted() {
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      running = null;
    }
  }
  return () => {
    isWanted = true;
    running = running ?? runWhileWanted();
    return running;
  };
}

/**
 * Returns a function that runs `work` once for every call, each after the last has ended.
 * @template {unknown[]} Arguments, Result
 * @param {(...given: Arguments) => Promise<Result>} work
 */
export function inOrder(work) {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  return (/** @type {Arguments} */ ...given) => {
    const turn = last.then(() => work(...given));
    last = turn.catch(() => {});
    return turn;
  };
}
