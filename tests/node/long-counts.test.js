// The package's time limit, checkpoints and status.

import assert from "node:assert/strict";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import init, { count } from "humbert";
import { ENDLESS, ELLIPTIC, NO_RM_20, RM_48 } from "./known.js";

await init({ workers: 2 });

const charpoly = async (request) => (await count({ ...request, factor: false })).charpoly.join();

function scratchFile(t) {
  const folder = mkdtempSync(join(tmpdir(), "humbert test "));
  t.after(() => rmSync(folder, { recursive: true }));
  return join(folder, "checkpoint");
}

/** A store that notes the keys written, and answers late. */
function watchedStore(onSet = () => {}) {
  const [records, written] = [new Map(), []];
  const set = async (key, record) => {
    await new Promise((resolve) => setImmediate(resolve));
    records.set(key, record);
    onSet(written.push(key));
  };
  return { written, set, get: async (key) => records.get(key) };
}

test("maxTime lowers the limit, and the refusal's suggestion allows the count", async () => {
  const error = await count({ ...RM_48.request, maxTime: 1e-6 }).catch((thrown) => thrown);
  assert.deepEqual([error.kind, error.field], ["limit", "maxTime"]);
  assert.match(error.message, /would take about .* raise maxTime to .* under a minute/);
  for (const maxTime of [error.suggestions[0], 90, "20m", Infinity]) {
    assert.equal(await charpoly({ ...RM_48.request, maxTime }), RM_48.charpoly);
  }
  for (const maxTime of [0, -1, NaN, "soon", {}, true]) {
    await assert.rejects(count({ ...RM_48.request, maxTime }), { kind: "input", field: "maxTime" });
  }
});

test("the status rises to 1, and a listener that throws ends the count", async () => {
  const heard = [];
  await count({ ...RM_48.request, onStatus: (status) => heard.push(status) });
  assert.deepEqual(heard.pop(), { fraction: 1, secondsLeft: 0, labels: [] });
  assert.ok(heard.length > 1 && heard.every(({ fraction, secondsLeft }) => fraction < 1 && secondsLeft > 0));
  assert.ok(heard.every(({ fraction }, index) => fraction >= (heard[index - 1]?.fraction ?? 0)));
  await assert.rejects(count({ ...RM_48.request, onStatus: () => assert.fail("enough") }), /enough/);
});

test("a count that was stopped goes on from its store, and does no job twice", async () => {
  for (const known of [RM_48, NO_RM_20, ELLIPTIC]) {
    const stop = new AbortController();
    const checkpoint = watchedStore((records) => records === 2 && stop.abort(new Error("enough")));
    await assert.rejects(count({ ...known.request, checkpoint, signal: stop.signal }), { message: "enough" });
    assert.equal(await charpoly({ ...known.request, checkpoint }), known.charpoly);
    const written = [...checkpoint.written];
    assert.equal(await charpoly({ ...known.request, checkpoint }), known.charpoly);
    assert.deepEqual(checkpoint.written, [...new Set(written)]);
  }
});

test("a store of another count, or with records that are damaged or exchanged, is refused", async () => {
  const checkpoint = new Map();
  await charpoly({ ...RM_48.request, checkpoint });
  const refused = (request, message) => assert.rejects(count(request), { kind: "input", field: "checkpoint", message });
  await refused({ ...NO_RM_20.request, checkpoint }, /another field/);
  await refused({ ...RM_48.request, seed: 1, checkpoint }, /another seed/);
  const [, [key, record], [, other]] = checkpoint;
  for (const damaged of [record.slice(0, -1), other, "", 7]) {
    await refused({ ...RM_48.request, checkpoint: new Map(checkpoint).set(key, damaged) }, /damaged/);
  }
  await refused({ ...RM_48.request, checkpoint: {} }, /get and set/);
  await refused({ ...RM_48.request, checkpoint: { get: () => assert.fail("offline"), set() {} } }, /offline/);
});

test("a store that is full gives a warning, and the count goes on", async () => {
  const checkpoint = watchedStore((records) => assert.ok(records < 3, "No room."));
  const report = await count({ ...RM_48.request, checkpoint });
  assert.equal(report.charpoly.join(), RM_48.charpoly);
  assert.deepEqual(report.warnings, ["The checkpoint could not save every job: No room."]);
});

test("two counts cannot write to one file", async (t) => {
  const stop = new AbortController();
  const request = { ...ENDLESS, checkpoint: scratchFile(t), signal: stop.signal };
  const both = [count(request), count(request)];
  await assert.rejects(Promise.race(both), { message: /another count is writing/ });
  stop.abort();
  await Promise.allSettled(both);
});

test("a file goes on past a torn record, and any other is refused and left alone", async (t) => {
  const checkpoint = scratchFile(t);
  const request = { ...RM_48.request, checkpoint };
  const stop = new AbortController();
  const onProgress = ({ ideals }) => ideals.length > 0 && stop.abort(new Error("enough"));
  await assert.rejects(count({ ...request, signal: stop.signal, onProgress }), { message: "enough" });
  const [, ...early] = readFileSync(checkpoint, "utf8").split("\n");
  assert.ok(early.length > 2);
  appendFileSync(checkpoint, "0123abc 45 [[".repeat(100_000));
  assert.equal(await charpoly(request), RM_48.charpoly);
  const sound = readFileSync(checkpoint, "utf8");
  assert.ok(sound.includes(early.join("\n")) && !sound.includes("0123abc 45"));

  for (const [text, message, seed] of [
    [sound, /another seed/, 1],
    [sound.slice(0, -1), /end is missing/],
    [sound.replace(/\]/g, "}"), /checksum/],
    [sound.replace("checkpoint 1", "checkpoint 2"), /version 2/],
    [sound.replace("0000", "x000"), /first line/],
    ["p,curve\n", /other kind of file/],
  ]) {
    writeFileSync(checkpoint, text);
    await assert.rejects(count({ ...request, seed }), { kind: "input", field: "checkpoint", message });
    assert.equal(readFileSync(checkpoint, "utf8"), text);
  }
  await assert.rejects(count({ ...request, checkpoint: tmpdir() }), /not a regular file/);
});
