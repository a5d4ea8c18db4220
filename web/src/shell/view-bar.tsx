import { redo, undo } from "../state/analysis.ts";
import { dialog } from "../state/dialog.ts";
import { canRedo, canUndo } from "../state/history.ts";
import { view } from "../state/store.ts";
import { isDark, switchTheme } from "../state/theme.ts";
import { IconButton } from "../ui/icon.tsx";
import { FilterBadge } from "../ui/settings/filter-section.tsx";
import { ChecksReminder } from "./settings/checks-section.tsx";
import { Tabs } from "./tabs.tsx";

/** On a phone the settings are below the view. */
function goToSettings(): void {
  const panel = document.querySelector("aside");
  panel?.focus({ preventScroll: true });
  panel?.scrollIntoView();
}

export function ViewBar() {
  return (
    <div class="view-bar">
      <Tabs />
      <div class="view-tools">
        <button type="button" class="link to-settings" onClick={goToSettings}>
          Settings ↓
        </button>
        {view.tab.value !== "maps" && <FilterBadge />}
        <ChecksReminder />
        <div class="icons">
          <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
          <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
          <IconButton
            icon="theme"
            label="Dark theme"
            pressed={isDark.value}
            onClick={switchTheme}
          />
          <IconButton
            icon="keys"
            label="Keys"
            onClick={() => {
              dialog.value = "keys";
            }}
          />
        </div>
      </div>
    </div>
  );
}
