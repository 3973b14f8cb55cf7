import { execFileSync } from "node:child_process";
import "../../pkg/wasm.js";

/** The wasm module that `pkg/wasm.js` holds. */
export const MODULE = execFileSync("xz", ["-d"], {
  input: Buffer.from(globalThis.humbertWasm, "base64"),
  maxBuffer: 2 ** 26,
});
