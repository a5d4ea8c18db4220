// What `-o` writes: a JSON file, or CSV tables with the JSON as their sidecar.
import { basename, extname } from "node:path";
import { classificationTables } from "../../src/classify/tables.ts";
import {
  type Classification,
  exportClassification,
  exportComparison,
  ScalpfieldError,
  type Settings,
  type SignalComparison,
} from "../../src/index.ts";
import { jsonBytes } from "../../src/output/sidecar.ts";
import { checkTarget, type Output, writeOutputs } from "../output-files.ts";
import { sidecarPath } from "../sidecars.ts";

/** Participants compared, each with a classification or the error that prevented it. */
export interface Study extends SignalComparison {
  settings: Settings;
  classifications: ({ participant: string } & (Classification | { error: object }))[];
}

const isJson = (path: string) => extname(path).toLowerCase() === ".json";

const tablePath = (path: string, table: string) =>
  table === "summary" ? path : `${path.slice(0, -4)}-${table}${path.slice(-4)}`;

/** Fails at once on what could not be written. */
export function checkOutput(path: string): void {
  if (isJson(path)) {
    checkTarget(path);
  } else if (extname(path).toLowerCase() === ".csv") {
    for (const table of classificationTables) checkTarget(tablePath(path, table));
  } else {
    throw new ScalpfieldError("invalid-argument", `Cannot write ${path}. End it in .csv or .json.`);
  }
}

async function tablesOf(found: Classification | Study, path: string): Promise<Output[]> {
  if ("classifications" in found) {
    const names = found.classifications.flatMap((one) => ("error" in one ? [] : one.participant));
    return [{ path, bytes: await exportComparison(found, names) }];
  }
  return Promise.all(
    classificationTables.map(async (table) => ({
      path: tablePath(path, table),
      bytes: await exportClassification(found, table),
    })),
  );
}

/** Returns the paths written. */
export async function writeResult(found: Classification | Study, path: string): Promise<string[]> {
  const sidecar = { ...found, format: "scalpfield-sidecar", version: 1, output: basename(path) };
  const outputs = isJson(path)
    ? [{ path, bytes: jsonBytes(found) }]
    : [
        ...(await tablesOf(found, path)),
        { path: await sidecarPath(path), bytes: jsonBytes(sidecar) },
      ];
  await writeOutputs(outputs);
  return outputs.map((output) => output.path);
}
