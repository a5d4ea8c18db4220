import { operatorChoices, type Quantity } from "scalpfield";
import { formatNumber } from "../../figure/colours.ts";
import { changeOperator } from "../../state/analysis.ts";
import { chosenLayer, settings, usesMapsFit } from "../../state/store.ts";
import { type Choice, Select } from "../fields.tsx";
import { shownView } from "../views.ts";
import { choicesOf, METHODS, QUANTITIES } from "../wording.ts";
import { CorticalFields } from "./cortical-fields.tsx";

/** What the method settled on. */
function Facts() {
  const { record } = chosenLayer.value ?? {};
  if (!record || record.quantity === "potential") return null;
  const facts = [
    ["Mean source depth", record.depth && `${Math.round((1 - record.depth) * record.radius)} mm`],
    ["Noisy channels", record.method === "auto" && (record.noisy?.join(", ") || "none")],
    ["Frames passed over", record.passedOver && `${formatNumber(100 * record.passedOver, 2)}%`],
    ["Variance taken for noise", record.discarded && `${formatNumber(100 * record.discarded, 2)}%`],
    ["Head radius", record.radius && `${formatNumber(record.radius)} mm`],
    ["Cortex radius", record.innerRadius && `${formatNumber(record.innerRadius)} mm`],
  ];
  return (
    <dl class="facts">
      {facts.flatMap(([name, value]) =>
        value ? [<dt key={name}>{name}</dt>, <dd key={`${name}=`}>{value}</dd>] : [],
      )}
    </dl>
  );
}

/** `bare` is for a toolbar, where they stand a second time and so need other names. */
export function MethodChoices({ bare }: { bare?: boolean }) {
  const { operator } = settings.value;
  const { quantity = "csd", fit } = operator;
  const choices = operatorChoices(operator);
  const own = shownView.value?.analysis?.()?.operator.method;
  const method = choices.methods.find((each) => each === own) ?? choices.method;
  const ownHint = `This view's own. The maps use ${choices.method && METHODS[choices.method]}.`;
  const hint = fit ? "Set by the saved fit." : method === choices.method ? undefined : ownHint;
  const quantities = Object.entries(QUANTITIES).map(
    ([key, [name]]) => [key, name] as Choice<Quantity>,
  );
  return (
    <>
      <Select
        bare={bare}
        label={bare ? "What to estimate" : "Quantity"}
        value={quantity}
        choices={quantities}
        hint={bare ? undefined : QUANTITIES[quantity][1]}
        onChange={(chosen) => changeOperator({ quantity: chosen })}
      />
      <Select
        bare={bare}
        label={bare ? "How to estimate it" : "Method"}
        value={method}
        choices={choicesOf(fit ? [fit.method] : choices.methods, METHODS)}
        disabled={fit !== undefined}
        hint={bare ? undefined : hint}
        onChange={(chosen) =>
          changeOperator({ method: chosen, preset: undefined, lambda: undefined })
        }
      />
    </>
  );
}

export function MethodSection() {
  return (
    <section class="stack" aria-label="Method">
      <MethodChoices />
      {settings.value.operator.quantity === "cortical" && <CorticalFields />}
      {usesMapsFit.value && <Facts />}
    </section>
  );
}
