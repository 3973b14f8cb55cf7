// The group's calculator, which counts its curve only if it is asked for an order.

/** @import { GroupReport, GroupRequest, Report } from "humbert" */

import { errorDetails } from "./error.js";

/**
 * @param {import("./engine.js").Engine} engine
 * @param {GroupRequest} request
 * @param {() => Promise<Report>} count
 * @param {AbortSignal} [signal]
 * @returns {Promise<GroupReport>}
 */
export async function calculate(engine, request, count, signal) {
  try {
    return await engine.work("group", [{ ...request, charpoly: undefined }], { signal });
  } catch (thrown) {
    if (errorDetails(thrown).field !== "charpoly") throw thrown;
    return engine.work("group", [{ ...request, charpoly: (await count()).charpoly }], { signal });
  }
}
