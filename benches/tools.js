// Running programs, and printing figures.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * @param {string} command
 * @param {string[]} args
 * @param {{ input?: string, cwd?: string, env?: Record<string, string> }} [options] `env` adds to the environment.
 */
export function run(command, args, { env, ...options } = {}) {
  const all = { cwd: ROOT, ...options, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
  const result = spawnSync(command, args, { ...all, encoding: "utf8" });
  if (result.status !== 0) throw new Error(`${command} failed: ${result.error ?? result.stderr + result.stdout}`);
  return result;
}

/** @type {Set<string>} */
const installed = new Set();

/**
 * Installs a tool if it is missing, by its function in scripts/setup.sh.
 * @param {string} tool
 */
export function need(tool) {
  if (!installed.has(tool)) run("bash", ["-euc", `. scripts/setup.sh; need_${tool}`]);
  installed.add(tool);
}

/** @type {<T>(work: (folder: string) => T) => T} */
export function inTemporaryFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "humbert-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Gives each of `inputs` to each of `runners`, which take turns to go first so that a drift in speed favours none.
 * @template Input, Result
 * @param {((input: Input) => Result | Promise<Result>)[]} runners
 * @param {Input[]} inputs
 * @returns {Promise<Result[][]>} For each runner, its results.
 */
export async function interleaved(runners, inputs) {
  /** @type {Result[][]} */
  const results = runners.map(() => []);
  for (const [round, input] of inputs.entries()) {
    for (const turn of runners.keys()) {
      const index = (round + turn) % runners.length;
      results[index].push(await runners[index](input));
    }
  }
  return results;
}

/** @type {(numbers: number[]) => number} */
export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** @type {(number: number, digits?: number) => number} */
export const rounded = (number, digits = 2) => Number(number.toPrecision(digits));

/** @type {(cells: unknown[]) => void} */
export const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** Begins a Markdown table. @param {string[]} headings */
export function printHeadings(headings) {
  console.log();
  printRow(headings);
  printRow(headings.map(() => "---"));
}
