// A video's playhead is a time in its source. These turn it into a frame of the clip, and back.
import { state } from "./state.js";

/** Each frame's, in milliseconds. */
export const durations = () => state.goodBuild?.durations ?? [];

/** The time in the source at which the clip on the display starts. */
export const clipStart = () => Number(state.goodBuild?.effective.start ?? 0);

/**
 * The time in the source at which that frame starts.
 * @param {number} frame
 */
export const timeOfFrame = (frame) =>
  clipStart() +
  durations()
    .slice(0, frame)
    .reduce((sum, each) => sum + each, 0) /
    1000;

export function currentFrame() {
  const all = durations();
  let rest = Math.round((state.trial.playhead - clipStart()) * 1000);
  let frame = 0;
  while (frame < all.length - 1 && rest >= all[frame]) rest -= all[frame++];
  return frame;
}
