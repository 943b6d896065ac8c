import { readdirSync } from 'node:fs';

/** The path of every file with this name under a folder of the app, such as "/cases/[id]". */
export function pathsUnder(folder: string, file: string) {
  const files = readdirSync(folder, { recursive: true }).map((name) => `/${name}`);
  return files
    .filter((name) => name.endsWith(`/${file}`))
    .map((name) => name.slice(0, -file.length - 1).replace(/\/\([^)]+\)/g, '') || '/');
}

export const dashboardPages = () => pathsUnder('app/(dashboard)', 'page.tsx');
