// The product of two polynomials modulo a third, beside FLINT's.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inTemporaryFolder, need, printHeadings, printRow, rounded, run } from "./tools.js";

const BITS = [64, 128, 256, 512];
const DEGREES = [100, 1000, 10_000, 100_000];

/** Criterion's median, in seconds. @type {(bits: number, degree: number) => number} */
function ours(bits, degree) {
  const id = `modular product/${bits}/${degree}`;
  return inTemporaryFolder((folder) => {
    const bench = ["bench", "--locked", "--features", "criterion", "--bench", "kernels", "--", `^${id}$`];
    run("cargo", bench, { env: { CRITERION_HOME: folder } });
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
    const file = files.find((name) => name.endsWith("estimates.json") && dirname(name).endsWith("new"));
    assert(file, `benches/kernels.rs has no benchmark "${id}"`);
    return JSON.parse(readFileSync(join(folder, file), "utf8")).median.point_estimate / 1e9;
  });
}

/** @type {(bits: number, degree: number) => { library: string, seconds: Record<string, number> }} */
const flint = (bits, degree) => JSON.parse(run("python3", ["benches/flint_product.py", `${bits}`, `${degree}`]).stdout);

/** @type {(seconds: number) => number} */
const milliseconds = (seconds) => rounded(seconds * 1000, 3);

export function products() {
  need("flint");
  printHeadings(["Bits", "Degree", "Ours, ms", "FLINT, ms", "FLINT’s time over ours", "FLINT’s routes, ms"]);
  let library;
  for (const bits of BITS) {
    for (const degree of DEGREES) {
      const [our, their] = [ours(bits, degree), flint(bits, degree)];
      const best = Math.min(...Object.values(their.seconds));
      const routes = Object.entries(their.seconds).map(([name, seconds]) => `${name} ${milliseconds(seconds)}`);
      printRow([bits, degree, milliseconds(our), milliseconds(best), rounded(best / our), routes.join(", ")]);
      library = their.library;
    }
  }
  console.log(`\n${library}. Each route is its mulmod_preinv, called through ctypes on one thread.`);
}
