// Writes pkg/wasm.js from the module given as the argument. A page on file:// can load nothing but
// classic scripts, and this one is a valid ES module too, so the page and the package share it.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

// The module holds the same code once for each size of field. Gzip's window is too short to see that; xz's is not.
const options = ["--stdout", "--threads=1", "--check=crc32", "--lzma2=preset=9e,dict=8MiB,pb=0"];
const text = execFileSync("xz", [...options, process.argv[2]], { maxBuffer: 2 ** 26 }).toString("base64");
writeFileSync(
  "pkg/wasm.js",
  `// Built by scripts/build from src/. Do not edit.\nglobalThis.humbertWasm = "${text}";\n`,
);
