export const DIRECTIONS = ['under', 'over'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const METHODS = ['auto', 'counter', 'lassos', 'buchi-gap', 'drop-color', 'fewer-colors'] as const;
export type Method = (typeof METHODS)[number];
