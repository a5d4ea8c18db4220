export type ClassifySettings = Record<never, never>;

/** @internal */
export const classifyEntries = {};
