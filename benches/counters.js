// The counters that the benchmark compares. Each gives its time, and its answer in a form that can be checked.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { HUMBERT } from "./suites.js";

/**
 * @typedef {import("./suites.js").Curve} Curve
 * @typedef {{ seconds: number, charpoly: bigint[], megabytes?: number, phases?: Map<string, number> }} Run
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
 * In a new browser with 2 workers, from following the link until the answer is on the page.
 * @type {(curve: Curve) => Promise<Run>}
 */
export async function browser({ p, curve }) {
  const executablePath = process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium"]).stdout.trim();
  const args = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);
  const instance = await chromium.launch({ executablePath, args });
  try {
    const page = await instance.newPage();
    page.setDefaultTimeout(3_600_000);
    await page.addInitScript("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })");
    await page.goto(new URL("../www/index.html#p=1009&curve=x^5%2Bx%2B3", import.meta.url).href);
    const first = await page.locator("[data-charpoly]").getAttribute("data-charpoly");
    const [seconds, answer] = await page.evaluate(
      ([hash, previous]) =>
        new Promise((resolve) => {
          const start = performance.now();
          new MutationObserver(() => {
            const shown = document.querySelector("[data-charpoly]")?.getAttribute("data-charpoly");
            const error = document.querySelector("[role=alert]")?.textContent;
            if (error || (shown && shown !== previous)) resolve([(performance.now() - start) / 1000, error || shown]);
          }).observe(document.body, { subtree: true, childList: true, attributes: true });
          location.hash = hash;
        }),
      [`${new URLSearchParams({ p, curve })}`, `${first}`],
    );
    const { processInfo } = await (await instance.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const peaks = processInfo
      .filter(({ type }) => type === "renderer")
      .map(({ id }) => Number(readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s+(\d+)/)?.[1]) / 1024);
    return { seconds, charpoly: answer.split(",").map(BigInt), megabytes: Math.max(...peaks) };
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
