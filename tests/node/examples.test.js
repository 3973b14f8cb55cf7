import assert from "node:assert/strict";
import { test } from "node:test";
import { count, modular } from "humbert";
import { EXAMPLES, EXPLORATIONS, WORKED_EXAMPLE } from "../../www/js/content/examples.js";
import { RECORD } from "./known.js";

const ofNorm = (report, norm) => report.ideals.filter((ideal) => ideal.norm === norm);
const twice = (ideals, holds) => ideals.length === 2 && ideals.every(holds);

const CLAIMS = {
  "Elkies primes": (report) => twice(ofNorm(report, 11), (ideal) => ideal.type === "Elkies" && ideal.step === "elkies"),
  "Atkin primes": (report) => twice(ofNorm(report, 11), (ideal) => ideal.type === "Atkin"),
  "A volcanic prime": (report) => ofNorm(report, 5)[0].pattern.join() === "1,1,1,1,1,1",
  "The modular curve X₀(23)": (report) => report.route === "rm",
  "The modular curve X₀(29)": (report) => report.rm_discriminant === 8 && ofNorm(report, 7)[0].pattern.length > 0,
  "RM that is not rational": (report) =>
    report.rm.rational === false && report.t === "0" && /[38]$/.test(report.field.p),
  "y² = x⁵ + 1": (report) => report.route === "cm" && report.field.bits === 256,
  "A curve with no RM": (report) => report.rm === null && report.congruences.some(({ lifted }) => lifted),
  // The published count.
  "The 83-bit record with no RM": (report) => report.t === "1173929286783" && report.s === "-5597780553607813135172129",
  "The textbook curve over 32 elements": (report) =>
    report.charpoly.join() === "1024,0,-61,0,1" && report.curve.points.length === 32,
  "Small characteristic": (report) => report.padic.frobenius.matrix.length === 4,
  "The binary standard B-163": (report) =>
    report.route === "agm" && BigInt(report.jacobian_order) === 2n * 0x40000000000000000000292fe77e70c12a4234c33n,
  "A supersingular curve": (report) => report.walks.count === 3 && report.zeta.supersingular,
  "An elliptic curve": (report) => report.genus === 1 && report.ideals.length > 0,
  "A field small enough to see": (report) => report.curve.points.length > 0 && report.ideals.length > 0,
  "A field with 243 elements": (report) => report.field.q === "243",
  "A Jacobian that splits": (report) => report.route === "split",
};

for (const { title, link } of EXAMPLES) {
  test(`the example "${title}" is what its text says`, async () => {
    if (link.curve === RECORD.request.curve) return assert.equal(link.p.replaceAll(" ", ""), RECORD.request.p);
    const report = await count({ ...link, factor: false });
    assert.ok(report.proved && CLAIMS[title](report));
  });
}

test("the worked example has the primes that the tour draws", async () => {
  for (const method of ["auto", "atkin"]) {
    const types = new Set((await count({ ...WORKED_EXAMPLE, method })).ideals.map(({ type }) => type));
    assert.ok(["Elkies", "Atkin", "volcanic"].every((type) => types.has(type)));
  }
  assert.ok((await count({ ...WORKED_EXAMPLE, method: "elkies" })).ideals.some(({ step }) => step === "elkies"));
});

test("the volcano starts with every isogeny rational, and the cycle with two", async () => {
  const [volcano, cycle] = EXPLORATIONS.map(({ link }) => ({ ...link, norm: Number(link.norm) }));
  assert.equal((await modular(volcano)).neighbours.length, volcano.norm + 1);
  assert.equal((await modular(cycle)).neighbours.length, 2);
});
