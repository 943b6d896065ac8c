import { readFileSync } from 'node:fs';

/** Every server action in the production build, with one page that hosts it. */
export function serverActions() {
  const { node } = JSON.parse(readFileSync('.next/server/server-reference-manifest.json', 'utf8'));
  return Object.entries(node).map(([id, { exportedName, workers }]) => ({
    id,
    name: exportedName,
    page:
      Object.keys(workers)[0]
        .replace(/^app|\/\([^)]+\)|\/page$/g, '')
        .replace(/\[\w+\]/g, 'x') || '/',
  }));
}

/** Calls a server action as React would. An argument `{form}` goes as form data; `extra` adds stray fields to the body. */
export async function callAction(app, page: string, id: string, args, { headers = {}, extra = {} } = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries(args.find((arg) => arg?.form)?.form ?? {}))
    body.append(`_1_${name}`, value);
  for (const [name, value] of Object.entries(extra)) body.append(name, value);
  body.append('0', JSON.stringify(args.map((arg) => (arg?.form ? '$K1' : arg))));
  const response = await fetch(app.url + page, {
    method: 'POST',
    body,
    redirect: 'manual',
    headers: { 'next-action': id, origin: app.url, ...headers },
  });
  return response.text();
}
