// What the tutorials can ask of the app's worker.
import * as beamformer from "./beamformer/commands.ts";
import * as blur from "./blur/commands.ts";
import * as cortex from "./cortex/commands.ts";
import * as coupling from "./coupling/commands.ts";
import * as dipoles from "./dipoles/commands.ts";
import * as estimators from "./estimators/commands.ts";
import * as field from "./field/commands.ts";
import * as rhythms from "./rhythms/commands.ts";

export const commands = {
  ...blur,
  ...estimators,
  ...cortex,
  ...field,
  ...dipoles,
  ...beamformer,
  ...rhythms,
  ...coupling,
};
