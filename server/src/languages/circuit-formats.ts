// The client imports this file too, so it imports nothing.

/** What a controller can be written as, beside HOA. */
export const CIRCUIT_FORMATS = {
  aiger: 'the controller, as an ASCII AIGER circuit',
  verilog: 'the controller, as a Verilog module',
};

export type CircuitFormat = keyof typeof CIRCUIT_FORMATS;
