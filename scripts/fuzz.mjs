// node scripts/fuzz.mjs [TARGET] [--seconds N]. Without --seconds, a short run that is the same
// every time. What a longer run learns is kept in build/fuzz/corpus, and findings in build/fuzz.
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compile, configure, treeFolder } from "./lib/cmake.mjs";
import { main, root, run, StepFailed, say } from "./lib/run.mjs";
import { installTools } from "./lib/setup.mjs";

const sources = join(root, "tests", "fuzz");
const SHORT_RUN = ["-seed=1", "-runs=4000", "-max_total_time=10"];
const LIMITS = ["-max_len=8192", "-timeout=20", "-malloc_limit_mb=512", "-rss_limit_mb=2048"];

/** @param {string[]} args */
function parseRequest(args) {
  const { values, positionals } = parseArgs({
    args,
    options: { seconds: { type: "string" } },
    allowPositionals: true,
  });
  const known = readdirSync(sources).flatMap((file) => /^(.+)_fuzz\.cpp$/.exec(file)?.[1] ?? []);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new StepFailed(`"${unknown}" is not one of ${known.join(", ")}.`);
  if (values.seconds !== undefined && !/^[1-9]\d*$/.test(values.seconds)) {
    throw new StepFailed(`--seconds is "${values.seconds}", but must be a whole number above 0.`);
  }
  return { targets: positionals.length > 0 ? positionals : known, seconds: values.seconds };
}

/**
 * A short run shares the tests' build. A long one is worth an optimised build of its own.
 * @param {string | undefined} seconds
 */
const treeFor = (seconds) => (seconds ? "fuzz" : "native");

/**
 * @param {string} target
 * @param {string | undefined} seconds
 */
function fuzz(target, seconds) {
  const tree = treeFolder(treeFor(seconds));
  const corpus = join(tree, seconds ? "corpus" : "short-corpus", target);
  if (!seconds) rmSync(corpus, { recursive: true, force: true });
  mkdirSync(corpus, { recursive: true });
  const seeds = [join(sources, "seeds", target)].filter(existsSync);
  const length = seconds ? [`-max_total_time=${seconds}`, "-print_final_stats=1"] : SHORT_RUN;
  const flags = [...length, ...LIMITS, `-artifact_prefix=${join(tree, target)}-`];
  say(`Fuzzing ${target}`);
  const program = join(tree, "tests", "fuzz", `${target}_fuzz`);
  return run(program, [...flags, corpus, ...seeds], { quiet: !seconds });
}

await main(async (args) => {
  const { targets, seconds } = parseRequest(args);
  await installTools("build", "test");
  await configure(treeFor(seconds), { tests: !seconds });
  await compile(
    treeFor(seconds),
    targets.map((target) => `${target}_fuzz`),
  );
  for (const target of targets) await fuzz(target, seconds);
});
