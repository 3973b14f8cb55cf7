import { Thread } from "./thread.js";

/** At most `size` threads, started when they are first needed and lent out in the order of asking. */
export class Pool {
  #module;
  #vacancies;
  #idle;
  /** @type {Set<() => void>} */
  #waiting = new Set();

  /**
   * @param {Promise<WebAssembly.Module>} module
   * @param {number} size
   * @param {Thread[]} idle Threads to begin with.
   */
  constructor(module, size, idle) {
    this.#idle = idle;
    this.#module = module;
    this.#vacancies = size;
  }

  /**
   * Lends a thread to `work`. The signal ends that thread, whatever it is doing.
   * @template T
   * @param {(thread: Thread) => Promise<T>} work
   * @param {AbortSignal} [signal]
   * @param {AbortSignal} [queueing] Ends only the wait for a thread.
   */
  async use(work, signal, queueing = signal) {
    await this.#enter(queueing);
    /** @type {Thread | undefined} */
    let thread;
    const stop = () => thread?.end(signal?.reason);
    signal?.addEventListener("abort", stop);
    try {
      signal?.throwIfAborted();
      this.#idle = this.#idle.filter((idle) => idle.reusable);
      thread = this.#idle.pop() ?? new Thread();
      await thread.start(this.#module);
      return await work(thread);
    } finally {
      signal?.removeEventListener("abort", stop);
      if (thread?.reusable) this.#idle.push(thread);
      else thread?.end();
      this.#leave();
    }
  }

  /** @param {AbortSignal} [signal] */
  async #enter(signal) {
    signal?.throwIfAborted();
    if (this.#vacancies > 0) {
      this.#vacancies--;
      return;
    }
    await new Promise((resolve, reject) => {
      const giveUp = () => {
        this.#waiting.delete(admit);
        reject(signal?.reason);
      };
      const admit = () => {
        this.#waiting.delete(admit);
        signal?.removeEventListener("abort", giveUp);
        resolve(undefined);
      };
      this.#waiting.add(admit);
      signal?.addEventListener("abort", giveUp);
    });
  }

  #leave() {
    const [admit] = this.#waiting;
    if (admit) admit();
    else this.#vacancies++;
  }
}
