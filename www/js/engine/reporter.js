/** @import { Report } from "humbert" */

/** Passes on the report of a running count. Fetching one costs as much as a small job, so it may be put off. */
export class Reporter {
  #fetch;
  #receive;
  #pause;
  #reports = 0;
  #closed = false;
  /** Set while there is news that has not been fetched. @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {() => Promise<Report>} fetch
   * @param {(report: Report) => void} receive
   * @param {(reports: number) => number} [pause] Without it, each change is passed on at once.
   */
  constructor(fetch, receive, pause) {
    this.#fetch = fetch;
    this.#receive = receive;
    this.#pause = pause;
  }

  /** Notes that the report has changed. */
  async grown() {
    if (this.#closed) return;
    if (!this.#pause) return this.#send();
    // If the planner has died, the count's own next call says so.
    this.#timer ??= setTimeout(() => this.#send().catch(() => {}), this.#pause(this.#reports));
  }

  async #send() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#reports++;
    const report = await this.#fetch();
    if (!this.#closed) this.#receive(report);
  }

  /** Passes on what was put off, and then closes. */
  async flush() {
    if (this.#pause) await this.#send().catch(() => {});
    this.close();
  }

  close() {
    this.#closed = true;
    clearTimeout(this.#timer);
  }
}
