import { join } from "node:path";
import { API, formatDiagnostics } from "typescript/sync";
import { root, StepFailed } from "../lib/run.mjs";

/** @import { Checker, Symbol as Declared } from "typescript/sync" */

/**
 * Lends TypeScript's checker over some declaration files, with the project's options.
 * @template T
 * @param {string[]} files
 * @param {(checker: Checker, moduleOf: (file: string) => Declared) => T} use
 */
export function withCompiler(files, use) {
  const api = new API({ cwd: root });
  try {
    const { options } = api.parseConfigFile(join(root, "wasm", "tsconfig.json"));
    const { lib, target, module } = options;
    const program = api.createProgram(files, { lib, target, module, strict: true, types: [] });
    // A name that does not resolve is `any`, which would be compatible with everything.
    const errors = files.flatMap((file) => program.getSemanticDiagnostics(file));
    if (errors.length > 0) throw new StepFailed(formatDiagnostics(errors, program));
    const { checker } = program.getProject();
    return use(checker, (file) => {
      const symbol = checker.getSymbolOfSourceFile(file);
      if (!symbol) throw new StepFailed(`${file} is missing. Run "npm run build" first.`);
      return symbol;
    });
  } finally {
    api.close();
  }
}
