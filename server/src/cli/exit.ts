export const EXIT = { done: 0, no: 1, usage: 2, budget: 3 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The command goes on, and ends with the highest code that was noted. */
export function noteExit(code: ExitCode): void {
  process.exitCode = Math.max(Number(process.exitCode ?? EXIT.done), code);
}
