import { findIca, type IcaAnalysis } from "../clean/find.ts";
import { describeIca } from "../measures/text/cleaning-sentences.ts";
import { paragraphOf } from "../measures/text/methods.ts";
import { formatRows, percent } from "../measures/text/wording.ts";
import { type Column, exportColumns } from "../output/table.ts";
import { pickSettings } from "../settings/index.ts";
import { wantsCleaning } from "../signal/cleaning.ts";
import { defineAnalysis, plain } from "./definition.ts";

const parts = {
  input: true,
  signal: [
    "badSpans",
    "fileSpans",
    "clean",
    "remove",
    "ica",
    "icaMethod",
    "icaComponents",
    "icaSeed",
    "found",
  ],
} as const;

const MEASURES = [
  "blinkMap",
  "saccadeMap",
  "nearEyes",
  "focus",
  "skewness",
  "kurtosis",
  "slow",
  "fast",
  "slope",
  "mains",
  "beats",
  "regularity",
] as const;

function exportEvidence({ components, settings }: IcaAnalysis) {
  const column = (name: string, of: (each: (typeof components)[number]) => unknown): Column => [
    name,
    components.map((each) => Number(of(each))),
  ];
  const names = components.map(({ number, kind }) => (kind ? `${number} ${kind}` : `${number}`));
  return exportColumns("component", names, [
    column("share", ({ share }) => share),
    column("removed", ({ number }) => settings.signal.remove?.includes(number) ?? false),
    ...MEASURES.map((key) => column(key, ({ evidence }) => evidence[key])),
    column("eog", ({ evidence }) => evidence.eog?.correlation),
    column("ecg", ({ evidence }) => evidence.ecg?.correlation),
  ]);
}

const byChannel =
  (key: "map" | "filter") =>
  ({ ica }: IcaAnalysis) =>
    exportColumns(
      "label",
      ica.labels,
      ica.components.map((each): Column => [`${each.number}`, each[key]]),
    );

function summary({ components }: IcaAnalysis, name = ""): string {
  const rows = components.map(({ number, share, peak, kind = "", reason = "" }) => [
    `${number}`,
    percent(share),
    peak,
    kind,
    reason,
  ]);
  const suggested = components.flatMap(({ number, kind }) => (kind ? number : []));
  return [
    `${name}: ${components.length} components`,
    formatRows([["", "variance", "peak", "seems", "why"], ...rows]),
    suggested.length > 0
      ? `To follow these suggestions: --remove ${suggested}`
      : "None looks like an artefact.",
  ].join("\n");
}

export const ica = defineAnalysis<IcaAnalysis>({
  name: "ica",
  description: "list independent components, and what each seems to be",
  parts,
  resolve: (given) => pickSettings(given, parts),
  run: (recording, settings, task) => findIca(recording, settings, task),
  tables: {
    evidence: { help: "the evidence on each component", write: exportEvidence },
    maps: { help: "the components' maps", write: byChannel("map") },
    filters: { help: "the filters that give their courses", write: byChannel("filter") },
  },
  hasFullJson: true,
  json: (
    { components, frequencies, ica: { method, fit, labels, ...stored }, settings, warnings },
    { full } = {},
  ) =>
    plain({
      components: components.map(({ spectrum, ...component }, k) => ({
        ...component,
        removed: settings.signal.remove?.includes(component.number) ?? false,
        ...(full && {
          map: stored.components[k]?.map,
          filter: stored.components[k]?.filter,
          spectrum,
        }),
      })),
      ...{ method, ...fit, labels, ...(full && { frequencies }), warnings },
    }),
  summary,
  methods: ({ placement, settings, ica: found }) =>
    paragraphOf(placement, settings, [!wantsCleaning(settings.signal) && describeIca(found)]),
});
