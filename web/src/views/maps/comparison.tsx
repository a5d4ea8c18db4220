import { batch } from "@preact/signals";
import { type Method, operatorChoices, type Preset } from "scalpfield";
import { refreshMaps } from "../../state/analysis.ts";
import { type Comparison, figures } from "../../state/figures.ts";
import { mapping, settings } from "../../state/store.ts";
import { type Choice, Select } from "../../ui/fields.tsx";
import { METHODS, PRESETS } from "../../ui/wording.ts";

function choiceOf(comparison: Comparison | undefined): string {
  if (!comparison) return "potential";
  return "kept" in comparison ? "kept" : (comparison.by.method ?? comparison.by.preset ?? "");
}

function comparisonOf(choice: string): Comparison | undefined {
  if (choice in METHODS) return { by: { method: choice as Method } };
  if (choice in PRESETS) return { by: { preset: choice as Preset } };
  return choice === "kept" ? { kept: settings.peek().operator } : undefined;
}

function compare(choice: string): void {
  batch(() => {
    figures.comparison.value = comparisonOf(choice);
    refreshMaps();
  });
}

/** Chooses the first map, and whether the difference follows the second. */
export function ComparisonTools() {
  const chosen = choiceOf(figures.comparison.value);
  const { quantity } = settings.value.operator;
  const { methods, presets } = operatorChoices({ quantity, method: "spherical" });
  const choices: Choice<string>[] = [
    ["potential", "Beside: potential"],
    ...methods.map(
      (method) => [method, `Beside: ${METHODS[method].replace(/ \(.*/, "")}`] as const,
    ),
    ...presets.map((preset) => [preset, `Beside: ${PRESETS[preset]}`] as const),
    ["kept", "Beside: a frozen copy"],
  ];
  // The method may not give the quantity that was chosen since.
  if (!choices.some(([choice]) => choice === chosen)) choices.push([chosen, "Beside: the default"]);
  const canSubtract = mapping.value?.difference !== undefined;
  return (
    <>
      <Select bare label="Compare with" value={chosen} choices={choices} onChange={compare} />
      {chosen !== "potential" && (
        <div class="segments">
          <button
            type="button"
            aria-pressed={figures.difference.value && canSubtract}
            disabled={!canSubtract}
            title={
              canSubtract ? "The second map minus the first" : "This needs two maps of one unit"
            }
            onClick={() => {
              figures.difference.value = !figures.difference.peek();
            }}
          >
            Difference
          </button>
        </div>
      )}
    </>
  );
}
