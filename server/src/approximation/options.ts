export type Direction = 'under' | 'over';

export const METHODS = ['auto', 'counter', 'lassos', 'buchi-gap', 'drop-color', 'fewer-colors'] as const;
export type Method = (typeof METHODS)[number];
