import assert from "node:assert/strict";
import { test } from "node:test";
import { ELLIPTIC, TINY } from "../node/known.js";
import { charpoly, download, open, visit } from "./harness.js";

test("Experiment: at norm 5 the true family has only even patterns, and the misprinted one has all", async (t) => {
  const page = await open(t, { view: "learn" });
  const found = {};
  for (const source of ["family", "printed"]) {
    await visit(page, { view: "experiment", norm: 5, trials: 2000, source });
    await page.getByText("2,000 trials in").waitFor();
    const description = await page.getByRole("img", { name: /Frequencies/ }).getAttribute("aria-label");
    found[source] = [...description.matchAll(/\) ([\d.]+)/g)].filter(([, share]) => Number(share) > 0).length;
  }
  assert.deepEqual(found, { family: 4, printed: 7 });
  assert.match(await download(page, page.getByRole("button", { name: "Save CSV" })), /pattern.*count/);
});

test("Explore: a walk by keyboard is a link that Back undoes and a reload repeats", async (t) => {
  const page = await open(t, { view: "explore" });
  const hollow = page.getByRole("button", { name: /not visited/ }).first();
  const number = (await hollow.getAttribute("aria-label")).match(/\d+/)[0];
  const picture = () => page.locator(".node").evaluateAll((nodes) => nodes.map((node) => node.ariaLabel));
  const before = await picture();
  await hollow.press("Enter");
  await page.getByRole("heading", { name: `Surface ${number}`, exact: true }).waitFor();
  const after = await picture();
  assert.notDeepEqual(after, before);
  await page.reload();
  await page.getByRole("heading", { name: `Surface ${number}`, exact: true }).waitFor();
  assert.deepEqual(await picture(), after);
  await page.goBack();
  await page.getByRole("heading", { name: "Surface 1", exact: true }).waitFor();
  assert.deepEqual(await picture(), before);

  // Frobenius has order 2 exactly when its trace is 0.
  await visit(page, { view: "explore", p: "1009", norm: 5, pattern: "1,1,2,2" });
  await page.getByRole("img", { name: "Of 5 residues, these survive: 0", exact: true }).waitFor();
});

test("Learn: every stop has its picture, and terms open in place", async (t) => {
  const page = await open(t, { view: "learn" });
  const stops = await page.getByRole("navigation", { name: "The tour" }).getByRole("link").count();
  for (let stop = stops; stop >= 1; stop--) {
    await visit(page, { view: "learn", stop });
    await page.locator(".tour :is(figure, .values)").first().waitFor();
    assert.equal(await page.locator(".katex-error").count(), 0);
  }
  await visit(page, { view: "learn", stop: 2 });
  await page.getByRole("button", { name: "Jacobian" }).click();
  assert.match(await page.getByRole("note").textContent(), /pair of points/);
  await page.getByText("Every term, in order").click();
  await page.getByText("A Jacobian is simple if").waitFor();
  assert.equal(await page.locator(".katex-error").count(), 0);
});

test("Batch: a UTF-16 file gives one result a row, in order, and a bad row stops nothing", async (t) => {
  const page = await open(t, { view: "batch" });
  const rows = [TINY.request, { p: "15", curve: "<i>x</i>" }, ELLIPTIC.request].map(({ p, curve }) => `${p};${curve}`);
  const buffer = Buffer.from(`\ufeffP;Curve\r\n${rows.join("\r\n")}\r\n`, "utf16le");
  await page.getByLabel("Or choose a file").setInputFiles({ name: "rows.csv", mimeType: "text/csv", buffer });
  await page.getByText("2 rows counted and 1 refused").waitFor();
  assert.match(await page.locator("tbody tr").nth(1).textContent(), /<i>x<\/i>Not counted/);
  const lines = await download(page, page.getByRole("button", { name: "Save JSON Lines" }));
  const results = lines.trim().split("\n");
  assert.deepEqual(
    results.map((line) => JSON.parse(line).charpoly?.join()),
    [TINY.charpoly, undefined, ELLIPTIC.charpoly],
  );
});

test("the pickers fill the form with curves that have RM, and a dropped file is a batch", async (t) => {
  const page = await open(t, { p: "1009", curve: "x^5 + x + 3" });
  await page.getByText("Families, random examples and options").click();
  await page.getByLabel("Family with RM").selectOption("brumer");
  await page.getByLabel("Bits of a random prime").fill("20");
  for (const name of ["Count this member", "Random prime", "Random RM curve"]) {
    const before = await charpoly(page);
    await page.getByRole("button", { name }).click();
    await page.locator(`[data-charpoly="${before}"]`).waitFor({ state: "detached" });
    await charpoly(page);
    assert.match(await page.getByRole("list", { name: "Traits" }).textContent(), /real multiplication/, name);
  }
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['{"p": 19, "curve": "x^5 + x + 3"}'], "one.jsonl"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await page.getByText("1 row counted and 0 refused").waitFor();
});
