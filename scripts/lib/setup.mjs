import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { findProgram, outputOf, root, run, StepFailed, say } from "./run.mjs";

/** @typedef {{name: string, apt: string[], brew: string, found: () => unknown}} Requirement */

/** @param {...string} headers */
function hasHeader(...headers) {
  const extra = process.env.SCALPFIELD_INCLUDE_PATH?.split(delimiter) ?? [];
  return [...extra, "/usr/local/include", "/usr/include", "/opt/homebrew/include"]
    .flatMap((folder) => [folder, join(folder, "eigen3")])
    .some((folder) => headers.some((header) => existsSync(join(folder, header))));
}

/**
 * @param {string} name
 * @param {string} command
 * @param {string} apt
 * @param {string} [brew]
 * @returns {Requirement}
 */
function program(name, command, apt, brew = apt) {
  return { name, apt: [apt], brew, found: () => findProgram(command) };
}

/**
 * @param {string} name
 * @param {string[]} headers
 * @param {string} apt
 * @param {string} brew
 * @returns {Requirement}
 */
function library(name, headers, apt, brew) {
  return { name, apt: [apt], brew, found: () => hasHeader(...headers) };
}

export function findChromium() {
  return (
    process.env.SCALPFIELD_CHROMIUM ??
    findProgram("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
  );
}

/** For tests: without the browser's own interface, they take a fifth less time. */
export function findHeadlessChromium() {
  const shell = findProgram("chromium-headless-shell");
  return process.env.SCALPFIELD_CHROMIUM ?? shell ?? findChromium();
}

export function findFirefox() {
  return process.env.SCALPFIELD_FIREFOX ?? findProgram("firefox-esr", "firefox");
}

/** The C++ compiler for the native tests and the fuzzers. */
export function nativeCompiler() {
  return process.env.CXX ?? "clang++";
}

export const hasFuzzer = () => /clang/.test(outputOf(nativeCompiler(), ["--version"]) ?? "");

function hasSanitizers() {
  const folder = outputOf(nativeCompiler(), ["--print-runtime-dir"])?.trim();
  return process.env.CXX !== undefined || (folder !== undefined && existsSync(folder));
}

/** @type {Record<"build" | "test" | "lint" | "firefox", Requirement[]>} */
const requirements = {
  build: [
    program("Emscripten", "emcmake", "emscripten"),
    program("CMake", "cmake", "cmake"),
    program("Ninja", "ninja", "ninja-build", "ninja"),
    library("Eigen", ["Eigen/Core"], "libeigen3-dev", "eigen"),
    library("fast_float", ["fast_float/fast_float.h"], "libfast-float-dev", "fast_float"),
  ],
  test: [
    library("Catch2", ["catch2/catch.hpp", "catch2/catch_all.hpp"], "catch2", "catch2"),
    {
      name: "Clang with its sanitizers",
      apt: ["clang", "libclang-rt-dev"],
      brew: "llvm",
      found: hasSanitizers,
    },
    {
      name: "Chromium",
      apt: ["chromium", "chromium-headless-shell"],
      brew: "chromium",
      found: findChromium,
    },
    {
      name: "Python 3 with venv",
      apt: ["python3-venv"],
      brew: "python",
      found: () => outputOf("python3", ["-c", "import ensurepip"]) !== undefined,
    },
  ],
  lint: [program("clang-format", "clang-format", "clang-format")],
  firefox: [
    { name: "Firefox", apt: ["firefox-esr"], brew: "firefox", found: findFirefox },
    {
      name: "Xvfb with Mesa",
      apt: ["xvfb", "xauth", "libgl1", "libegl1", "libgl1-mesa-dri"],
      brew: "",
      found: () => process.platform !== "linux" || findProgram("xvfb-run"),
    },
  ],
};

/** @param {Requirement[]} missing */
function installByHand(missing) {
  return new StepFailed(
    [
      `Please install ${missing.map(({ name }) => name).join(", ")}, then run this again.`,
      `  Debian, Ubuntu:  sudo apt-get install ${missing.flatMap(({ apt }) => apt).join(" ")}`,
      `  Homebrew:        brew install ${missing.map(({ brew }) => brew).join(" ")}`,
      "  Windows:         use WSL with Ubuntu",
      "Programs must be on PATH. List unusual header folders in SCALPFIELD_INCLUDE_PATH.",
    ].join("\n"),
  );
}

/** @param {Requirement[]} missing */
async function installWithApt(missing) {
  const isRoot = process.getuid?.() === 0;
  if (!findProgram("apt-get") || !(isRoot || findProgram("sudo"))) throw installByHand(missing);
  /** @param {string[]} args */
  const apt = (args) =>
    run(isRoot ? "env" : "sudo", ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-q", ...args]);
  say(`Missing: ${missing.map(({ name }) => name).join(", ")}. Installing with apt-get`);
  await apt(["update"]).catch(() => say("The package lists did not all update; going on"));
  // Releases split their packages differently: older Ubuntu has the sanitizers inside clang.
  const packages = missing
    .flatMap((requirement) => requirement.apt)
    .filter((name) => outputOf("apt-cache", ["show", name]));
  say(`${isRoot ? "" : "sudo "}apt-get install ${packages.join(" ")}`);
  await apt(["install", "-y", "--no-install-recommends", ...packages]);
  const stillMissing = missing.filter(({ found }) => !found());
  if (stillMissing.length > 0) throw installByHand(stillMissing);
}

/**
 * Runs `install` unless it has already succeeded for the present contents of `listing`.
 * @param {string} listing
 * @param {string} stamp
 * @param {() => Promise<void>} install
 */
async function installOnce(listing, stamp, install) {
  const digest = createHash("sha256").update(readFileSync(listing)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  await install();
  writeFileSync(stamp, digest);
}

export function installNpmPackages() {
  const stamp = join(root, "node_modules", ".scalpfield-installed");
  return installOnce(join(root, "package-lock.json"), stamp, () => {
    say("Installing the npm packages");
    // The last two undo what an enclosing `npm install -g` or `npm pack --dry-run` passes down.
    const flags = ["--ignore-scripts", "--include=dev", "--global=false", "--dry-run=false"];
    return run("npm", ["ci", "--no-audit", "--no-fund", ...flags]);
  });
}

export const FIREFOX_DRIVER = join(root, "build", "firefox-driver");

/** Later releases of Playwright send `emulation.setMediaFeaturesOverride`, which ESR 153 lacks. */
export async function installFirefoxDriver() {
  if (existsSync(join(FIREFOX_DRIVER, "node_modules", "playwright-core"))) return;
  say("Installing the Playwright that drives Firefox");
  const flags = ["--prefix", FIREFOX_DRIVER, "--no-audit", "--no-fund", "--ignore-scripts"];
  await run("npm", ["install", ...flags, "playwright-core@1.62"]);
}

/** @param {...(keyof typeof requirements)} purposes */
export async function installTools(...purposes) {
  const missing = purposes.flatMap((name) => requirements[name]).filter(({ found }) => !found());
  if (missing.length > 0) await installWithApt(missing);
}

/**
 * @param {string} what
 * @param {string} listing of its packages, from the project's root
 * @param {string} name of the virtual environment's folder, from there too
 * @returns {Promise<string>} the folder of its programs
 */
async function installFromPyPI(what, listing, name) {
  const [folder, programs] = [join(root, name), join(root, name, "bin")];
  await installOnce(join(root, listing), join(folder, ".scalpfield-installed"), async () => {
    say(`Installing ${what} from PyPI into ${name}`);
    await run("python3", ["-m", "venv", folder]);
    // Most of these modules are never imported, and the others are compiled when they are.
    const flags = ["--quiet", "--upgrade", "--no-compile", "-r", listing];
    await run(join(programs, "python"), ["-m", "pip", "install", ...flags]);
  });
  return programs;
}

/** @returns {Promise<string>} a Python that has the peers: MNE-Python, SciPy and so on */
export async function installPeers(listing = "tests/peers/requirements.txt") {
  if (process.env.SCALPFIELD_PYTHON) return process.env.SCALPFIELD_PYTHON;
  return join(await installFromPyPI("the peers", listing, ".venv"), "python");
}

/** Debian's also searches Eigen's instantiations, which more than doubles its time. */
export async function installClangTidy() {
  const listing = "scripts/lint-requirements.txt";
  return join(await installFromPyPI("clang-tidy", listing, "build/lint-tools"), "clang-tidy");
}
