// A table's file is one call, `humbertTable("norm-N", "payload")`, so it can run as a script or as a module.

import { HumbertError } from "./error.js";

/** The norms whose tables are in `pkg/tables`. */
export const NORMS = TABLE_NORMS;

/** @type {Map<string, string>} */
const payloads = new Map();

export class Tables {
  #runFile;
  /** @type {Map<number, Promise<string>>} */
  #loading = new Map();

  /**
   * @param {(name: string) => Promise<unknown>} runFile Runs the file of the table with this name.
   * @param {number[]} [norms] The tables on offer.
   */
  constructor(runFile, norms = NORMS) {
    this.norms = norms;
    this.#runFile = runFile;
    globalThis.humbertTable = (name, payload) => void payloads.set(name, payload);
  }

  /**
   * The payload of a table, loaded once. A load that failed is tried again the next time.
   * @param {number} norm
   */
  get(norm) {
    let payload = this.#loading.get(norm);
    if (!payload) {
      payload = this.#load(norm);
      this.#loading.set(norm, payload);
      payload.catch(() => this.#loading.delete(norm));
    }
    return payload;
  }

  /** @param {number} norm */
  async #load(norm) {
    if (!this.norms.includes(norm)) {
      const message = `There is no table for norm ${norm}. The norms with tables are ${this.norms.join(", ")}.`;
      throw new HumbertError({ kind: "input", field: "norm", message });
    }
    const name = `norm-${norm}`;
    await this.#runFile(name).catch(() => {});
    const payload = payloads.get(name);
    if (typeof payload === "string") return payload;
    throw new HumbertError({ kind: "table", message: `The file tables/${name}.js is missing or cannot be read.` });
  }
}
