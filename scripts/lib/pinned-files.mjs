// Fetches files from public repositories, each pinned by its commit and its hash.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { StepFailed, say } from "./run.mjs";

/** @typedef {{file: string, source: string, sha256: string}} Pin */

const ROW = /^([^\t]+)\t([^\t/]+\/[^\t/]+)\t([0-9a-f]{40})\t([^\t]+)\t([0-9a-f]{64})$/;
const LONGEST_WAIT_MILLISECONDS = 600_000;

/** @param {Uint8Array} bytes */
const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex");

/**
 * @param {string} listing a table with a header
 * @returns {Pin[]}
 */
export function readPins(listing) {
  const [, ...rows] = readFileSync(listing, "utf8").trimEnd().split("\n");
  return rows.map((row, i) => {
    const [, file, repository, commit, path, sha256] = ROW.exec(row) ?? [];
    if (!file || !path || !sha256 || file.split("/").includes("..")) {
      throw new StepFailed(
        `Line ${i + 2} of ${listing} is not a pin. Give a file inside the data folder, ` +
          "owner/repository, a full commit, a path and a SHA-256, with tabs between.",
      );
    }
    const escaped = path.split("/").map(encodeURIComponent).join("/");
    return { file, source: `${repository}/${commit}/${escaped}`, sha256 };
  });
}

/**
 * @param {Pin} pin
 * @param {string} path
 * @param {string} host
 */
async function fetchOne({ source, sha256 }, path, host) {
  const address = `${host.replace(/\/$/, "")}/${source}`;
  const response = await fetch(address, { signal: AbortSignal.timeout(LONGEST_WAIT_MILLISECONDS) });
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (!response.ok) throw new Error(`${address} answered ${response.status}`);
  const hash = hashOf(bytes);
  if (hash !== sha256) throw new Error(`its SHA-256 is ${hash}, but the pin says ${sha256}`);
  const unfinished = `${path}.part`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(unfinished, bytes);
    renameSync(unfinished, path);
  } finally {
    rmSync(unfinished, { force: true });
  }
}

/**
 * Fetches the files that `folder` lacks or has wrong. One failure does not stop the others.
 * @param {Pin[]} pins
 * @param {string} folder
 * @param {string} host serves each file at owner/repository/commit/path
 */
export async function fetchPinned(pins, folder, host) {
  /** @type {string[]} */
  const failures = [];
  for (const pin of pins) {
    const path = join(folder, pin.file);
    if (existsSync(path) && hashOf(readFileSync(path)) === pin.sha256) continue;
    say(`Fetching ${pin.file}`);
    await fetchOne(pin, path, host).catch(({ message, cause }) =>
      failures.push(`  ${pin.file}: ${cause?.message || cause?.code || message}`),
    );
  }
  if (failures.length === 0) return;
  throw new StepFailed(
    [
      `${failures.length} of ${pins.length} files could not be fetched:`,
      ...failures,
      "Check the connection, or name a mirror with --from. The next run fetches only these.",
    ].join("\n"),
  );
}
