import { existsSync } from 'node:fs';
import { z } from 'zod';
import { readJson, writeAtomically } from '@/lib/intel/tables/files';
import { OperatorError } from '@/lib/runtime/operator-error';
import { feedPath, type IntelConfig } from './config';
import { MARKS } from './feed';

export const listKind = z.enum(MARKS).exclude(['cdn']);
export type ListKind = z.infer<typeof listKind>;

const ownList = z.object({
  id: z.string().regex(/^list-[a-z0-9-]+$/),
  name: z.string(),
  kind: listKind,
  /** Null for an uploaded file. */
  url: z.string().nullable(),
  everyMs: z.number(),
});

const database = z.object({
  file: z.string().regex(/^[\w-]+\.mmdb$/),
  type: z.string(),
  builtAt: z.string().nullable(),
  bytes: z.number(),
});

const choices = z.object({
  /** Only the feeds that an admin has switched on or off. */
  enabled: z.record(z.string(), z.boolean()),
  lists: z.array(ownList),
  databases: z.object({ country: database.optional(), asn: database.optional() }),
});

export type OwnList = z.infer<typeof ownList>;
export type OwnDatabase = z.infer<typeof database>;
export type Choices = z.infer<typeof choices>;

const pathOf = (config: IntelConfig): string => feedPath(config, 'state', 'choices.json');

export async function readChoices(config: IntelConfig): Promise<Choices> {
  const stored = await readJson(pathOf(config), choices);
  return stored ?? { enabled: {}, lists: [], databases: {} };
}

export async function changeChoices(config: IntelConfig, change: (choices: Choices) => void): Promise<void> {
  if (existsSync(/* turbopackIgnore: true */ pathOf(config)) && !(await readJson(pathOf(config), choices)))
    throw new OperatorError(`${pathOf(config)} is damaged. Mend it, or delete it to start again.`);
  const current = await readChoices(config);
  change(current);
  await writeAtomically(pathOf(config), JSON.stringify(current, null, 2));
}
