import { unstable_rethrow } from 'next/navigation';
import { ACTION_TOO_LARGE, type ActionResult } from '@/lib/http/action-result';

/** A dropped connection becomes a result like any other, rather than an error page that loses what was typed. */
export async function callAction<T>(call: Promise<ActionResult<T>>): Promise<ActionResult<T>> {
  try {
    return await call;
  } catch (error) {
    unstable_rethrow(error);
    if (error instanceof Error && error.message === ACTION_TOO_LARGE)
      return { ok: false, status: 413, error: ACTION_TOO_LARGE, problems: [] };
    return {
      ok: false,
      status: 0,
      error: 'The server could not be reached. Check your connection and try again.',
      problems: [],
    };
  }
}
