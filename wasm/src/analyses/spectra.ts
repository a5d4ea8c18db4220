import {
  analyseSpectra,
  exportBandPower,
  exportSpectra,
  methodsParagraph,
  type Spectra,
  type SpectraAnalysis,
} from "../measures/index.ts";
import { describeDropped } from "../measures/screening.ts";
import { formatRows } from "../measures/text/wording.ts";
import { makeSidecar } from "../output/sidecar.ts";
import { exportRows } from "../output/table.ts";
import { withDefaults } from "../settings/declare.ts";
import { commonParts, pickSettings, pinMethod } from "../settings/index.ts";
import { spectraPart } from "../settings/spectra.ts";
import { defineAnalysis, plain } from "./definition.ts";

function summarise({ conditions, bands, labels, unit }: Spectra): string {
  const strongest = (power: Float64Array) =>
    labels
      .map((label, i) => ({ label, value: power[i] ?? Number.NaN }))
      .filter(({ value }) => !Number.isNaN(value))
      .sort((a, b) => b.value - a.value)
      .slice(0, 3)
      .map(({ label, value }) => `${label} ${Number(value.toPrecision(3))}`);
  const blocks = conditions.map(({ name, segments, dropped, power }) => {
    const lost = describeDropped(dropped);
    const rows = power.map((values, i) => ["", bands[i]?.name ?? "", ...strongest(values)]);
    const title = `${name}: ${segments} segments${lost && ` (dropped: ${lost})`}`;
    return `${title}; the greatest power, in ${unit}:\n${formatRows(rows)}`;
  });
  return blocks.join("\n");
}

function exportScores({ result: { conditions, bands, labels, asymmetry } }: SpectraAnalysis) {
  const pairs = asymmetry?.pairs.map((pair) => pair.join("/")) ?? [];
  const rowsOf = (head: string[], places: string[], values: ArrayLike<number> = []) =>
    places.map((place, i) => [...head, place, values[i]]);
  const rows = conditions.flatMap(({ name, relative = [], alphaPeak }, i) => [
    ...bands.flatMap((band, k) => rowsOf([name, "relative power", band.name], labels, relative[k])),
    ...rowsOf([name, "peak frequency", "alpha"], labels, alphaPeak),
    ...bands.flatMap((band, k) =>
      rowsOf([name, "asymmetry", band.name], pairs, asymmetry?.conditions[i]?.values[k]),
    ),
  ]);
  return exportRows(["condition", "measure", "band", "place", "value"], rows);
}

const parts = { ...commonParts, spectra: true } as const;

export const spectra = defineAnalysis<SpectraAnalysis>({
  name: "spectra",
  description: "Welch spectra and band power, after the operator; several files are compared",
  parts,
  several: "conditions",
  pools: "spectra",
  resolve(given) {
    const settings = pinMethod(pickSettings(given, parts));
    return { ...settings, spectra: withDefaults(spectraPart, settings.spectra) };
  },
  run(first, settings, { cross, ...task }, all) {
    const named = Object.fromEntries(all.map(({ name, recording }) => [name, recording]));
    return analyseSpectra(all.length > 1 ? named : first, settings, { cross }, task);
  },
  tables: {
    spectra: { help: "the spectra", write: ({ result }) => exportSpectra(result) },
    power: { help: "band power and contrasts", write: ({ result }) => exportBandPower(result) },
    scores: {
      help: "relative power, the alpha peak and asymmetry, a row per value",
      write: exportScores,
    },
  },
  json(analysis) {
    const { result, report } = analysis;
    return plain({ ...result, ...report, unit: result.unit, methods: methodsParagraph(analysis) });
  },
  summary: ({ result }) => summarise(result),
  methods: methodsParagraph,
  sidecar(analysis, table) {
    const { conditions, unit, bands, segment, overlap } = analysis.result;
    return {
      ...makeSidecar("", analysis),
      conditions: conditions.map(({ name, segments, dropped }) => ({ name, segments, dropped })),
      ...{ bands, segment, overlap, unit: table === "power" ? unit : `${unit}/Hz` },
    };
  },
});
