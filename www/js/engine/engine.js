// Runs counts on workers, for the page and for the npm package alike.

/** @import { CountRequest, ModularReport, ModularRequest, Report } from "humbert" */

import { errorDetails, HumbertError } from "./error.js";
import { Pool } from "./pool.js";
import { Reporter } from "./reporter.js";
import { Thread } from "./thread.js";

/** A round seldom has more jobs than this, and each worker has its own memory. */
const MOST_WORKERS = 8;

/**
 * @typedef {{ job: string, table: number | null, label: string }} Job
 * @typedef {{ labels: string[], fraction: number }} Activity The jobs that run now, and how far their round is.
 * @typedef {object} Watch
 * @property {AbortSignal} [signal]
 * @property {(report: Report) => void} [onReport] Gets the report so far, as it grows.
 * @property {(reports: number) => number} [pause] Milliseconds to wait before a report, after so many others.
 * @property {(activity: Activity) => void} [onActivity]
 */

function defaultWorkerCount() {
  const cores =
    globalThis.navigator?.hardwareConcurrency ?? globalThis.process?.getBuiltinModule("node:os").availableParallelism();
  return Math.min(cores || 2, MOST_WORKERS);
}

export class Engine {
  /** Quick calls and sessions have their own threads, so that neither waits for a job. */
  #desk;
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
    this.#desk = new Pool(this.ready, 1, [first]);
    this.#planners = new Pool(this.ready, size, [new Thread()]);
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
    return this.#desk.use((thread) => thread.call(name, args));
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
  count(request, { signal, onActivity, onReport, pause } = {}) {
    /** @param {Thread} planner */
    const plan = async (planner) => {
      await planner.call("openSession", [{ ...request, threads: this.size, norms: this.tables.norms }]);
      const reporter = onReport && new Reporter(() => planner.call("report"), onReport, pause);
      try {
        for (;;) {
          /** @type {Job[]} */
          const jobs = await planner.call("nextRound");
          if (jobs.length === 0) break;
          await reporter?.grown();
          await this.#runRound(jobs, planner, reporter, { signal, onActivity });
        }
      } catch (thrown) {
        await reporter?.flush();
        throw thrown;
      }
      reporter?.close();
      return planner.call("report");
    };
    // The signal ends the jobs but not the planner, which still knows what they found.
    return this.#planners.use(plan, undefined, signal);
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
   * @param {Reporter | undefined} reporter
   * @param {Watch} watch
   */
  async #runRound(jobs, planner, reporter, { signal, onActivity }) {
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
      await reporter?.grown();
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
