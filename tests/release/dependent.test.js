// Another Rust project depends on the crate and counts on wasm32. It gets none of our bindings.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, temporaryFolder } from "../browser/harness.js";
import { RM_48 } from "../node/known.js";

const TARGET = "wasm32-unknown-unknown";
const START_SECTION = 8;

const MANIFEST = `[package]
name = "dependent"
edition = "2024"

[lib]
path = "lib.rs"
crate-type = ["cdylib"]

[dependencies]
humbert = { path = ${JSON.stringify(ROOT)} }

[profile.release]
opt-level = 1
`;

const SOURCE = `#[unsafe(no_mangle)]
pub extern "C" fn charpoly() -> *const std::ffi::c_char {
    let text = match humbert::count("${RM_48.request.p}", "${RM_48.request.curve}") {
        Ok(count) => count.charpoly().join(","),
        Err(error) => error.to_string(),
    };
    std::ffi::CString::new(text).unwrap().into_raw()
}
`;

/** After 8 bytes of header, each section is its id, its size in LEB128, and its content. */
function sectionIds(bytes) {
  const ids = [];
  for (let at = 8; at < bytes.length;) {
    ids.push(bytes[at++]);
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = bytes[at] >= 128;
      size += (bytes[at++] & 127) << shift;
    }
    at += size;
  }
  return ids;
}

test("a Rust project counts on wasm32, with no imports, no start function and only its own exports", async (t) => {
  const folder = temporaryFolder(t);
  writeFileSync(join(folder, "Cargo.toml"), MANIFEST);
  writeFileSync(join(folder, "lib.rs"), SOURCE);
  copyFileSync(join(ROOT, "Cargo.lock"), join(folder, "Cargo.lock"));
  execFileSync("cargo", ["build", "--quiet", "--release", "--target", TARGET, "--target-dir", "out"], { cwd: folder });
  const bytes = readFileSync(join(folder, "out", TARGET, "release/dependent.wasm"));

  const module = await WebAssembly.compile(bytes);
  assert.deepEqual(WebAssembly.Module.imports(module), []);
  assert.ok(!sectionIds(bytes).includes(START_SECTION), "there is a start section");
  const functions = WebAssembly.Module.exports(module).filter(({ kind }) => kind === "function");
  assert.deepEqual(
    functions.map(({ name }) => name),
    ["charpoly"],
  );

  const { exports } = await WebAssembly.instantiate(module);
  const address = exports.charpoly();
  const text = Buffer.from(exports.memory.buffer, address);
  assert.equal(text.toString("utf8", 0, text.indexOf(0)), RM_48.charpoly);
});
