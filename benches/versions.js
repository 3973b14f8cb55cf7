// The versions of Humbert that are measured: the working tree, and perhaps another commit.

import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT, run } from "./tools.js";

/**
 * @typedef {object} Version
 * @property {string} name
 * @property {string} checkout Its page is the one in this folder's `pkg`.
 * @property {() => string} binary Built when it is first asked for.
 */

/** @type {(name: string, checkout: string, target: string, binary: string | undefined) => Version} */
function version(name, checkout, target, binary) {
  const build = () => {
    console.error(`Building ${name}…`);
    run("cargo", ["build", "--release", "--locked", "--target-dir", target], { cwd: checkout });
    return resolve(checkout, target, "release/humbert");
  };
  return { name, checkout, binary: () => (binary ??= build()) };
}

export const OURS = version("this tree", ROOT, process.env.CARGO_TARGET_DIR ?? "target", process.env.HUMBERT);

/** @param {string} hash */
function unpacked(hash) {
  const folder = join(process.env.CACHE ?? join(ROOT, "target"), "against", hash);
  if (existsSync(folder)) return folder;
  const part = `${folder}.part`;
  rmSync(part, { recursive: true, force: true });
  mkdirSync(part, { recursive: true });
  run("bash", ["-o", "pipefail", "-c", 'git archive "$0" | tar -x -C "$1"', hash, part]);
  renameSync(part, folder);
  return folder;
}

/** @param {string} commit */
export function versionAt(commit) {
  const hash = run("git", ["rev-parse", "--verify", "--end-of-options", `${commit}^{commit}`]).stdout.trim();
  const { AGAINST_CHECKOUT, AGAINST_HUMBERT } = process.env;
  return version(hash.slice(0, 7), resolve(AGAINST_CHECKOUT ?? unpacked(hash)), "target", AGAINST_HUMBERT);
}
