// Runs counts on workers, for the page and for the npm package alike.

/** @import { CountRequest, ModularReport, ModularRequest, Report } from "humbert" */

import { errorDetails, HumbertError } from "./error.js";
import { Pool } from "./pool.js";
import { Thread } from "./thread.js";

/** A round seldom has more jobs than this, and each worker has its own memory. */
const MOST_WORKERS = 8;

/**
 * @typedef {{ job: string, table: number | null, label: string }} Job
 * @typedef {{ labels: string[], fraction: number }} Activity The jobs that run now, and how far their round is.
 * @typedef {object} Watch
 * @property {AbortSignal} [signal]
 * @property {(report: Report) => void} [onReport]
 * @property {(activity: Activity) => void} [onActivity]
 */

function defaultWorkerCount() {
  const cores =
    globalThis.navigator?.hardwareConcurrency ?? globalThis.process?.getBuiltinModule("node:os").availableParallelism();
  return Math.min(cores || 2, MOST_WORKERS);
}

export class Engine {
  /** These hold sessions and answer quick calls, so that neither waits for a job. */
  #planners;
  #workers;

  /**
   * @param {import("./tables.js").Tables} tables
   * @param {number} [size] The number of jobs to run at once.
   */
  constructor(tables, size = defaultWorkerCount()) {
    this.tables = tables;
    this.size = size;
    if (!globalThis.humbertWasm)
      throw new HumbertError({ kind: "internal", message: "The file pkg/wasm.js is missing." });
    // While the first thread unpacks the module, those that every count needs are starting.
    const first = new Thread();
    /** Settles when the module is compiled. */
    this.ready = first.call("unpack", [globalThis.humbertWasm]);
    this.#planners = new Pool(this.ready, size + 1, [first]);
    this.#workers = new Pool(
      this.ready,
      size,
      Array.from({ length: Math.min(size, 2) }, () => new Thread()),
    );
  }

  /**
   * Calls a quick function of the wasm module.
   * @param {string} name
   * @param {unknown[]} args
   */
  call(name, ...args) {
    return this.#planners.use((thread) => thread.call(name, args));
  }

  /**
   * Runs something that may take long, until it is done or the signal ends it.
   * @param {string} name
   * @param {unknown[]} args
   * @param {{ signal?: AbortSignal, onProgress?: (value: any) => void }} [watch]
   */
  work(name, args, { signal, onProgress } = {}) {
    return this.#workers.use((thread) => thread.call(name, args, onProgress), signal);
  }

  /**
   * @param {ModularRequest} request
   * @param {AbortSignal} [signal]
   * @returns {Promise<ModularReport>}
   */
  async modular(request, signal) {
    return this.work("modular", [request, await this.tables.get(request.norm)], { signal });
  }

  /**
   * @param {CountRequest} request
   * @param {Watch} [watch]
   * @returns {Promise<Report>}
   */
  count(request, watch = {}) {
    return this.#planners.use(async (planner) => {
      await planner.call("openSession", [{ ...request, threads: this.size, norms: this.tables.norms }]);
      for (;;) {
        /** @type {Job[]} */
        const jobs = await planner.call("nextRound");
        if (jobs.length === 0) return planner.call("report");
        watch.onReport?.(await planner.call("report"));
        await this.#runRound(jobs, planner, watch);
      }
    }, watch.signal);
  }

  /**
   * The report with its group order factored as far as a few seconds allow.
   * @param {Report} report
   * @param {AbortSignal} [signal]
   * @returns {Promise<Report>}
   */
  async withOrderFactored(report, signal) {
    if (!report.zeta?.order_factorization.cofactor) return report;
    const order_factorization = await this.work("factorOrder", [report], { signal });
    return { ...report, zeta: { ...report.zeta, order_factorization } };
  }

  /**
   * Runs the jobs side by side and hands their outcomes to the planner. If one fails, the others are ended.
   * @param {Job[]} jobs
   * @param {Thread} planner
   * @param {Watch} watch
   */
  async #runRound(jobs, planner, { signal, onReport, onActivity }) {
    signal?.throwIfAborted();
    const states = jobs.map(({ label }) => ({ label, running: false, fraction: 0, stop: new AbortController() }));
    const stopAll = () => states.forEach(({ stop }) => stop.abort(signal?.reason));

    /** @type {(job: Job, index: number) => Promise<void>} */
    const run = async ({ job, table }, index) => {
      /** @param {number} fraction @param {boolean} running */
      const advance = (fraction, running = true) => {
        Object.assign(states[index], { fraction, running });
        onActivity?.({
          labels: states.filter((state) => state.running).map((state) => state.label),
          fraction: states.reduce((sum, state) => sum + state.fraction, 0) / states.length,
        });
      };
      const tableOrReason = this.#tableArguments(table);
      const outcome = await this.#workers.use(async (thread) => {
        advance(0);
        return thread.call("task", [job, ...(await tableOrReason)], advance);
      }, states[index].stop.signal);
      advance(1, false);
      await planner.call("accept", [outcome]);
      onReport?.(await planner.call("report"));
    };

    signal?.addEventListener("abort", stopAll);
    try {
      await Promise.all(jobs.map(run));
    } finally {
      signal?.removeEventListener("abort", stopAll);
      stopAll();
    }
  }

  /**
   * A task takes its table or the reason why there is none: the count goes on without it.
   * @param {number | null} norm
   */
  async #tableArguments(norm) {
    if (norm === null) return [];
    try {
      return [await this.tables.get(norm)];
    } catch (thrown) {
      return [undefined, errorDetails(thrown).message];
    }
  }
}
