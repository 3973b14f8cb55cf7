// Puts a wasm module's functions in the order that compresses best, which makes it a twelfth smaller. No code changes.
//
// Gzip sees only the last 32 kB. So each next function is the one that shares the most short strings with that much before it.

import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";

const [STRING_BYTES, WINDOW_BYTES] = [6, 24_000];
/** A string that more functions have than this says nothing about any of them. */
const MOST_SHARERS = 300;
const CODE_SECTION = 10;
const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "reference-types", "multivalue", "sign-ext"];

/** @param {Buffer} module */
function functionBodies(module) {
  let at = 8;
  const number = () => {
    let value = 0;
    for (let shift = 0; shift === 0 || module[at - 1] > 127; shift += 7) value += (module[at++] & 127) << shift;
    return value;
  };
  const sized = () => {
    const length = number();
    return module.subarray(at, (at += length));
  };
  while (module[at++] !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/** @param {Buffer[]} bodies */
function greedyOrder(bodies) {
  /** @type {Map<number, { sharers: number[], inWindow: number }>} */
  const strings = new Map();
  const contents = bodies.map((body, index) => {
    const starts = Array(Math.max(0, body.length - STRING_BYTES)).keys();
    return [...new Set([...starts].map((start) => body.readUIntLE(start, STRING_BYTES)))].map((key) => {
      const string = strings.get(key) ?? { sharers: [], inWindow: 0 };
      strings.set(key, string);
      string.sharers.push(index);
      return string;
    });
  });
  const scores = new Float64Array(bodies.length);
  /** Moves a function into the window, or out of it. @type {(index: number, sign: number) => number} */
  const move = (index, sign) => {
    for (const string of contents[index].filter(({ sharers }) => sharers.length <= MOST_SHARERS)) {
      string.inWindow += sign;
      if (string.inWindow !== Math.max(0, sign)) continue;
      for (const other of string.sharers)
        scores[other] += sign / Math.sqrt(string.sharers.length) / (contents[other].length + 20);
    }
    return sign * bodies[index].length;
  };
  /** @type {number[]} */
  const order = [];
  for (let [oldest, bytes] = [0, 0]; order.length < bodies.length;) {
    const best = scores.indexOf(Math.max(...scores));
    order.push(best);
    scores[best] = -Infinity;
    bytes += move(best, 1);
    while (bytes > WINDOW_BYTES && oldest < order.length - 1) bytes += move(order[oldest++], -1);
  }
  return order;
}

/** @type {(n: number) => number[]} */
const leb = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...leb(n >> 7)]);
/** @type {(bytes: Iterable<number>) => number[]} */
const sized = (bytes) => [...leb([...bytes].length), ...bytes];

// Binaryen can sort functions by name, so each is named for its place.
const [, , file] = process.argv;
const module = readFileSync(file);
const imported = WebAssembly.Module.imports(new WebAssembly.Module(module)).filter(
  ({ kind }) => kind === "function",
).length;
const order = greedyOrder(functionBodies(module));
const name = (/** @type {number} */ index) => Buffer.from(`f${String(order.indexOf(index)).padStart(6, "0")}`);
const names = order.flatMap((_, index) => [...leb(imported + index), ...sized(name(index))]);
appendFileSync(
  file,
  Buffer.from([0, ...sized([...sized(Buffer.from("name")), 1, ...sized([...leb(order.length), ...names])])]),
);
const options = [...FEATURES.map((feature) => `--enable-${feature}`), "--reorder-functions-by-name", "--strip-debug"];
execFileSync("node_modules/.bin/wasm-opt", [file, ...options, "-o", file], { stdio: "inherit" });
