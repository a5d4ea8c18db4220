import {
  type Failure,
  loadEvents,
  loadMontage,
  type Montage,
  type OperatorSettings,
  parseSettings,
  type Settings,
} from "scalpfield";
import { errorOf, failureOf } from "./failure.ts";
import { COMPANION, type GivenFile, isRemote } from "./given-file.ts";

/** Files that came together, by what they hold. */
export interface SortedFiles {
  /** A recording with its companions, or whatever else the reader must judge. */
  recording: GivenFile[];
  montage?: Montage;
  settings?: Settings;
  eventTable?: Settings["input"]["eventTable"];
  fit?: OperatorSettings["fit"];
  /** The fit that a sidecar's settings came to. */
  sidecarFit?: OperatorSettings["fit"];
  /** Why one of `recording`, named like an electrode file, could not serve as one. */
  montageFailure?: Failure;
  /** JSON files of other programs. */
  ignored: string[];
}

const SETTINGS_KEYS =
  "settings input signal operator erp spectra head sources classify scores timeFrequency connectivity".split(
    " ",
  );
const MOST_MONTAGE_BYTES = 1 << 20;
const MOST_JSON_BYTES = 64 << 20;
/** These may hold positions too, but they are recordings first. */
const RECORDING_NAME = /\.(set|fdt|vhdr|vmrk|eeg|edf|bdf)$/i;
const MONTAGE_NAME =
  /(\.(sfp|elc|locs?|ced|elp|xyz|bvef|bvct|csd)|electrodes\.\w+|coordinates\.xml)$/i;

/** Recordings may have a column of either kind, so it takes both. */
const EVENT_HEADER =
  /^(?=.*\b(onset|latency)\b).*\b((trial|event)[ _-]type|type|label|event|condition|description|value)\b/i;

async function checkReadable(file: File): Promise<void> {
  try {
    await (file.size > 0 ? file.slice(0, 1) : file).arrayBuffer();
  } catch {
    const message = "It is a folder, or it has been moved. Drop the files themselves.";
    throw errorOf({ code: "io-error", message: `${file.name} cannot be read. ${message}` });
  }
}

async function jsonIn(file: File): Promise<Record<string, unknown> | undefined> {
  if (file.size > MOST_JSON_BYTES || !/^\s*\{/.test(await file.slice(0, 64).text()))
    return undefined;
  try {
    return JSON.parse(await file.text());
  } catch (error) {
    if (!/\.json$/i.test(file.name)) return undefined;
    const message = `${file.name} is not valid JSON (${failureOf(error).message}). Save it again.`;
    throw errorOf({ code: "damaged-file", message });
  }
}

async function sortJson(sorted: SortedFiles, name: string, json: Record<string, unknown>) {
  if ("channels" in json && "sphere" in json) {
    sorted.fit = parseSettings({ operator: { fit: json } }).operator.fit;
  } else if (Array.isArray(json.dipoles) && "version" in json && !("settings" in json)) {
    sorted.settings = parseSettings({ simulation: json });
  } else if ("simulation" in json || SETTINGS_KEYS.some((key) => key in json)) {
    sorted.settings = (await import("./saved-settings.ts")).savedSettings(json);
    sorted.sidecarFit = parseSettings({ operator: { fit: json.fit } }).operator.fit;
  } else {
    sorted.ignored.push(name);
  }
}

async function takeAsMontage(sorted: SortedFiles, file: File): Promise<boolean> {
  if (file.size > MOST_MONTAGE_BYTES || RECORDING_NAME.test(file.name)) return false;
  try {
    sorted.montage = await loadMontage(file);
    return true;
  } catch (error) {
    const failure = failureOf(error);
    // A file that could not be looked at may yet be an electrode file, so it is not passed over.
    if (MONTAGE_NAME.test(file.name) || failure.code === "io-error") throw error;
    if (failure.code !== "unknown-format") sorted.montageFailure = failure;
    return false;
  }
}

/** Whether it is something other than a part of the recording. */
async function takeAside(sorted: SortedFiles, given: GivenFile): Promise<boolean> {
  if (isRemote(given) && given.fetched.size < given.size) return false;
  const file = isRemote(given) ? new File([given.fetched], given.name) : given;
  await checkReadable(file);
  const json = await jsonIn(file);
  if (json) await sortJson(sorted, file.name, json);
  return json !== undefined || takeAsMontage(sorted, file);
}

/** A text file is a table of events if its header says so. BIDS's go with their recordings. */
async function takeEvents(sorted: SortedFiles): Promise<void> {
  const isAlone = sorted.recording.length === 1;
  for (const file of sorted.recording) {
    if (isRemote(file) || !/\.(tsv|csv|txt)$/i.test(file.name)) continue;
    if (!isAlone && COMPANION.test(file.name)) continue;
    if (!EVENT_HEADER.test(await file.slice(0, 1024).text())) continue;
    sorted.eventTable = await loadEvents(file);
    sorted.recording = sorted.recording.filter((other) => other !== file);
    return;
  }
}

export async function sortFiles(files: GivenFile[]): Promise<SortedFiles> {
  const sorted: SortedFiles = { recording: [], ignored: [] };
  for (const file of files) if (!(await takeAside(sorted, file))) sorted.recording.push(file);
  await takeEvents(sorted);
  return sorted;
}
