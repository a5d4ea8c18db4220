import * as v from "valibot";
import { type Analysis, analyseWith, operatorReport } from "../analysis.ts";
import { unsuitableData } from "../error.ts";
import { buildOperator } from "../operators/index.ts";
import { poolData } from "../operators/pool.ts";
import { checkRecording, Recording } from "../recording.ts";
import { measureAsymmetry, scoreSpectra } from "../scores/spectral.ts";
import { parseSettings, type Settings } from "../settings/index.ts";
import { closeAfter } from "../signal/arrays.ts";
import { cleanFirst } from "../signal/cleaning.ts";
import { weighRecording } from "../signal/transform.ts";
import { partOf, type Task } from "../task.ts";
import { validate } from "../validate.ts";
import { checkGood } from "./erp.ts";
import type { Fitted } from "./erp-analysis.ts";
import { segmentMoments } from "./fit-moments.ts";
import { emptyWarning, goodLabels, reviewLosses, withBad } from "./screening.ts";
import { assembleSpectra, type CoreWelch, runWelch, type Spectra } from "./spectra.ts";

/** Spectra before and after the operator, from the same segments. Nothing needs closing. */
export interface SpectraAnalysis extends Fitted {
  /** The scalp channels, in the recording's own reference. */
  potential: Spectra;
  /** The operator's outputs. The field has one spectrum per electrode. */
  result: Spectra;
}

interface Part {
  name: string;
  analysis: Analysis;
}
type Parts = [Part, ...Part[]];
type Pass = CoreWelch & { good: string[] };

function mismatch(a: Part, b: Part, what: string, remedy: string, setting?: string) {
  const message = `${a.name} and ${b.name} cannot be compared: ${what}. ${remedy}`;
  return unsuitableData(message, setting);
}

function requireAlike([first, ...others]: Parts): void {
  const mine = first.analysis.result.info;
  for (const other of others) {
    const theirs = other.analysis.result.info;
    if (theirs.rate !== mine.rate) {
      const rates = `their rates are ${mine.rate} and ${theirs.rate} Hz`;
      throw mismatch(first, other, rates, "Resample them.", "resample");
    }
    const both = [...mine.channels, ...theirs.channels].map(({ label }) => label);
    const lone = both.find((label) => both.indexOf(label) === both.lastIndexOf(label));
    if (lone !== undefined) {
      throw mismatch(first, other, `only one has ${lone}`, "Give them the same channels.");
    }
  }
}

/** One operator for all the recordings, since a contrast between two smoothings would mislead. */
async function fitTogether(parts: Parts): Promise<Omit<Fitted, "settings">> {
  const { settings, placement, operator, moments, report } = parts[0].analysis;
  if (parts.length === 1) return { placement, operator, moments, report };
  const warnings = parts.flatMap(({ name, analysis }) =>
    analysis.potential.info.warnings.map((warning) => `${name}: ${warning}`),
  );
  const all = parts.flatMap(({ analysis: own }) =>
    own.moments ? { placement: own.placement, moments: own.moments } : [],
  );
  // These are conditions, and may be of one head: nothing says that its sides are alike.
  const pooled = moments && { ...(await poolData(all)).moments, pooled: undefined };
  const shared = pooled
    ? await buildOperator(placement, settings.operator, { moments: pooled })
    : operator;
  const told = shared ? operatorReport(placement, shared) : { ...report, warnings: [] };
  told.warnings.unshift(...warnings);
  return { placement, operator: shared, moments: pooled, report: told };
}

/** Each pass judged its own `good` channels. The counts of excesses are for those of the first. */
function joinPasses(parts: Parts, passes: [Pass, ...Pass[]], named: boolean): CoreWelch {
  const [first] = passes;
  const odd = parts[passes.findIndex(({ length }) => length !== first.length)];
  if (odd) throw mismatch(parts[0], odd, "their segments differ", "Give a length.", "segment");
  const conditions = passes.flatMap(({ conditions: own, good }, i) =>
    own.map((condition) => {
      const part = parts[i]?.name ?? "";
      const name = own.length > 1 ? `${part}/${condition.name}` : part;
      return { ...condition, good, ...(named && { name }) };
    }),
  );
  const excesses = first.good.map((label) =>
    passes.reduce((sum, pass) => sum + (pass.excesses[pass.good.indexOf(label)] ?? 0), 0),
  );
  return { ...first, conditions, excesses };
}

