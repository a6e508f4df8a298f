import { parseFormula } from '../../server/src/syntax/statement';

export { automatonProperty } from '../../server/src/translation/property';

export const formulaProperty = (formula) => ({
  kind: 'formula',
  formula: typeof formula === 'string' ? parseFormula(formula) : formula,
});
