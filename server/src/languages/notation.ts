// Results are written in Spot's notation, in HOA and as circuits, whatever language the input was in.

export { printAiger, readAiger } from './circuits/aiger';
export { printVerilog, readVerilog } from './circuits/verilog';
export { acceptanceName } from './hoa/acceptance-name';
export { forOutput, standingAlone } from './hoa/claim';
export { type HoaOptions, printHoa } from './hoa/print';
export { refutedProperties } from './hoa/properties';
export { parseLasso, printLasso, withValuesAsBits } from './ltl/lasso';
export { printName } from './ltl/lexing/names';
export { printFormula } from './ltl/print';
