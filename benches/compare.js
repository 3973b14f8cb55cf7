// Runs the suites, checks that all counters agree, and prints a Markdown table. scripts/bench sets it up.

import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import { browser, native, PEERS } from "./counters.js";
import { SUITES } from "./suites.js";

/** @typedef {import("./counters.js").Run} Run */

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    curves: { type: "string", default: "10" },
    "no-browser": { type: "boolean" },
    // A peer gets no more curves of a suite once it has taken this long.
    "peer-seconds": { type: "string", default: "10" },
  },
});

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

/** @type {(runs: Run[]) => string} */
function drawing(runs) {
  if (runs.length === 0) return "";
  const longest = Math.max(...runs.map((run) => run.longest ?? 0));
  return `${rounded(median(runs.map((run) => run.drawn ?? 0)))} s (${longest ? Math.round(longest) : "< 50"} ms)`;
}

/**
 * The peer's runs on as many of the curves as it has time for.
 * @type {(name: string, curves: import("./suites.js").Curve[], ours: Run[]) => Run[]}
 */
function peerRuns(name, curves, ours) {
  /** @type {Run[]} */
  const runs = [];
  for (const [index, curve] of curves.entries()) {
    if (times(runs).reduce((sum, time) => sum + time, 0) >= Number(values["peer-seconds"])) break;
    const run = PEERS[name](curve);
    const agrees = ours[index].charpoly.every((c, i) => (c - run.charpoly[i]) % BigInt(curve.p) === 0n);
    assert(agrees, `${name} disagrees on ${JSON.stringify(curve)}`);
    runs.push(run);
  }
  return runs;
}

/** @type {(cells: unknown[]) => void} */
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

const headings = [
  "Suite",
  "Curves",
  "Native",
  "Chromium",
  "Drawn",
  "Peer",
  "Peer’s time over ours",
  "Native phases, s",
];
printRow(headings);
printRow(headings.map(() => "---"));
for (const name of positionals.length ? positionals : Object.keys(SUITES).filter((name) => !SUITES[name].long)) {
  const suite = SUITES[name] ?? assert.fail(`The suites are ${Object.keys(SUITES).join(", ")}.`);
  const curves = suite.curves(Math.min(Number(values.curves), suite.most ?? Infinity));
  const natives = curves.map((curve) => native(curve, suite.threads ?? 2));
  const browsers = suite.nativeOnly || values["no-browser"] ? [] : await browser(curves);
  browsers.forEach((run, index) => assert.deepEqual(run.charpoly, natives[index].charpoly));
  const peers = suite.peer ? peerRuns(suite.peer, curves, natives) : [];
  const peer = peers.length ? `${suite.peer} ${rounded(median(times(peers)))} s (${peers.length})` : "";
  const ratios = [natives, browsers]
    .filter((runs) => runs.length && peers.length)
    .map((runs) => rounded(median(times(peers)) / median(times(runs))));
  const timings = [summary(natives), summary(browsers), drawing(browsers)];
  printRow([`\`${name}\``, curves.length, ...timings, peer, ratios.join(" / "), phases(natives)]);
}
