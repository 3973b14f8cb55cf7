// Starts the system's Chromium, for the tests and the benchmarks.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const OFFLINE = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);

/**
 * @param {string} setting The environment variable that may name the program.
 * @param {string[]} names What it may be called on the path.
 */
export function findProgram(setting, ...names) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const places = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env[setting] ?? places.find(existsSync) ?? assert.fail(`install ${names[0]}, or set ${setting}`);
}

/** @param {string[]} args */
export function launch(...args) {
  return chromium.launch({
    executablePath: findProgram("CHROMIUM", "chromium", "chromium-browser", "google-chrome"),
    args: [...OFFLINE, "--no-first-run", ...args],
  });
}
