// The command line against what the release wrote. HUMBERT names the binary; scripts/test sets it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { assertKeeps, assertKeepsCsv, INPUTS, jsonLines, pathOf, REPORTS, stored } from "./compare.js";

const HUMBERT = process.env.HUMBERT ?? assert.fail("set HUMBERT to the binary to test");

function run(options, { status = 0, input } = {}) {
  const result = spawnSync(HUMBERT, options, { encoding: "utf8", input });
  assert.equal(result.status, status, result.error ?? result.stderr);
  return result.stdout;
}

function count({ p, curve, modulus }, ...options) {
  return JSON.parse(run(["count", "-p", p, curve, ...(modulus ? ["--modulus", modulus] : []), "--json", ...options]));
}

for (const { name, request, report } of REPORTS) {
  test(`the command line keeps the report ${name}`, () => assertKeeps(report, count(request), name));
}

for (const [name, options] of Object.entries(INPUTS.outputs)) {
  test(`the command line keeps ${name}`, () => {
    const [old, now] = [stored(`outputs/${name}`), run(options)];
    if (name.endsWith(".csv")) assertKeepsCsv(old, now, name);
    else assertKeeps(jsonLines(old), jsonLines(now), name);
  });
}

for (const file of ["input.csv", "output.csv", "output.jsonl"]) {
  test(`the batch ${file} gives the released CSV and JSON Lines`, () => {
    const options = ["count", "--batch", pathOf(`batch/${file}`)];
    assertKeepsCsv(stored("batch/output.csv"), run(options, { status: 2 }), "rows");
    assertKeeps(jsonLines(stored("batch/output.jsonl")), jsonLines(run([...options, "--json"], { status: 2 })), "rows");
  });
}

test("the released table is accepted", () => {
  const tables = ["--tables", pathOf("tables")];
  const modular = JSON.parse(run([...INPUTS.outputs["modular-curve.json"], ...tables]));
  assertKeeps(JSON.parse(stored("outputs/modular-curve.json")), modular, "modular");
  const { request, report } = REPORTS.find(({ name }) => name === "rm");
  const { charpoly, warnings, ideals } = count(request, "--method", "atkin", ...tables);
  assert.deepEqual([charpoly, warnings], [report.charpoly, []]);
  assert.ok(ideals.some(({ norm, pattern }) => norm === 11 && pattern.length > 0));
});

test("the released table is made again, byte for byte", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "humbert-"));
  t.after(() => rmSync(folder, { recursive: true }));
  run(["tables", "--out", folder, "--norms", "11"]);
  assert.deepEqual(readFileSync(join(folder, "norm-11.js")), readFileSync(pathOf("tables/norm-11.js")));
});
