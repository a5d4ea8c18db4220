import { serve } from "../../src/engine/serve.ts";
import { commands } from "./commands.ts";

serve(async () => commands);
