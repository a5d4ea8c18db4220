import { batch } from "@preact/signals";
import { type Method, operatorChoices, type Preset } from "scalpfield";
import { refreshMaps } from "../../state/analysis.ts";
import { type Comparison, figures } from "../../state/figures.ts";
import { mapping, mapsAreCurrent, settings } from "../../state/store.ts";
import { Check, type Choice, Select } from "../fields.tsx";
import { METHODS, PRESETS } from "../wording.ts";

function compare(comparison: Comparison | undefined): void {
  batch(() => {
    figures.comparison.value = comparison;
    refreshMaps();
  });
}

function choiceOf(comparison: Comparison | undefined): string {
  if (!comparison) return "potential";
  return "kept" in comparison ? "kept" : (comparison.by.method ?? comparison.by.preset ?? "");
}

function comparisonOf(choice: string): Comparison | undefined {
  if (choice in METHODS) return { by: { method: choice as Method } };
  if (choice in PRESETS) return { by: { preset: choice as Preset } };
  return choice === "kept" ? { kept: settings.peek().operator } : undefined;
}

/** Chooses the left map. */
export function ComparisonFields() {
  const comparison = figures.comparison.value;
  const { methods, presets } = operatorChoices({ quantity: settings.value.operator.quantity });
  const choices: Choice<string>[] = [
    ["potential", "Potential"],
    ...methods.map((method) => [method, METHODS[method]] as const),
    ...presets.map((preset) => [preset, `As ${PRESETS[preset]}`] as const),
    ["kept", "These settings, frozen"],
  ];
  const isKept = choiceOf(comparison) === "kept";
  const canSubtract = mapping.value?.difference !== undefined || !mapsAreCurrent.value;
  return (
    <>
      <Select
        label="Compare with"
        value={choiceOf(comparison)}
        choices={choices}
        hint={isKept ? "The first map keeps its method while you change the second." : undefined}
        onChange={(choice) => compare(comparisonOf(choice))}
      />
      {comparison && (
        <Check
          label={canSubtract ? "Show the difference" : "A difference needs two maps of one unit"}
          value={figures.difference.value && canSubtract}
          disabled={!canSubtract}
          onChange={(on) => {
            figures.difference.value = on;
          }}
        />
      )}
    </>
  );
}
