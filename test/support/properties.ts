import { parseFormula } from '../../server/src/languages/ltl/statement';

export { automatonProperty } from '../../server/src/model/property';

export const formulaProperty = (formula) => ({
  kind: 'formula' as const,
  formula: typeof formula === 'string' ? parseFormula(formula) : formula,
});
