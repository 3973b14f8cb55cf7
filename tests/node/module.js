import { gunzipSync } from "node:zlib";
import "../../pkg/wasm.js";

/** The wasm module that `pkg/wasm.js` holds. */
export const MODULE = gunzipSync(Buffer.from(globalThis.humbertWasm, "base64"));
