// The fit of a view that fits its own data: what it warns of, and when the conditions changed it.
import { useEffect, useRef, useState } from "preact/hooks";
import { needsMoments, type Operator, type SavedFit, type Settings } from "scalpfield";
import { settings } from "../../state/store.ts";
import { freezeFit, resultFit } from "../../state/study-fit.ts";
import { Notes } from "../notes.tsx";

interface Fitted {
  settings: Settings;
  operator?: Pick<Operator, "record" | "fit">;
}

type Part = "erp" | "spectra" | "timeFrequency" | "connectivity";

/** The settings but for which conditions are ticked, and which of them are compared. */
const besideEvents = ({ settings: own }: Fitted, part: Part) =>
  JSON.stringify({ ...own, [part]: { ...own[part], events: undefined, differences: undefined } });

const eventsOf = ({ settings: own }: Fitted, part: Part) => JSON.stringify(own[part]?.events);

/** The fit before the last change, if that was of the conditions alone. */
function useEarlierFit(result: Fitted, part: Part): SavedFit | undefined {
  const last = useRef(result);
  const [earlier, setEarlier] = useState<SavedFit>();
  useEffect(() => {
    const before = last.current;
    last.current = result;
    if (besideEvents(before, part) !== besideEvents(result, part)) setEarlier(undefined);
    else if (eventsOf(before, part) !== eventsOf(result, part)) setEarlier(before.operator?.fit);
  }, [result, part]);
  return earlier;
}

export function ResultFit({ result, part }: { result: Fitted; part: Part }) {
  const { fit, record } = result.operator ?? {};
  const earlier = useEarlierFit(result, part);
  useEffect(() => {
    resultFit.value = fit;
    return () => {
      resultFit.value = undefined;
    };
  }, [fit]);
  const canFreeze = fit && needsMoments(settings.value.operator);
  return (
    <section class="stack" aria-label="Fit">
      <Notes notes={record?.warnings ?? []} />
      {canFreeze && earlier && (
        <div role="status">
          <Notes
            notes={[
              "The operator is fitted to the ticked conditions together, so that change altered every condition's maps.",
            ]}
          />
        </div>
      )}
      {canFreeze && (
        <div class="row">
          <button type="button" onClick={() => freezeFit(fit)}>
            Freeze this fit
          </button>
          {earlier && (
            <button type="button" onClick={() => freezeFit(earlier)}>
              Freeze the earlier one
            </button>
          )}
        </div>
      )}
      {result.settings.operator.fit && (
        <p class="hint">
          The fit is frozen.{" "}
          <button type="button" class="link" onClick={() => freezeFit(undefined)}>
            Fit to these data again
          </button>
        </p>
      )}
    </section>
  );
}
