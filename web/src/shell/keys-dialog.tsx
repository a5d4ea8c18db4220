import { Dialog } from "../ui/dialog.tsx";

const GROUPS: Record<string, [keys: string[], does: string][]> = {
  Anywhere: [
    [["1", "2", "…"], "Go to a view, in the order of the tabs"],
    [["Ctrl+Z"], "Undo a change of settings (⌘ on a Mac)"],
    [["Ctrl+Shift+Z", "Ctrl+Y"], "Redo"],
    [["?"], "This list"],
  ],
  "In Maps": [
    [["Space"], "Play or pause"],
    [[",", "."], "One sample back or on"],
    [["[", "]"], "The previous or next event"],
    [["Page Up", "Page Down"], "One page back or on"],
    [["<", ">"], "Smaller or larger traces"],
    [["T"], "More traces, in place of the maps"],
    [["B"], "Begin a bad stretch at the cursor, or end it there"],
    [["Esc"], "Stop marking"],
  ],
  "On the traces": [
    [["←", "→", "Shift+wheel"], "Scroll through time"],
    [["Home", "End"], "To the start or the end"],
    [["↑", "↓", "Wheel"], "Scroll through the channels"],
    [["+", "−", "Ctrl+wheel"], "Zoom, or pinch"],
    [["Shift+drag"], "Mark a stretch bad"],
    [["Enter"], "On a channel's name: mark it bad, or good again"],
  ],
  "On a dipole in the Simulator": [
    [["←", "→", "↑", "↓"], "Move it; with Shift, turn it"],
    [["Page Up", "Page Down"], "Shallower or deeper"],
    [["+", "−"], "Stronger or weaker"],
    [["Delete"], "Remove it"],
  ],
  "On a head": [
    [["←", "→", "↑", "↓"], "Turn"],
    [["+", "−"], "Zoom"],
  ],
};

export function KeysDialog({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Keys" onClose={onClose}>
      {Object.entries(GROUPS).map(([title, rows]) => (
        <section key={title}>
          <h3>{title}</h3>
          <dl class="keys">
            {rows.map(([keys, does]) => (
              <div key={does}>
                <dt>
                  {keys.map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </dt>
                <dd>{does}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </Dialog>
  );
}
