// What runs in each worker, in a browser or in Node. This is the only code that calls the wasm module.

import { XzReadableStream } from "xz-decompress";
import * as core from "../../../pkg/glue.js";

/** A worker returns to its event loop this often, which is what lets it be ended at once. */
const SLICE_MILLISECONDS = 50;

/** @type {{ postMessage(message: unknown): void, onmessage: ((event: MessageEvent) => void) | null }} */
const port = /** @type {any} */ (
  globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ?? globalThis
);

const loopback = new MessageChannel();

/** Lets the event loop turn, without the 4 ms that nested timers wait. */
function breathe() {
  return new Promise((resolve) => {
    loopback.port1.onmessage = resolve;
    loopback.port2.postMessage(null);
  });
}

/**
 * Calls `step` until it returns true, and posts `progress()` between slices.
 * @param {() => boolean} step
 * @param {() => unknown} progress
 */
async function inSlices(step, progress) {
  for (;;) {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    do {
      if (step()) return;
    } while (performance.now() < deadline);
    port.postMessage({ progress: progress() });
    await breathe();
  }
}

/** @type {WebAssembly.Memory | undefined} */
let memory;

/** The count that this worker plans. @type {any} */
let session;

/** The requests that are more than one call of the module. @type {Record<string, (...args: any[]) => unknown>} */
const operations = {
  /** Compiles the module from the text in `pkg/wasm.js`. */
  async unpack(base64) {
    const text = atob(base64);
    const packed = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
    const chunks = [];
    const reader = new XzReadableStream(new Blob([packed]).stream()).getReader();
    for (let chunk; !(chunk = await reader.read()).done;)
      chunks.push(/** @type {Uint8Array<ArrayBuffer>} */ (chunk.value));
    return WebAssembly.compile(await new Blob(chunks).arrayBuffer());
  },

  start(module) {
    memory = core.initSync({ module }).memory;
  },

  openSession(request) {
    session?.free();
    session = undefined;
    session = new core.Session(request);
  },
  nextRound: () => session.nextRound(),
  accept: (outcome) => session.accept(outcome),
  report: () => session.report(),

  async task(job, table, tableError) {
    const task = new core.Task(job, table, tableError);
    /** @type {{ fraction: number, outcome: string | null }} */
    let state = { fraction: 0, outcome: null };
    try {
      await inSlices(
        () => (state = task.step()).outcome !== null,
        () => state.fraction,
      );
      return state.outcome;
    } finally {
      release(task);
    }
  },

  async experiment(request, table) {
    const experiment = new core.Experiment(request, table);
    const snapshot = () => ({ report: experiment.report(), csv: experiment.csv() });
    try {
      await inSlices(() => experiment.step() >= 1, snapshot);
      return snapshot();
    } finally {
      release(experiment);
    }
  },
};

/** @param {{ free(): void }} object */
function release(object) {
  try {
    object.free();
  } catch {
    // After a trap the object is still borrowed. The trap is the error to report, and it ends this worker.
  }
}

/**
 * The module's own errors are plain objects. Anything else is a trap, after which its state cannot be trusted.
 * @param {any} thrown
 */
function describe(thrown) {
  if (typeof thrown?.kind === "string") return thrown;
  const what =
    thrown instanceof WebAssembly.CompileError
      ? "This browser is too old for Humbert's WebAssembly module"
      : "A worker failed, perhaps for lack of memory";
  const message = `${what} (${thrown?.message ?? thrown}).`;
  return { kind: "internal", message, fatal: true };
}

port.onmessage = async ({ data: { name, args } }) => {
  try {
    const value = await (operations[name] ?? /** @type {any} */ (core)[name])(...args);
    port.postMessage({ value, bytes: memory?.buffer.byteLength });
  } catch (thrown) {
    port.postMessage({ error: describe(thrown) });
  }
};
