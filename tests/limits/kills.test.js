// A count with a checkpoint is killed at random moments until it ends. HUMBERT names an optimised build.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { temporaryFolder } from "../browser/harness.js";

const COMMANDS = [
  ["count", "-p", "2^160-47", "x^6 - 8x^5 + 2x^4 + 2x^3 - 11x^2 + 10x - 7"],
  ["count", "-p", "2^127-1", "x^6 - 4x^5 - 12x^4 + 2x^3 + 8x^2 + 8x - 7"],
  ["count", "-p", "2^107-1", "x^5 - 5x^3 + 5x + 7"],
  ["count", "-p", "2^64-59", "x^6 + x + 3"],
  ["count", "-p", "2^255-19", "x^3 + x + 3"],
  ["count", "-p", "2^255-19", "x^6 + 3x^4 + x^2 + 5"],
  ["find", "--bits", "64"],
];

/** From 0 to 1, and the same in every run. */
const chance = (seed) => createHash("sha256").update(seed).digest().readUInt32LE() / 2 ** 32;

function run(args, timeout) {
  const options = { encoding: "utf8", timeout, killSignal: "SIGKILL", maxBuffer: 2 ** 26 };
  return spawnSync(process.env.HUMBERT, [...args, "--json", "--factor-effort", "0"], options);
}

for (const command of COMMANDS) {
  test(`killed at random, this gives the same answer: ${command.join(" ")}`, (t) => {
    const [folder, start] = [temporaryFolder(t), performance.now()];
    const whole = JSON.parse(run(command).stdout);
    const milliseconds = performance.now() - start;
    let kills = 0;
    for (let round = 0; round < 4; round++) {
      let result;
      // The moments grow later, so that even the longest job comes to its end.
      for (let turn = 1; !result || result.signal; turn++, kills++) {
        const moment = Math.ceil(milliseconds * 0.04 * turn * chance(`${command} ${round} ${turn}`));
        result = run([...command, "--checkpoint", join(folder, `${round}`), "--threads", `${1 + (turn % 3)}`], moment);
      }
      assert.equal(result.status, 0, result.stderr);
      const { charpoly, psi, rm_order, warnings } = JSON.parse(result.stdout);
      assert.deepEqual([charpoly, psi, rm_order, warnings], [whole.charpoly, whole.psi, whole.rm_order, []]);
    }
    assert.ok(kills > 12, `${kills} kills`);
  });
}
