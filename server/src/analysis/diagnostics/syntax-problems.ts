import { type Problem, shiftProblem } from '../../syntax/problem';
import { valueOf } from '../question';
import { subjectAt } from '../subject';
import type { Finding, Scene } from './finding';

function findingOf({ fixes = [], ...problem }: Problem): Finding {
  return { ...problem, offers: () => fixes.map((fix, index) => ({ ...fix, isPreferred: index === 0 })) };
}

/** What the parser found, and the `properties:` that take BDDs to refute. */
export function syntaxProblems({ document, lookUp }: Scene): Finding[] {
  const refuted = document.statements.flatMap(({ isValid, automaton, body }) => {
    if (!isValid || !automaton?.properties.length) return [];
    const problems = valueOf(lookUp('falseProperties', subjectAt(document, body))) ?? [];
    return problems.map((problem) => shiftProblem(problem, body.start));
  });
  return [...document.problems, ...refuted].map(findingOf);
}
