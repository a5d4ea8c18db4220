import { computed, effect, signal } from "@preact/signals";
import { DARK, LIGHT } from "../figure/colours.ts";

const KEY = "scalpfield.theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

function wantsDark(): boolean {
  try {
    const chosen = localStorage.getItem(KEY);
    return chosen === "dark" || (chosen !== "light" && prefersDark.matches);
  } catch {
    return prefersDark.matches;
  }
}

export const isDark = signal(wantsDark());

/** The colours of what is drawn on canvases. The style sheet follows `data-theme`. */
export const theme = computed(() => (isDark.value ? DARK : LIGHT));

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  isDark.value = !isDark.value;
  try {
    if (isDark.value === prefersDark.matches) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, isDark.value ? "dark" : "light");
  } catch {
    // Storage is barred: the choice lasts as long as the page.
  }
}

prefersDark.addEventListener("change", () => {
  isDark.value = wantsDark();
});

effect(() => {
  document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
});
