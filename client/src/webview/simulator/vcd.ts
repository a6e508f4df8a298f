import { isSingle, numberOf, type Variable } from '../../../../server/src/model/variables';
import { bitsIn, type Play } from './play';

const STEP_NANOSECONDS = 10;
const INTEGER_BITS = 32;

/** The play as a value change dump (IEEE 1364). The clock rises where a step begins. */
export function printVcd({ simulation, steps, loopStart }: Play): string {
  const scopes = (['inputs', 'outputs'] as const).map((scope) => ({
    scope,
    variables: simulation[scope].filter(({ bits }) => bits.length > 0),
  }));
  const all = scopes.flatMap(({ variables }) => variables);
  const codeOf = (variable: Variable): string => `v${all.indexOf(variable).toString(36)}`;
  const declaration = (variable: Variable): string => {
    const { name, bits, domain } = variable;
    // A blank would end the name, and a leading `$` would make a keyword of it.
    const reference = name.replace(/[^!-~]|^\$|^$/g, '_');
    if (domain?.kind === 'integer')
      return `$var integer ${INTEGER_BITS} ${codeOf(variable)} ${reference} $end`;
    return `$var wire ${bits.length} ${codeOf(variable)} ${reference}${isSingle(variable) ? '' : ` [${bits.length - 1}:0]`} $end`;
  };
  const changes = steps.map((step) =>
    all.map((variable) => {
      const { domain } = variable;
      const value = numberOf(bitsIn(step, variable));
      if (isSingle(variable)) return `${value}${codeOf(variable)}`;
      const number =
        domain?.kind === 'integer' ? BigInt.asUintN(INTEGER_BITS, value + BigInt(domain.least)) : value;
      return `b${number.toString(2)} ${codeOf(variable)}`;
    }),
  );
  return [
    '$version Omega Lasso $end',
    ...(loopStart === undefined
      ? []
      : [`$comment From time ${loopStart * STEP_NANOSECONDS} on, this repeats for ever. $end`]),
    '$timescale 1ns $end',
    '$scope module play $end',
    '$var wire 1 c clk $end',
    ...scopes.flatMap(({ scope, variables }) => [
      `$scope module ${scope} $end`,
      ...variables.map(declaration),
      '$upscope $end',
    ]),
    '$upscope $end',
    '$enddefinitions $end',
    ...changes.flatMap((values, step) => [
      `#${step * STEP_NANOSECONDS}`,
      '1c',
      ...values.filter((value, at) => value !== changes[step - 1]?.[at]),
      `#${(step + 0.5) * STEP_NANOSECONDS}`,
      '0c',
    ]),
    `#${steps.length * STEP_NANOSECONDS}`,
    '',
  ].join('\n');
}
