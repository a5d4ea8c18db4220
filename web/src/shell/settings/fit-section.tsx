import { needsMoments } from "scalpfield";
import { loadFit } from "../../state/receiving.ts";
import { saveFit } from "../../state/saving.ts";
import { mapping, settings, usesMapsFit } from "../../state/store.ts";
import { freezeFit, poolFit, shownFit } from "../../state/study-fit.ts";
import { FileButton, Fold } from "../../ui/fields.tsx";
import { shownView } from "../../ui/views.ts";

const pool = (files: File[]) => poolFit(files, shownView.peek()?.analysis?.()?.name);

export function FitSection() {
  const { operator } = settings.value;
  const { fit } = operator;
  const shown = shownFit.value;
  const isProvisional = usesMapsFit.value && mapping.value?.fittedSeconds !== undefined;
  return (
    <Fold title="Saved fit" badge={fit && (fit.pooled ? `pooled over ${fit.pooled}` : "in use")}>
      <p class="hint">
        Maps can be compared only if they share an operator. Pool a study's recordings into one fit,
        or freeze this one. Save it, and load it for the other recordings.
      </p>
      {needsMoments(operator) && (
        <div class="row">
          <button type="button" disabled={!shown} onClick={() => freezeFit(shown)}>
            Freeze fit
          </button>
          <FileButton onFiles={pool}>Pool with recordings…</FileButton>
        </div>
      )}
      <div class="row">
        <button type="button" disabled={!shown} onClick={() => saveFit(shown)}>
          Save fit
        </button>
        <FileButton onFiles={loadFit}>Load fit…</FileButton>
        {fit && (
          <button type="button" onClick={() => freezeFit(undefined)}>
            Stop using it
          </button>
        )}
      </div>
      {isProvisional && <p class="hint">It can be saved once it has seen the whole recording.</p>}
    </Fold>
  );
}
