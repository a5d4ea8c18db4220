import { useState } from "preact/hooks";
import type { ExportFormat } from "scalpfield";
import { describeFilter, withoutFilter } from "../state/display-filter.ts";
import { fileMarks } from "../state/marking.ts";
import { exportData, exportWeights, suggestedName } from "../state/saving.ts";
import { chosenLayer, compact, mapping, settings, source } from "../state/store.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Check, type Choice, Select, TextField } from "../ui/fields.tsx";
import { describeReference, quantityName } from "../ui/wording.ts";

const FORMATS: Choice<ExportFormat>[] = [
  ["csv", "CSV"],
  ["edf", "EDF+ (16 bits)"],
  ["bdf", "BDF+ (24 bits)"],
  ["vhdr", "BrainVision (32-bit float)"],
];

/** The maps that could be made, the chosen quantity first, and then the data as read. */
function exportable() {
  const { panels = [], layers = [] } = mapping.value ?? {};
  const mapped = panels.filter((_, index) => layers[index]?.info).reverse();
  const asRead = { quantity: "potential" } as const;
  return mapped.some((panel) => JSON.stringify(panel) === JSON.stringify(asRead))
    ? mapped
    : [...mapped, asRead];
}

function OperatorButtons() {
  if (!chosenLayer.value) return null;
  return (
    <fieldset>
      <legend>Or the operator itself, a matrix to apply in another program</legend>
      <div class="row">
        <button type="button" onClick={() => exportWeights("csv")}>
          Operator as CSV
        </button>
        <button type="button" onClick={() => exportWeights("npy")}>
          Operator as .npy
        </button>
      </div>
      {mapping.value?.fittedSeconds !== undefined && (
        <p class="hint">So far it is fitted on the start of the recording only.</p>
      )}
    </fieldset>
  );
}

export function ExportDialog({ onClose }: { onClose(): void }) {
  const [choice, setChoice] = useState(0);
  const [format, setFormat] = useState<ExportFormat>("csv");
  const [ownName, setOwnName] = useState("");
  const [filtered, setFiltered] = useState(true);
  const [blanked, setBlanked] = useState(true);
  const [keepIdentity, setKeepIdentity] = useState(false);
  const [eventColumn, setEventColumn] = useState(false);
  const [discontinuous, setDiscontinuous] = useState(false);
  const operators = exportable();
  const operator = operators[choice] ?? {};
  const name = ownName || suggestedName(operator.quantity ?? "csd");
  const filter = describeFilter(settings.value.signal);
  const { badSpans, fileSpans } = settings.value.signal;
  const isEdf = format === "edf" || format === "bdf";
  const hasGaps = source.value?.info.breaks?.includes("gap");
  const start = (toFolder: boolean) => () => {
    const wanted = {
      ...settings.value,
      operator: compact(operator),
      signal: compact({
        ...(filtered ? settings.value.signal : withoutFilter(settings.value.signal)),
        badSpans: blanked ? badSpans : undefined,
        fileSpans: blanked ? fileSpans : "ignore",
      }),
    };
    void exportData(wanted, { format, name, keepIdentity, eventColumn, discontinuous }, toFolder);
    onClose();
  };
  const actions = (
    <>
      {window.showDirectoryPicker && (
        <button type="button" onClick={start(true)}>
          Save to a folder…
        </button>
      )}
      <button type="button" class="primary" onClick={start(false)}>
        Download
      </button>
    </>
  );
  return (
    <Dialog title="Export" onClose={onClose} actions={actions}>
      <Select
        label="What to export"
        value={choice}
        choices={operators.map((each, index) => [
          index,
          each.quantity === "potential"
            ? `Potential, ${describeReference(each)}`
            : quantityName(each),
        ])}
        onChange={setChoice}
      />
      <div class="columns">
        <Select label="Format" value={format} choices={FORMATS} onChange={setFormat} />
        <TextField label="Name" value={name} onChange={setOwnName} />
      </div>
      <div>
        {filter && (
          <Check label={`Apply the filter (${filter})`} value={filtered} onChange={setFiltered} />
        )}
        {(badSpans || (fileMarks.value.length > 0 && fileSpans !== "ignore")) && (
          <Check label="Write bad stretches as missing" value={blanked} onChange={setBlanked} />
        )}
        {isEdf && hasGaps && (
          <Check
            label="Keep the gaps in a discontinuous file, which fewer programs read"
            value={discontinuous}
            onChange={setDiscontinuous}
          />
        )}
        {format === "csv" ? (
          <Check label="Add a column of events" value={eventColumn} onChange={setEventColumn} />
        ) : (
          <Check
            label="Keep the patient fields and the start date"
            value={keepIdentity}
            onChange={setKeepIdentity}
          />
        )}
      </div>
      <p class="hint">
        The whole recording is written with its events, and a .json file whose settings repeat the
        analysis when dropped here. A download comes as one zip file.
        {window.showDirectoryPicker &&
          " For a long recording, save to a folder: that streams straight to disk."}
      </p>
      <p class="hint">For figures, averages and spectra, use the Save buttons in each view.</p>
      <OperatorButtons />
    </Dialog>
  );
}
