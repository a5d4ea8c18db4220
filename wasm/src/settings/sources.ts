export type SourcesSettings = Record<never, never>;

/** @internal */
export const sourcesEntries = {};
