import { changePart } from "../../state/analysis.ts";
import { exportOf } from "../../state/analysis-result.ts";
import { shortLabel } from "../../state/marking.ts";
import { saveFile, suggestedName } from "../../state/saving.ts";
import { settings } from "../../state/store.ts";
import { Check, Fold } from "../../ui/fields.tsx";
import { Table } from "../../ui/table.tsx";
import { percent } from "../../ui/wording.ts";
import { bandIndex, type Estimated, estimated, nameOf, spectraView } from "./state.ts";

const fixed = (value = Number.NaN, digits = 1) =>
  Number.isNaN(value) ? "" : value.toFixed(digits);

function Tables({ result }: { result: Estimated }) {
  const spectra = result.panels.at(-1)?.result;
  if (!spectra) return null;
  const { conditions, labels, asymmetry, bands } = spectra;
  const index = Math.max(
    conditions.findIndex(({ name }) => name === spectraView.condition.value),
    0,
  );
  const [condition, band] = [conditions[index], bandIndex(spectra)];
  const sides = asymmetry?.conditions[index]?.values[band];
  return (
    <>
      <p class="hint">
        Of {condition && nameOf(condition)}, in {bands[band]?.name}.
      </p>
      <Table
        label="Relative power and alpha peak"
        columns={["Channel", "Share of power", "Alpha peak, Hz"]}
        rows={labels.map((label, i) => ({
          name: shortLabel(label),
          cells: [percent(condition?.relative?.[band]?.[i]), fixed(condition?.alphaPeak?.[i])],
        }))}
      />
      {asymmetry && (
        <Table
          label="Asymmetry"
          columns={["Pair", "ln(right / left)"]}
          rows={asymmetry.pairs.map((pair, i) => ({
            name: pair.map(shortLabel).join(", "),
            cells: [fixed(sides?.[i], 2)],
          }))}
        />
      )}
      <button
        type="button"
        disabled={!estimated.current}
        onClick={() =>
          saveFile(`${suggestedName("spectral-scores")}.csv`, () => exportOf(result, "scores"))
        }
      >
        Save them all as CSV
      </button>
    </>
  );
}

export function SpectralScores() {
  return (
    <Fold title="Relative power, alpha peak, asymmetry">
      <Check
        label="Set left against right"
        value={settings.value.spectra?.asymmetry ?? false}
        onChange={(on) => changePart("spectra", { asymmetry: on || undefined })}
      />
      {estimated.shown && <Tables result={estimated.shown} />}
    </Fold>
  );
}
