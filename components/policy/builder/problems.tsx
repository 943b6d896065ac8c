'use client';

import { createContext, type ReactNode, useContext } from 'react';
import type { FieldProblem } from '@/lib/http/refusal';

/** The faults in the action on screen, each `field` a path within its settings. */
export const Problems = createContext<FieldProblem[]>([]);

/** Faults at a path, or anywhere beneath it. */
export function useProblems(path: string): FieldProblem[] {
  return useContext(Problems).filter(({ field }) => field === path || field.startsWith(`${path}.`));
}

export function useInvalid(path: string): true | undefined {
  return useProblems(path).length > 0 || undefined;
}

/** The fault at exactly this path, as a sentence about `subject`. */
export function ProblemAt({ path, subject = 'This' }: { path: string; subject?: string }): ReactNode {
  const problem = useProblems(path).find(({ field }) => field === path);
  if (!problem) return null;
  return (
    <p role="alert" className="col-span-full basis-full text-block text-xs">
      {subject} {problem.message}.
    </p>
  );
}
