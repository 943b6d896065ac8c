import { z } from 'zod';
import { readJson, writeAtomically } from '@/lib/intel/tables/files';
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

export async function readChoices(config: IntelConfig): Promise<Choices> {
  const stored = await readJson(feedPath(config, 'state', 'choices.json'), choices);
  return stored ?? { enabled: {}, lists: [], databases: {} };
}

export async function changeChoices(config: IntelConfig, change: (choices: Choices) => void): Promise<void> {
  const current = await readChoices(config);
  change(current);
  await writeAtomically(feedPath(config, 'state', 'choices.json'), JSON.stringify(current, null, 2));
}
