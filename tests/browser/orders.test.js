// Real multiplication by orders other than Z[φ], in each view.

import assert from "node:assert/strict";
import { test } from "node:test";
import { charpoly, open, visit } from "./harness.js";

const X0_29 = "y^2 = x^6 - 4x^5 - 12x^4 + 2x^3 + 8x^2 + 8x - 7";

test("the story of X₀(29) names its field, and a card leads to its graph and its matrix", async (t) => {
  const page = await open(t, { p: "1009", curve: X0_29 });
  // From PARI's hyperellcharpoly.
  assert.equal(await charpoly(page), "1018081,-38342,2307,-38,1");
  await page.getByText("of discriminant 8").waitFor();
  const card = page.locator(".ideal.type-elkies").first();
  await card.locator("summary").first().click();
  await card.getByRole("link", { name: "Walk the isogeny graph from here" }).click();
  await page.getByText("gives 2 rational neighbours").waitFor();
  assert.equal(await page.getByLabel("Real field").last().inputValue(), "8");
  await visit(page, { view: "matrix", discriminant: "8", norm: "9", matrix: "3,0,0,3" });
  await page.getByText("The trace is 2√2 and the determinant 2.").waitFor();
});

test("an order with no tables draws its ideals", async (t) => {
  const page = await open(t, { view: "find", bits: "24", discriminant: "13" });
  await page.getByRole("link", { name: "See how it is counted" }).click();
  await page.getByText("of discriminant 13").waitFor();
  await page.getByRole("img", { name: "1 of every 13 elements" }).first().waitFor();
});

test("the experiment offers the norms of the field that is chosen", async (t) => {
  const page = await open(t, { view: "experiment", trials: "200" });
  await page.getByText("200 trials in").waitFor();
  await page.getByLabel("Real field").selectOption("8");
  await page.getByLabel("Norm of μ").selectOption("7");
  await page.getByRole("button", { name: "Run" }).click();
  await page.locator("table").getByText("(1, 1, 3, 3)").waitFor({ state: "attached" });
});
