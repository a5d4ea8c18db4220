export type ErpSettings = Record<never, never>;

/** @internal */
export const erpEntries = {};
