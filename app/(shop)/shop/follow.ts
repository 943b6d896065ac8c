import { redirect } from 'next/navigation';
import type { Answer } from '@/lib/http/answer';

/** Sends a held customer on to verification. By path, so that they keep their cookies under any host name. */
export function follow(answer: Answer): Answer {
  if (answer.body.verifyUrl) redirect(new URL(answer.body.verifyUrl).pathname);
  return answer;
}
