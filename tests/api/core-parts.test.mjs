import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { findCoreParts, findRoots } from "../../scripts/lib/core-parts.mjs";
import { root } from "../support/data.mjs";

async function exercise(...parts) {
  const script = join(root, "tests/support/exercise-core.mjs");
  return JSON.parse((await promisify(execFile)(process.execPath, [script, ...parts])).stdout);
}

test("the two parts give the whole core's bits, and the first does its work alone", async () => {
  const parts = findCoreParts();
  expect(parts, "the build has not split the core").toBeDefined();
  const [whole, split] = await Promise.all([exercise(), exercise(parts.first, parts.rest)]);
  expect(Object.keys(whole).length).toBeGreaterThan(10);
  for (const [name, { value }] of Object.entries(whole)) {
    expect(value, name).toMatch(name.endsWith("refusal") ? /^(invalid|unknown)-/ : /^\w{64}$/);
    expect(split[name], name).toEqual({ value, instances: name.startsWith("first") ? 1 : 2 });
  }
});

test("the types of the calls allow just the names that each part of the core publishes", () => {
  const read = (...path) => readFileSync(join(root, "wasm", ...path), "utf8");
  const matches = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found);
  const bindings = readdirSync(join(root, "wasm/bindings"), { recursive: true })
    .filter((name) => name.endsWith("pp"))
    .map((name) => read("bindings", name))
    .join("");
  const first = matches(bindings, /^EMSCRIPTEN_BINDINGS\(\w+\) \{(.*\}$|[\s\S]*?^\})/gm).join();
  const calls = (source) => matches(source, /expose\(\s*"(\w+)",/g).sort();
  const passes = (source) => matches(source, /expose_pass<.*>\("(\w+)"/g).sort();
  const typed = (name) => {
    const [body] = matches(read("src/core-calls.ts"), new RegExp(`${name} \\{([^]*?)^\\}`, "gm"));
    return matches(body, /^ {2}(\w+)\(/gm).sort();
  };
  // Only a test asks for simdLanes.
  const early = [...typed("FirstCalls"), "simdLanes"];
  expect(early.sort()).toEqual(calls(first));
  expect([...early, ...typed("LaterCalls")].sort()).toEqual(calls(bindings));
  expect(typed("Passes")).toEqual(passes(bindings));
  const [listed] = matches(read("src/pass.ts"), /FIRST_PASSES.* = (.*);/g);
  expect(JSON.parse(listed).sort()).toEqual(passes(first));
});

test("a pointer's target is kept even if it was merged, renumbered or shares its name", () => {
  const functions = (table, names = []) => ({
    table,
    names: new Map(names.entries()),
    exported: [],
    defined: [],
  });
  const whole = functions([0, 1, 2, 3, 4], ["read", "read.1", "write", "close", "called"]);
  const first = functions([0, 1], ["close", "read", "called"]);
  const exported = [
    { name: "malloc", kind: 0, index: 20 },
    { name: "expose_rest", kind: 0, index: 21 },
  ];
  const merged = { ...functions([10, 11, 12, 12, 14]), exported };
  expect(findRoots(merged, whole, first)).toEqual([20, 10, 11, 12]);
  expect(() => findRoots(functions([10]), whole, first)).toThrow("do not match");
});