/** The analysis; or the channels that must count as bad before it is tried again. */
async function measureParts(parts: Parts, named: boolean, cross: boolean, task: Task) {
  requireAlike(parts);
  const { settings, placement, potential, result } = parts[0].analysis;
  const bad = parts.map(({ analysis }) => analysis.placement.bad);
  const disputed = bad.flat().filter((label) => !bad.every((list) => list.includes(label)));
  // A study's fit is the same operator, whichever channels each recording needs estimated first.
  const isStudy = settings.operator.fit?.pooled !== undefined;
  if (disputed.length > 0 && !isStudy) return disputed;

  const fitted = await fitTogether(parts);
  const { operator } = fitted;
  const good = checkGood(potential, goodLabels(potential, placement, settings));
  const outputs = result.info.channels.map(({ label }) => label);
  const labels = operator ? [...new Set([...operator.inputs, ...good])] : outputs;
  const before = { recording: potential, labels: [...new Set([...labels, ...good])] };
  const after = {
    recording: result,
    labels: outputs,
    components: operator?.directions ? 2 : 1,
  } as const;
  const { spectra = {} } = settings;
  const passes: Pass[] = [];
  for (const [i, { analysis }] of parts.entries()) {
    const share = partOf(task, i / parts.length, (i + 1) / parts.length);
    const own = { ...before, recording: analysis.potential };
    const weights = isStudy ? analysis.operator : operator;
    const judged = isStudy ? goodLabels(own.recording, analysis.placement, settings) : good;
    const options = { good: judged, cross };
    const { core, empty } = weights
      ? await closeAfter(weighRecording(analysis.potential, weights), (recording) =>
          runWelch([own, { ...after, recording }], spectra, options, share),
        )
      : await runWelch([own], spectra, options, share);
    if (empty.length > 0) return empty;
    passes.push({ ...core, good: judged });
  }

  const core = joinPasses(parts, passes as [Pass], named);
  const notes = { good, warnings: reviewLosses("segment", core.conditions, good, core) };
  const asRead = assembleSpectra(core, 0, before, spectra, notes);
  fitted.report.warnings.push(...asRead.warnings);
  const transformed = operator ? assembleSpectra(core, 1, after, spectra, notes) : asRead;
  return { ...fitted, potential: asRead, result: transformed };
}

const optionsSchema = v.strictObject({ cross: v.optional(v.boolean(), false) });

function listRecordings(recordings: Recording | Record<string, Recording>): [string, Recording][] {
  const entries = recordings instanceof Recording ? [] : Object.entries(recordings ?? {});
  if (entries.length === 0) return [["", checkRecording(recordings as Recording)]];
  return entries.map(([name, recording]) => [name, checkRecording(recording)]);
}

/**
 * Filters, applies the operator, and estimates spectra by `settings.spectra`. Recordings given by
 * name, such as `{closed, open}`, are conditions that share one operator. `cross` adds each band's
 * cross-spectrum to the potential's conditions, for `bandPowerMap`.
 */
export async function analyseSpectra(
  recordings: Recording | Record<string, Recording>,
  given: Partial<Settings> = {},
  options: { cross?: boolean } = {},
  whole: Task = {},
): Promise<SpectraAnalysis> {
  // Several recordings are cleaned apart, so the settings cannot hold what was found.
  const [settings, task] =
    recordings instanceof Recording
      ? await cleanFirst(recordings, parseSettings(given), whole)
      : [parseSettings(given), whole];
  const { asymmetry } = settings.spectra ?? {};
  const cross = validate(optionsSchema, options, "options").cross || asymmetry === true;
  const entries = listRecordings(recordings);
  const empty = new Set<string>();
  for (;;) {
    const parts: Part[] = [];
    try {
      for (const [i, [name, recording]] of entries.entries()) {
        const share = partOf(task, (0.3 * i) / entries.length, (0.3 * (i + 1)) / entries.length);
        const own = withBad(settings, [...empty]);
        parts.push({ name, analysis: await analyseWith(segmentMoments, recording, own, share) });
      }
      const named = !(recordings instanceof Recording);
      const outcome = await measureParts(parts as Parts, named, cross, partOf(task, 0.3, 1));
      if (!Array.isArray(outcome)) {
        outcome.report.warnings.push(...[...empty].map(emptyWarning));
        for (const side of new Set([outcome.result, outcome.potential])) await scoreSpectra(side);
        if (asymmetry)
          outcome.result.asymmetry = await measureAsymmetry(
            { settings, ...outcome },
            outcome.potential,
          );
        return { settings, ...outcome };
      }
      if (outcome.every((label) => empty.has(label))) {
        throw unsuitableData(`${outcome.join(", ")} lacks most values.`);
      }
      for (const label of outcome) empty.add(label);
    } finally {
      for (const { analysis } of parts) analysis.close();
    }
  }
}
