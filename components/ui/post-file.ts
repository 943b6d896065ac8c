import type { ActionResult } from '@/lib/http/action-result';

/** `fetch` cannot report an upload's progress. */
export function postFile<T>(
  url: string,
  file: File,
  onProgress: (share: number) => void,
): Promise<ActionResult<T>> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', url);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onerror = reject;
    request.onload = () => {
      const { status, response } = request;
      // A proxy's refusal of a large body is not problem details.
      const error = response?.detail ?? `The upload was refused (HTTP ${status}).`;
      resolve(
        status >= 200 && status < 300
          ? { ok: true, data: response }
          : { ok: false, status, error, problems: response?.errors ?? [] },
      );
    };
    request.send(file);
  });
}
