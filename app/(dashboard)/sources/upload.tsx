'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { Field, Input } from '@/components/ui/field';
import { postFile } from '@/components/ui/post-file';
import { withQuery } from '@/components/ui/query';
import type { ActionResult } from '@/lib/http/action-result';

type Result = ActionResult<void>;

interface Upload {
  /** Sends the form's `file` as the body, and its other fields in the query. */
  send(form: FormData): Promise<Result>;
  /** From 0 to 1 while a file is on its way. */
  progress: number | null;
}

export function useUpload(path: string, maxBytes: number): Upload {
  const router = useRouter();
  const [progress, setProgress] = useState<number | null>(null);
  const send = async (form: FormData): Promise<Result> => {
    const { file, ...query } = Object.fromEntries(form);
    if (!(file instanceof File) || file.size === 0 || file.size > maxBytes) {
      const message = `Choose a file that is not empty, of up to ${maxBytes / 1e6} MB.`;
      return { ok: false, status: 400, error: message, problems: [{ field: 'file', message }] };
    }
    const url = withQuery(path, query as Record<string, string>);
    const result = await postFile<void>(url, file, setProgress).finally(() => setProgress(null));
    if (result.ok) router.refresh();
    return result;
  };
  return { send, progress };
}

export function FileField({ hint, progress }: { hint: string; progress: number | null }): ReactNode {
  return (
    <Field label="File" hint={progress === 1 ? 'Reading the file…' : hint}>
      <Input
        type="file"
        name="file"
        required
        className="cursor-pointer pl-0 file:mr-2.5 file:h-full file:border-line-strong file:border-r file:bg-sunken file:px-2.5 file:font-medium"
      />
      {progress !== null && (
        <progress aria-label="Upload" value={progress} className="h-2 w-full accent-accent" />
      )}
    </Field>
  );
}
