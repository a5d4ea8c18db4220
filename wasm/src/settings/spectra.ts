export type SpectraSettings = Record<never, never>;

/** @internal */
export const spectraEntries = {};
