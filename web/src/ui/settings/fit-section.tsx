import { changeOperator } from "../../state/analysis.ts";
import { loadFit } from "../../state/receiving.ts";
import { saveFit } from "../../state/saving.ts";
import { chosenLayer, mapping, settings } from "../../state/store.ts";
import { FileButton, Fold } from "../fields.tsx";

export function FitSection() {
  const { fit } = settings.value.operator;
  const isProvisional = mapping.value?.fittedSeconds !== undefined;
  return (
    <Fold title="Saved fit" badge={fit && "in use"}>
      <p class="hint">
        A study needs one operator for all conditions and participants. Save this fit, and load it
        for the other recordings.
      </p>
      <div class="row">
        <button type="button" disabled={!chosenLayer.value?.fit || isProvisional} onClick={saveFit}>
          Save fit
        </button>
        <FileButton onFiles={loadFit}>Load fit…</FileButton>
        {fit && (
          <button type="button" onClick={() => changeOperator({ fit: undefined })}>
            Stop using it
          </button>
        )}
      </div>
      {isProvisional && <p class="hint">It can be saved once it has seen the whole recording.</p>}
    </Fold>
  );
}
