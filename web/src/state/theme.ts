import { signal } from "@preact/signals";
import { DARK, LIGHT } from "../figure/colours.ts";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** The colours of what is drawn on canvases. The style sheet follows the same preference. */
export const theme = signal(prefersDark.matches ? DARK : LIGHT);

prefersDark.addEventListener("change", ({ matches }) => {
  theme.value = matches ? DARK : LIGHT;
});
