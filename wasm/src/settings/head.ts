export type HeadSettings = Record<never, never>;

/** @internal */
export const headEntries = {};
