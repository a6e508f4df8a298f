import type { Allowance, Outcome } from '../question';

export interface Task {
  readonly name: string;
  readonly input: unknown;
  readonly allowance: Allowance;
}

export type Reply =
  | { readonly kind: 'ready' }
  | { readonly kind: 'progress'; readonly progress: unknown }
  | { readonly kind: 'done'; readonly outcome: Outcome<unknown>; readonly bytesHeld: number };
