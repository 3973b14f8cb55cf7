// Three curves of genus 2 with no RM, each at every prime up to a bound.

import assert from "node:assert/strict";
import { openPage } from "./counters.js";
import { median, printHeadings, printRow, rounded, run } from "./tools.js";
import { OURS } from "./versions.js";

const CURVES = ["y^2 = x^5 - x + 1/4", "y^2 = x^6 + 2x^5 - 3x^2 + x + 7", "y^2 + (x^3 + 1)y = 5x^5 + 11x^3 - x + 2"];

/** @type {Record<string, { to: string, primes: number, long: boolean }>} */
export const RANGES = {
  "primes-1e5": { to: "10^5", primes: 9592, long: false },
  "primes-2-20": { to: "2^20", primes: 82_025, long: true },
};

/** @type {(name: string, inBrowser: boolean) => Promise<unknown[]>} */
async function row(name, inBrowser) {
  const { to, primes, long } = RANGES[name];
  const natives = CURVES.map((curve) => {
    const command = [OURS.binary(), "primes", curve, "--to", to, "--threads", "1"];
    const { stdout, stderr } = run("/usr/bin/time", ["-f", "%e %M", ...command]);
    assert.equal(stdout.trimEnd().split("\n").length, primes + 1);
    return stderr.split(" ").map(Number);
  });
  const browsers = [];
  if (inBrowser && !long) {
    const page = await openPage(OURS);
    for (const curve of CURVES) browsers.push(await page.primes(curve, to));
    await page.close();
  }
  const [seconds, kilobytes] = [0, 1].map((index) => natives.map((each) => each[index]));
  const native = `${rounded(median(seconds))} s (${rounded(Math.max(...seconds))} s, ${rounded(Math.max(...kilobytes) / 1024)} MB)`;
  return [`\`${name}\``, native, browsers.length > 0 ? `${rounded(median(browsers))} s` : ""];
}

/** @type {(names: string[], inBrowser: boolean) => Promise<void>} */
export async function ranges(names, inBrowser) {
  printHeadings(["Range", "Native", "Chromium"]);
  for (const name of names) printRow(await row(name, inBrowser));
}
