/** Why something failed. Codes are stable; messages are for people and may change. */
export type ErrorCode =
  | "invalid-argument"
  | "invalid-settings"
  | "unknown-format"
  | "damaged-file"
  | "unsupported-file"
  | "needs-answer"
  | "missing-file"
  | "limit-exceeded"
  | "no-positions"
  | "bad-geometry"
  | "ill-conditioned"
  | "unsuitable-data"
  | "io-error"
  | "cancelled"
  | "closed"
  | "out-of-memory"
  | "unsupported-platform"
  | "internal";

/** An error as a plain value, which survives JSON and the trip between workers. */
export interface Failure {
  code: ErrorCode;
  message: string;
  /** The key of the setting that would settle the matter, such as `"rate"`. */
  setting?: string;
}

/** The one error class. Its message names the value, the cause and the remedy. */
export class ScalpfieldError extends Error {
  override readonly name = "ScalpfieldError";
  readonly code: ErrorCode;
  /** The key of the setting that would settle the matter, such as `"rate"`. */
  readonly setting: string | undefined;

  constructor(
    code: ErrorCode,
    message: string,
    options: { setting?: string; cause?: unknown } = {},
  ) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    this.setting = options.setting;
  }

  toJSON(): Failure {
    return { code: this.code, message: this.message, setting: this.setting };
  }
}

/** @internal */
export function describeCause(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}

const ofCode = (code: ErrorCode) => (message: string, setting?: string) =>
  new ScalpfieldError(code, message, { setting });

/** @internal */
export const invalidArgument = ofCode("invalid-argument");
/** @internal */
export const invalidSettings = ofCode("invalid-settings");
/** @internal */
export const unsuitableData = ofCode("unsuitable-data");
/** @internal */
export const limitExceeded = ofCode("limit-exceeded");
/** @internal */
export const missingFile = ofCode("missing-file");
