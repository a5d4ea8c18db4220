// Apart, since it needs every analysis, and a first visit needs none.
import { chosenSettings, parseSettings } from "scalpfield";

export const savedSettings = (json: Record<string, unknown>) => chosenSettings(parseSettings(json));
