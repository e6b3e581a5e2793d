// A path in a layout starts from the layout's own folder, and any other from the project's.

/** @param {string} path from the project's folder @param {string} file */
export function seenFrom(path, file) {
  const [from, to] = [file.split("/").slice(0, -1), path.split("/")];
  while (from.length > 0 && to.length > 1 && from[0] === to[0]) {
    from.shift();
    to.shift();
  }
  return "../".repeat(from.length) + to.join("/");
}

/** @param {string} path as `file` has it @param {string} file */
export function fromProject(path, file) {
  if (/^([a-z]:)?[\\/]/i.test(path)) return path;
  const parts = file.split("/").slice(0, -1);
  for (const part of path.split(/[\\/]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}
