// Runs the command line under a cap on memory, and gives what it used.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

const CAP_BYTES = 400e6;

/**
 * @param {string} binary
 * @param {string[]} args
 */
export function capped(binary, args, input = "") {
  const start = performance.now();
  const command = ["-f", "%M kB", "prlimit", `--data=${CAP_BYTES}`, binary, ...args];
  const { status, stderr } = spawnSync("/usr/bin/time", command, {
    input,
    encoding: "utf8",
    stdio: ["pipe", "ignore", "pipe"],
  });
  const [, kilobytes] = stderr.match(/(\d+) kB\n$/) ?? assert.fail(stderr);
  return { status, stderr, seconds: (performance.now() - start) / 1000, megabytes: Number(kilobytes) / 1024 };
}

/** @typedef {(binary: string, times: number) => ReturnType<typeof capped>} LongRun */

/** @type {(row: string, header: string) => LongRun} */
const batch = (row, header) => (binary, times) =>
  capped(binary, ["count", "--batch", "-", "--no-factor"], header + row.repeat(4000 * times));

/** Each runs work of some length, or ten times that. @type {Record<string, LongRun>} */
export const LONG_RUNS = {
  "a batch as CSV": batch(`31,x^5 + 3x + 1,${"a note ".repeat(20)}\n`, "p,curve,note\n"),
  "a batch as JSON Lines": batch(`{"p": 31, "curve": "x^3 + 3x + 1", "note": "${"a note ".repeat(20)}"}\n`, ""),
  "a range of primes": (binary, times) => capped(binary, ["primes", "x^5 + 3x + 1", "--to", `${50_000 * times}`]),
};
