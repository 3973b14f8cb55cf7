// The counters that the benchmark compares. Each gives its time, and its answer in a form that can be checked.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { HUMBERT } from "./suites.js";

/**
 * @typedef {import("./suites.js").Curve} Curve
 * @typedef {object} Run
 * @property {number} seconds Until the answer.
 * @property {bigint[]} charpoly
 * @property {number} [megabytes]
 * @property {Map<string, number>} [phases] Natively, the seconds in each kind of job.
 * @property {number} [drawn] In Chromium, the seconds until the last picture.
 * @property {number} [longest] In Chromium, the milliseconds of the main thread's longest task, or 0 below 50.
 */

/** @type {(command: string, options: string[], input?: string) => { stdout: string, stderr: string }} */
function run(command, options, input) {
  const result = spawnSync(command, options, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.status !== 0) throw new Error(`${command} failed: ${result.error ?? result.stderr}`);
  return result;
}

/**
 * The wall time of the whole process.
 * @type {(curve: Curve, threads: number) => Run}
 */
export function native({ p, curve }, threads) {
  const options = ["count", "-p", p, curve, "--json", "--no-factor", "--timings", "--threads", `${threads}`];
  const start = performance.now();
  const { stdout, stderr } = run("/usr/bin/time", ["-f", "%M kB", HUMBERT, ...options]);
  const seconds = (performance.now() - start) / 1000;
  const phases = new Map();
  for (const [, time, label] of stderr.matchAll(/([\d.]+) s {2}(.*)/g)) {
    const phase = label.replace(/ (for|on|modulo) .*| [\d.e]+ candidates/, "");
    phases.set(phase, (phases.get(phase) ?? 0) + Number(time));
  }
  const megabytes = Number(stderr.match(/(\d+) kB/)?.[1]) / 1024;
  return { seconds, charpoly: JSON.parse(stdout).charpoly.map(BigInt), megabytes, phases };
}

/**
 * Runs in the page: follows a link, and gives the seconds until the answer is shown and until its story is drawn.
 * @param {string} hash
 * @returns {Promise<{ seconds: number, drawn: number, answer: string, longest: number }>}
 */
function follow(hash) {
  const [start, previous] = [performance.now(), document.querySelector(".answer-card")];
  const elapsed = () => (performance.now() - start) / 1000;
  let [seconds, longest] = [0, 0];
  const tasks = new PerformanceObserver((list) => {
    longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration));
  });
  tasks.observe({ type: "longtask" });
  return new Promise((resolve, reject) => {
    const changes = new MutationObserver(() => {
      const [card, alert] = [".answer-card", "[role=alert]"].map((selector) => document.querySelector(selector));
      if (alert) reject(new Error(alert.textContent ?? ""));
      if (!card || card === previous) return;
      seconds ||= elapsed();
      const [answer, drawn] = [card.getAttribute("data-charpoly"), elapsed()];
      if (!answer) return;
      changes.disconnect();
      // A long task is reported after it ends. The pause also stands for the time that a user takes to type.
      setTimeout(() => resolve({ seconds, drawn, answer, longest }), 500);
    });
    changes.observe(document.body, { subtree: true, childList: true, attributes: true });
    location.hash = hash;
  });
}

/**
 * Opens the page in a new browser with 2 workers, lets it draw its opening example, and counts the curves in turn.
 * @type {(curves: Curve[]) => Promise<Run[]>}
 */
export async function browser(curves) {
  const executablePath = process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium"]).stdout.trim();
  const args = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);
  const instance = await chromium.launch({ executablePath, args });
  try {
    const [page, system] = [await instance.newPage(), await instance.newBrowserCDPSession()];
    await page.addInitScript("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })");
    await page.goto(new URL("../www/index.html", import.meta.url).href);
    await page.locator("[data-charpoly]").waitFor();
    await page.waitForTimeout(500);
    const runs = [];
    for (const { p, curve } of curves) {
      const { answer, ...times } = await page.evaluate(follow, `${new URLSearchParams({ p, curve })}`);
      const peaks = (await system.send("SystemInfo.getProcessInfo")).processInfo
        .filter(({ type }) => type === "renderer")
        .map(({ id }) => Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s+(\d+)/)?.[1]) / 1024);
      runs.push({ ...times, charpoly: answer.split(",").map(BigInt), megabytes: Math.max(...peaks) });
    }
    return runs;
  } finally {
    await instance.close();
  }
}

const HYPELLFROB = `
import sys, time
from passagemath_schemes import ZZ
from sage.schemes.hyperelliptic_curves.hypellfrob import hypellfrob
p, *f = map(ZZ, sys.argv[1:])
start = time.perf_counter()
matrix = hypellfrob(p, 1, ZZ["x"](f))
print(time.perf_counter() - start, *matrix.change_ring(ZZ).charpoly().list())`;

/** @type {(output: string) => Run} */
function parsed(output) {
  const [seconds, ...charpoly] = output.trim().split(" ");
  return { seconds: Number(seconds), charpoly: charpoly.map(BigInt) };
}

/**
 * The time of the one call. hypellfrob gives χ modulo p only.
 * @type {Record<string, (curve: Curve) => Run>}
 */
export const PEERS = {
  hypellfrob: ({ p, f = [] }) => parsed(run("python3", ["-c", HYPELLFROB, p, ...f]).stdout),
  pari({ p, f = [] }) {
    const script = `E = ellinit([0, ${f[2]}, 0, ${f[1]}, ${f[0]}], ${p}); start = getwalltime(); t = ellap(E);
      printf("%.3f %d %d 1", (getwalltime() - start) / 1000, ${p}, -t)`;
    return parsed(run("gp", ["-qf", "-s", "500M"], script).stdout);
  },
};
