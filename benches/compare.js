// Runs the suites, checks that all counters agree, and prints a Markdown table. scripts/bench sets it up.

import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import { browser, native, PEERS } from "./counters.js";
import { SUITES } from "./suites.js";

/** @typedef {import("./counters.js").Run} Run */

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { curves: { type: "string", default: "10" }, "no-browser": { type: "boolean" } },
});

/** A peer gets no more curves of a suite once it has taken this long. */
const PEER_SECONDS = 10;

/** @type {(numbers: number[]) => number} */
function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** @type {(number: number) => number} */
const rounded = (number) => Number(number.toPrecision(2));

/** @type {(runs: Run[]) => number[]} */
const times = (runs) => runs.map((run) => run.seconds);

/** @type {(runs: Run[]) => string} */
function summary(runs) {
  if (runs.length === 0) return "";
  const memory = rounded(Math.max(...runs.map((run) => run.megabytes ?? 0)));
  return `${rounded(median(times(runs)))} s (${rounded(Math.max(...times(runs)))} s, ${memory} MB)`;
}

/** @type {(runs: Run[]) => string} */
function phases(runs) {
  const names = new Set(runs.flatMap((run) => [...(run.phases?.keys() ?? [])]));
  return [...names]
    .map((name) => `${name} ${rounded(median(runs.map((run) => run.phases?.get(name) ?? 0)))}`)
    .join(", ");
}

console.log(
  "| Suite | Curves | Native: median (slowest, peak) | Chromium | Peer | Peer's time over ours | Native phases, s |",
);
console.log("|---|---|---|---|---|---|---|");
for (const name of positionals.length ? positionals : Object.keys(SUITES).filter((name) => !SUITES[name].long)) {
  const suite = SUITES[name] ?? assert.fail(`The suites are ${Object.keys(SUITES).join(", ")}.`);
  /** @type {Run[][]} */
  const [natives, browsers, peers] = [[], [], []];
  for (const curve of suite.curves(Math.min(Number(values.curves), suite.most ?? Infinity))) {
    const ours = native(curve, suite.threads ?? 2);
    natives.push(ours);
    if (!suite.nativeOnly && !values["no-browser"]) {
      const run = await browser(curve);
      assert.deepEqual(run.charpoly, ours.charpoly);
      browsers.push(run);
    }
    if (suite.peer && times(peers).reduce((sum, time) => sum + time, 0) < PEER_SECONDS) {
      const run = PEERS[suite.peer](curve);
      assert(
        ours.charpoly.every((c, i) => (c - run.charpoly[i]) % BigInt(curve.p) === 0n),
        `${suite.peer} disagrees`,
      );
      peers.push(run);
    }
  }
  const peer = peers.length ? `${suite.peer} ${rounded(median(times(peers)))} s (${peers.length})` : "";
  const ratios = [natives, browsers]
    .filter((runs) => runs.length && peers.length)
    .map((runs) => rounded(median(times(peers)) / median(times(runs))));
  const cells = [name, natives.length, summary(natives), summary(browsers), peer, ratios.join(" / "), phases(natives)];
  console.log(`| ${cells.join(" | ")} |`);
}
