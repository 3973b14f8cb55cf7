// How soon a limit is refused, whether memory grows with a job's length, and how good the estimates are.

/** @import { Measure } from "./measures.js" */
/** @import { Version } from "./versions.js" */

import assert from "node:assert/strict";
import { capped, LONG_RUNS } from "../tests/limits/memory.js";
import { REFUSALS } from "../tests/limits/refusals.js";
import { native } from "./counters.js";
import { SUITES } from "./suites.js";
import { rounded } from "./tools.js";

/** The suites whose counts take seconds on one thread. */
const ESTIMATED = [
  ...["rm-160", "rm-192", "rm8-160", "rm12-127", "rm13-127", "rm17-127", "quadratic-127", "general-64", "general-83"],
  ...["elliptic-320", "p-384", "p-521", "kedlaya-3-40", "kedlaya-251-8", "kedlaya-2-47"],
];

/** @param {Version} version */
function slowestRefusal(version) {
  const times = Object.entries(REFUSALS).map(([name, [args, input]]) => {
    const { status, seconds } = capped(version.binary(), args, input);
    assert.equal(status, 3, name);
    return seconds;
  });
  return Math.max(...times);
}

/** @param {Version} version */
function growth(version) {
  const [short, long] = [1, 10].map((times) => Object.values(LONG_RUNS).map((run) => run(version.binary(), times)));
  return Math.max(...long.map(({ megabytes }, index) => megabytes - short[index].megabytes));
}

/** Each count's time and estimate go to standard error. @param {Version} version */
function shareOfGoodEstimates(version) {
  const ratios = ESTIMATED.flatMap((name) => {
    const runs = SUITES[name].curves(4).map((curve) => native(version, curve, 1));
    console.error(
      name,
      runs.map(({ seconds, estimate = 0 }) => `${rounded(seconds)} s for ${rounded(estimate)}`).join(", "),
    );
    return runs.filter(({ seconds }) => seconds > 1).map(({ seconds, estimate = 0 }) => seconds / estimate);
  });
  console.error(`${ratios.length} counts took over a second.`);
  return (100 * ratios.filter((ratio) => ratio >= 0.5 && ratio <= 2).length) / ratios.length;
}

/** @type {Record<string, Measure>} */
export const LIMITS = {
  refusal: { unit: "s", take: slowestRefusal },
  growth: { unit: "MB", take: growth },
  estimate: { unit: "%", take: shareOfGoodEstimates, long: true },
};
