import "katex/dist/katex.css";
import { render } from "preact";
import { keepOffline } from "../../src/offline/keep-offline.ts";
import { isDark, switchTheme } from "../../src/state/theme.ts";
import { IconButton } from "../../src/ui/icon.tsx";
import * as beamformer from "./beamformer/figures.tsx";
import * as blur from "./blur/figures.tsx";
import * as cortex from "./cortex/figures.tsx";
import * as coupling from "./coupling/figures.tsx";
import * as dipoles from "./dipoles/figures.tsx";
import * as estimators from "./estimators/figures.tsx";
import * as field from "./field/figures.tsx";
import type { LiveFigure } from "./parts/live.tsx";
import * as rhythms from "./rhythms/figures.tsx";

/** By the name in a page's `data-figure`. */
const FIGURES: Record<string, LiveFigure> = {
  ...blur,
  ...estimators,
  ...cortex,
  ...field,
  ...dipoles,
  ...beamformer,
  ...rhythms,
  ...coupling,
};

const ThemeButton = () => (
  <IconButton icon="theme" label="Dark theme" pressed={isDark.value} onClick={switchTheme} />
);

render(<ThemeButton />, document.getElementById("theme") as HTMLElement);

const started = [...document.querySelectorAll<HTMLElement>("[data-figure]")].map((figure) =>
  FIGURES[figure.dataset.figure ?? ""]?.(figure),
);
void Promise.resolve(started[0]).then(() => keepOffline());
