// One worker, seen from outside: a request at a time, each answered by a promise.

import { HumbertError } from "./error.js";

/** Wasm memory never shrinks, so a worker that has grown past this is replaced after its job. */
const RETIREMENT_BYTES = 256 * 2 ** 20;

/**
 * @typedef {object} Channel What a Web Worker and a Node worker have in common.
 * @property {(message: unknown) => void} post
 * @property {() => void} end
 * @property {(busy: boolean) => void} keepProcessAlive
 */

/** @type {string | undefined} */
let workerUrl;

/**
 * @param {(message: any) => void} onMessage
 * @param {(reason: string) => void} onDeath
 * @returns {Channel}
 */
function spawn(onMessage, onDeath) {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (threads) {
    const worker = new threads.Worker(WORKER_SOURCE, { eval: true, execArgv: [] });
    worker.on("message", onMessage);
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    worker.unref();
    return {
      post: (message) => worker.postMessage(message),
      end: () => void worker.terminate(),
      keepProcessAlive: (busy) => (busy ? worker.ref() : worker.unref()),
    };
  }
  if (typeof Worker === "undefined") {
    throw new HumbertError({ kind: "internal", message: "Humbert needs Web Workers, or Node.js 20.16 or later." });
  }
  // From file://, only a classic worker made from a Blob may start.
  workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  const worker = new Worker(workerUrl);
  worker.onmessage = (event) => onMessage(event.data);
  worker.onmessageerror = () => onDeath("its message could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message || "no reason given");
  };
  return { post: (message) => worker.postMessage(message), end: () => worker.terminate(), keepProcessAlive() {} };
}

export class Thread {
  /** Why this thread takes no more requests. @type {{ reason: unknown } | undefined} */
  #ended;
  /** @type {{ resolve(value: any): void, reject(reason: unknown): void, onProgress?(value: any): void } | undefined} */
  #request;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #bytes = 0;
  #channel = spawn(
    (message) => this.#receive(message),
    (why) => this.end(new HumbertError({ kind: "internal", message: `A worker stopped unexpectedly (${why}).` })),
  );

  /** @type {Promise<void> | undefined} */
  #started;

  /**
   * Instantiates the module, the first time that it is called.
   * @param {Promise<WebAssembly.Module>} module
   */
  start(module) {
    return (this.#started ??= module
      .then((compiled) => this.call("start", [compiled]))
      .catch((reason) => this.end(reason)));
  }

  get reusable() {
    return !this.#ended && this.#bytes < RETIREMENT_BYTES;
  }

  /**
   * Runs an operation of `worker.js`, or a function of the wasm module, after the earlier calls.
   * @param {string} name
   * @param {unknown[]} [args]
   * @param {(value: any) => void} [onProgress]
   * @returns {Promise<any>}
   */
  call(name, args = [], onProgress) {
    const answer = this.#queue.then(
      () =>
        new Promise((resolve, reject) => {
          if (this.#ended) throw this.#ended.reason;
          this.#channel.post({ name, args });
          this.#channel.keepProcessAlive(true);
          this.#request = { resolve, reject, onProgress };
        }),
    );
    this.#queue = answer.catch(() => {});
    return answer;
  }

  /** @param {unknown} [reason] What the present request, and any later one, is rejected with. */
  end(reason) {
    if (this.#ended) return;
    this.#ended = { reason };
    this.#channel.end();
    this.#request?.reject(reason);
    this.#request = undefined;
  }

  /** @param {any} message */
  #receive(message) {
    const request = this.#request;
    if (!request) return;
    if ("progress" in message) return request.onProgress?.(message.progress);
    if (message.error?.fatal) return this.end(new HumbertError(message.error));
    this.#request = undefined;
    this.#channel.keepProcessAlive(false);
    this.#bytes = message.bytes ?? this.#bytes;
    if (message.error) request.reject(new HumbertError(message.error));
    else request.resolve(message.value);
  }
}
