import { changeOperator } from "../../../state/analysis.ts";
import { mapping, settings, source } from "../../../state/store.ts";
import { type Choice, NumberField, Select } from "../../../ui/fields.tsx";
import { quantityName } from "../../../ui/wording.ts";
import {
  atInstant,
  choose,
  chooseCondition,
  chooseInstant,
  chosen,
  condition,
  conditions,
  extent,
  instant,
  isErp,
  mode,
  type Span,
} from "../choices.ts";
import { results } from "../results.ts";

const seconds = (time: number) => Number(time.toFixed(4));

/** An empty end is the data's own. An end that passes the other takes it along. */
export function SpanFields(props: {
  labels: [string, string];
  span: Span | undefined;
  onChange(span: Span | undefined): void;
}) {
  const [first, last] = extent.value;
  const [from, to] = props.span ?? [first, last];
  const set = (start: number, end: number, emptied: boolean) =>
    props.onChange(emptied && start === first && end === last ? undefined : [start, end]);
  const setFrom = (typed?: number) => {
    const start = typed ?? first;
    const end = start <= to ? to : Math.max(Math.min(start + to - from, last), start);
    set(start, end, typed === undefined);
  };
  const setTo = (typed?: number) => {
    const end = typed ?? last;
    const start = end >= from ? from : Math.min(Math.max(end - to + from, first), end);
    set(start, end, typed === undefined);
  };
  return (
    <div class="columns">
      <NumberField
        label={props.labels[0]}
        placeholder="start"
        value={props.span && seconds(from)}
        onChange={setFrom}
      />
      <NumberField
        label={props.labels[1]}
        placeholder="end"
        value={props.span && seconds(to)}
        onChange={setTo}
      />
    </div>
  );
}

function Window() {
  return (
    <SpanFields
      labels={["Window from, s", "Window to, s"]}
      span={chosen.value.span}
      onChange={(span) =>
        choose({ span: span ?? (mode.peek() === "dipoles" ? extent.peek() : span) })
      }
    />
  );
}

function DipoleTime() {
  const time = instant.value ?? results.dipoles.last?.settings.sources?.at;
  const switchTo = (when: "instant" | "window") => {
    const [first, last] = extent.peek();
    const middle = time ?? 0;
    const around: Span = [Math.max(middle - 0.05, first), Math.min(middle + 0.05, last)];
    const [from, to] = chosen.peek().span ?? around;
    if (when === "window") choose({ at: undefined, span: [from, to] });
    else chooseInstant(time !== undefined && time >= from && time <= to ? time : (from + to) / 2);
  };
  return (
    <>
      <div class="columns">
        <Select
          label="Fit"
          value={atInstant.value ? "instant" : "window"}
          choices={[
            ["instant", "At the cursor"],
            ["window", "Over a window"],
          ]}
          onChange={switchTo}
        />
        {atInstant.value && (
          <NumberField
            label="Cursor, s"
            value={time === undefined ? undefined : seconds(time)}
            onChange={chooseInstant}
          />
        )}
      </div>
      {!atInstant.value && <Window />}
    </>
  );
}

/** The quantity is the one that the other views show, so it is changed for all of them. */
function Input() {
  const { operator } = settings.value;
  const { quantity = "csd" } = operator;
  const choices: Choice<string>[] = [
    ["csd", "Laplacian (CSD)"],
    ["grid", "Grid Laplacian (Murzin et al.)"],
    ["potential", "Potential"],
  ];
  if (quantity !== "csd" && quantity !== "potential") {
    choices.push([quantity, quantityName(operator)]);
  }
  const change = (input: string) => {
    choose({ gridLaplacian: input === "grid" || undefined });
    if (input !== quantity && (input === "csd" || input === "potential")) {
      changeOperator({ quantity: input });
    }
  };
  return (
    <Select
      label="Input"
      value={chosen.value.gridLaplacian ? "grid" : quantity}
      choices={choices}
      onChange={change}
    />
  );
}

function Electrodes() {
  const { electrodes } = chosen.value;
  const labels = mapping.value?.placement.labels ?? [];
  const list = Array.isArray(electrodes) ? electrodes : undefined;
  const toggle = (label: string) =>
    choose({ electrodes: labels.filter((other) => list?.includes(other) !== (other === label)) });
  return (
    <>
      <Select
        label="Electrodes"
        value={Array.isArray(electrodes) ? "custom" : electrodes}
        choices={[
          [undefined, "All"],
          ["left", "Left, with the midline"],
          ["right", "Right, with the midline"],
          ["custom", "Chosen one by one"],
        ]}
        onChange={(which) => choose({ electrodes: which === "custom" ? labels : which })}
      />
      {list && (
        <fieldset>
          <legend>
            {list.length} of {labels.length} are used.{" "}
            <button
              type="button"
              class="link"
              onClick={() => choose({ electrodes: list.length > 0 ? [] : labels })}
            >
              {list.length > 0 ? "Clear" : "Use all"}
            </button>
          </legend>
          <div class="chips picked">
            {labels.map((label) => (
              <button
                key={label}
                type="button"
                aria-pressed={list.includes(label)}
                onClick={() => toggle(label)}
              >
                {label}
              </button>
            ))}
          </div>
        </fieldset>
      )}
    </>
  );
}

/** Which samples, which signal and which electrodes a method sees. */
export function DataSection() {
  const names = [...new Set([...conditions.value, condition.value])].filter(Boolean);
  const choices = names.map((name): Choice<string | undefined> => [name, `ERP: ${name}`]);
  if (!source.value?.epoched) choices.unshift([undefined, "The recording"]);
  return (
    <section class="stack" aria-label="Data for sources">
      {choices.length > 0 && (
        <Select
          label="Data"
          value={condition.value}
          choices={choices}
          onChange={chooseCondition}
          hint={isErp.value ? "Epochs are cut as in the ERP view." : undefined}
        />
      )}
      {mode.value === "dipoles" ? <DipoleTime /> : <Window />}
      <Input />
      <Electrodes />
    </section>
  );
}
