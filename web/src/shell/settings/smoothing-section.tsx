import { needsMoments, operatorChoices } from "scalpfield";
import { changeOperator } from "../../state/analysis.ts";
import { chosenLayer, mapping, settings, usesMapsFit } from "../../state/store.ts";
import { NumberField, Select } from "../../ui/fields.tsx";
import { shownView } from "../../ui/views.ts";
import { freedomRange, SaveCurve, SmoothingCurve } from "./smoothing-curve.tsx";

const short = (value: number | undefined) =>
  value === undefined ? value : Number(value.toPrecision(3));
const setFreedom = (df?: number) => changeOperator({ df, lambda: undefined });
const setLambda = (lambda?: number | "gcv") => changeOperator({ lambda, df: undefined });

export function SmoothingSection() {
  const { operator } = settings.value;
  if (!operatorChoices(operator).keys.includes("lambda")) return null;
  const { record } = chosenLayer.value ?? {};
  const { curve } = mapping.value ?? {};
  const isFixed = operator.df !== undefined || typeof operator.lambda === "number";
  const df = operator.df ?? record?.df;
  const [fewest, most] = curve ? freedomRange(curve) : [];
  const viewLambda =
    operator.lambda !== undefined ? undefined : shownView.value?.analysis?.()?.operator.lambda;
  const chosen = viewLambda ? "This view's own" : "Chosen from the data";
  const own = operator.method === "head" ? "The method's own" : chosen;
  const usual = operator.quantity === "potential" ? "None" : own;
  const rules = {
    default: () => setLambda(undefined),
    gcv: () => setLambda("gcv"),
    fixed: () => setLambda(record?.lambda ?? 1e-5),
  };
  return (
    <section class="stack" aria-label="Smoothing">
      <Select
        label="Smoothing"
        value={isFixed ? "fixed" : operator.lambda === "gcv" ? "gcv" : "default"}
        choices={[
          ["default", usual],
          ["gcv", "Lowest point of the GCV curve"],
          ["fixed", "Set by hand"],
        ]}
        onChange={(rule) => rules[rule]()}
      />
      {!usesMapsFit.value && !isFixed && needsMoments(operator) && (
        <p class="hint">
          Below is the choice for the Maps view. This view{" "}
          {viewLambda ? `uses λ = ${viewLambda}` : "chooses on its own data"}.
        </p>
      )}
      {curve && <SmoothingCurve curve={curve} df={df} onPick={setFreedom} />}
      {curve && (
        <input
          type="range"
          aria-label="From smoother to sharper"
          min={fewest}
          max={most}
          value={df}
          onInput={({ currentTarget }) => setFreedom(currentTarget.valueAsNumber)}
        />
      )}
      <div class="columns">
        <NumberField
          label="Degrees of freedom"
          value={operator.df ?? short(record?.df)}
          onChange={setFreedom}
        />
        <NumberField
          label="λ"
          value={short(typeof operator.lambda === "number" ? operator.lambda : record?.lambda)}
          onChange={setLambda}
        />
      </div>
      {curve && <SaveCurve curve={curve} df={df} />}
    </section>
  );
}
