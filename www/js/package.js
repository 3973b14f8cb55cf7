// The npm package. Its types and documentation are in `pkg/index.d.ts`.

/** @import * as api from "humbert" */

import { Engine } from "./engine/engine.js";
import { HumbertError } from "./engine/error.js";
import { Tables } from "./engine/tables.js";

export { HumbertError };

/** @type {Engine | undefined} */
let shared;

/** @param {number} [workers] */
async function start(workers) {
  shared ??= new Engine(new Tables((name) => TABLE_IMPORTS[name]()), workers);
  await shared.ready;
  return shared;
}

/** @type {typeof api.default} */
export default async function init({ workers } = {}) {
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1 && workers <= 64)) {
    throw new HumbertError({
      kind: "input",
      field: "workers",
      message: "workers must be a whole number from 1 to 64.",
    });
  }
  await start(workers);
}

/**
 * @template {object} T
 * @param {T} request
 */
function checked(request) {
  if (typeof request === "object" && request !== null) return request;
  throw new HumbertError({
    kind: "input",
    message: 'Give one object, such as { p: "1000003", curve: "x^5 + x + 1" }.',
  });
}

/** @type {typeof api.count} */
export async function count(request) {
  const { signal, onProgress, factor = true, ...problem } = checked(request);
  const engine = await start();
  const report = await engine.count(problem, { signal, onReport: onProgress });
  return factor ? engine.withOrderFactored(report, signal) : report;
}

/** @type {typeof api.modular} */
export async function modular(request) {
  const { signal, ...problem } = checked(request);
  return (await start()).modular(problem, signal);
}
