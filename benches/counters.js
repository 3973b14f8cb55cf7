// The counters that the benchmark compares. Each gives its time, and its answer in a form that can be checked.

/** @import { Version } from "./versions.js" */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "../scripts/lib/chromium.js";
import { need, run } from "./tools.js";

/**
 * @typedef {import("./suites.js").Curve} Curve
 * @typedef {object} Run
 * @property {number} seconds Until the answer.
 * @property {bigint[]} charpoly
 * @property {number} [estimate] Natively, the report's estimate of the seconds on one thread.
 * @property {number} [megabytes]
 * @property {Map<string, number>} [phases] Natively, the seconds in each kind of job.
 * @property {number} [drawn] In Chromium, the seconds until the last picture.
 * @property {number} [longest] In Chromium, the milliseconds of the main thread's longest task, or 0 below 50.
 */

/**
 * The wall time of the whole process.
 * @type {(version: Version, curve: Curve, threads: number) => Run}
 */
export function native(version, { p, curve, modulus }, threads) {
  const binary = version.binary();
  const options = ["count", "-p", p, curve, "--json", "--no-factor", "--timings", "--threads", `${threads}`];
  if (modulus) options.push("--modulus", modulus);
  const start = performance.now();
  const { stdout, stderr } = run("/usr/bin/time", ["-f", "%M kB", binary, ...options]);
  const seconds = (performance.now() - start) / 1000;
  const phases = new Map();
  for (const [, time, label] of stderr.matchAll(/([\d.]+) s {2}(.*)/g)) {
    const phase = label.replace(/ (for|on|modulo|to) .*| [\d.e]+ candidates/, "");
    phases.set(phase, (phases.get(phase) ?? 0) + Number(time));
  }
  const megabytes = Number(stderr.match(/(\d+) kB/)?.[1]) / 1024;
  const { charpoly, estimated_seconds: estimate } = JSON.parse(stdout);
  return { seconds, charpoly: charpoly.map(BigInt), estimate, megabytes, phases };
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
  /** @type {MutationObserver} */
  let changes;
  return new Promise((resolve, reject) => {
    changes = new MutationObserver(() => {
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
  }).finally(() => [tasks, changes].forEach((observer) => observer.disconnect()));
}

/** Runs in the page before its scripts: notes when the first frame with an answer has been laid out. */
function watchForAnswer() {
  const firstAnswer = new Promise((resolve, reject) => {
    const changes = new MutationObserver(() => {
      const alert = document.querySelector("[role=alert]");
      if (alert) reject(new Error(alert.textContent ?? ""));
      if (!document.querySelector(".answer-card")) return;
      changes.disconnect();
      // An observer of sizes is first called when the next frame has been laid out.
      const sizes = new ResizeObserver(() => {
        sizes.disconnect();
        resolve(performance.now() / 1000);
      });
      sizes.observe(document.body);
    });
    changes.observe(document, { subtree: true, childList: true });
  });
  Object.assign(globalThis, { firstAnswer });
}

/**
 * Opens a version's page in a new browser with 2 workers, and waits until its opening example is drawn.
 * @param {Version} version
 */
export async function openPage({ checkout }) {
  need("browsers");
  const instance = await launch();
  const [page, system] = [await instance.newPage(), await instance.newBrowserCDPSession()];
  await page.addInitScript("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })");
  await page.addInitScript(watchForAnswer);
  // The browser's own start is not the page's.
  await page.waitForTimeout(1500);
  await page.goto(pathToFileURL(join(checkout, "www/index.html")).href);
  /** @type {number} */
  const firstAnswer = await page.evaluate("firstAnswer");
  await page.locator("[data-charpoly]").waitFor();
  await page.waitForTimeout(500);

  /** @type {(curve: Curve) => Promise<Run>} */
  async function count({ p, curve, modulus }) {
    const hash = `${new URLSearchParams({ p, curve, ...(modulus && { modulus }) })}`;
    const { answer, ...times } = await page.evaluate(follow, hash);
    const peaks = (await system.send("SystemInfo.getProcessInfo")).processInfo
      .filter(({ type }) => type === "renderer")
      .map(({ id }) => Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s+(\d+)/)?.[1]) / 1024);
    return { ...times, charpoly: answer.split(",").map(BigInt), megabytes: Math.max(...peaks) };
  }
  /** The seconds until a range of primes is drawn. @type {(curve: string, to: string) => Promise<number>} */
  async function primes(curve, to) {
    await page.evaluate((link) => (location.hash = link), `${new URLSearchParams({ view: "primes", curve, to })}`);
    await page.getByText("Counting…").waitFor();
    return Number((await page.getByText(/primes in [\d.]+\ss/).innerText()).match(/in ([\d.]+)/)?.[1]);
  }
  /** The seconds until a search shows the curve of this order. @type {(hash: string, order: string) => Promise<number>} */
  async function find(hash, order) {
    const start = performance.now();
    await page.evaluate((link) => (location.hash = link), hash);
    await page.locator(`[data-order="${order}"]`).waitFor({ timeout: 3_600_000 });
    return (performance.now() - start) / 1000;
  }
  return { firstAnswer, count, find, primes, close: () => instance.close() };
}

/**
 * The seconds from opening the page until its example's answer is laid out.
 * @param {Version} version
 */
export async function firstAnswer(version) {
  const page = await openPage(version);
  await page.close();
  return page.firstAnswer;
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
  hypellfrob({ p, f = [] }) {
    need("hypellfrob");
    return parsed(run("python3", ["-c", HYPELLFROB, p, ...f]).stdout);
  },
  pari({ p, modulus, f = [] }) {
    need("seadata");
    const field = modulus ? `ffgen((${modulus}) * Mod(1, factor(${p})[1, 1]))` : `Mod(1, ${p})`;
    const [setup, call] =
      f.length > 4
        ? [`f = Polrev([${f}] * z^0)`, "hyperellcharpoly(f)"]
        : [
            `E = ellinit([1 - ${p} % 2, ${f[2]}, 0, ${f[1]}, ${f[0]}], z); ${modulus ? "if(poldegree(minpoly(E.j)) < z.f, quit(1))" : ""}`,
            `x^2 + (ellcard(E) - ${p} - 1) * x + ${p}`,
          ];
    const input = `z = ${field}; ${setup};
      start = getwalltime(); chi = ${call}; printf("%.3f", (getwalltime() - start) / 1000); foreach(Vecrev(chi), c, print1(" ", c))`;
    return parsed(run("gp", ["-qf", "-s", "2G", "--default", "nbthreads=1"], { input }).stdout);
  },
};
