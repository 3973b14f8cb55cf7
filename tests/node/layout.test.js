import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";

test("no second manifest makes cargo install --git ask for a package's name", () => {
  const manifests = ["benches", "docs", "pkg", "scripts", "src", "tests", "www"]
    .flatMap((folder) => readdirSync(new URL(`../../${folder}`, import.meta.url), { recursive: true }))
    .filter((path) => basename(path) === "Cargo.toml");
  assert.deepEqual(manifests, []);
});
