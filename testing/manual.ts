import { readFileSync } from 'node:fs';

/** The code blocks of one language in a page of the manual, so that a test runs exactly what the manual says. */
export function codeBlocks(page: string, language: string) {
  return [...readFileSync(`docs/${page}`, 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}
