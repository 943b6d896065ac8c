import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const SPECIAL = /[\\\t\n\r]/g;
const ROWS_PER_CHUNK = 100;

function escaped(text: string): string {
  return text.replace(SPECIAL, (found) => ESCAPES[found] as string);
}

function cellOf(value: unknown, isJson: boolean): string {
  if (value === null || value === undefined) return '\\N';
  if (isJson) {
    const json = typeof value === 'string' ? value : JSON.stringify(value);
    // JSON has no bare tab or line end.
    return json.includes('\\') ? escaped(json) : json;
  }
  if (typeof value === 'string') return escaped(value);
  if (value instanceof Date) return value.toISOString();
  if (!Array.isArray(value)) return String(value);
  return escaped(`{${value.map((item) => `"${String(item).replace(/["\\]/g, '\\$&')}"`).join(',')}}`);
}

/**
 * Writes rows with COPY, which takes Postgres about half the time of an INSERT from JSON. Every row has the first
 * one's fields, and none may be in the table already. Text for a JSON column is taken to be `JSON.stringify`'s.
 */
export async function copyRows(
  client: pg.Client,
  table: string,
  rows: Record<string, unknown>[],
): Promise<void> {
  if (!rows[0]) return;
  const [name, columns] = [
    pg.escapeIdentifier(table),
    Object.keys(rows[0]).map(pg.escapeIdentifier).join(', '),
  ];
  const { fields } = await client.query(`SELECT ${columns} FROM ${name} LIMIT 0`);
  const layout = fields.map((field) => ({
    field: field.name,
    isJson: field.dataTypeID === pg.types.builtins.JSONB,
  }));
  const lineOf = (row: Record<string, unknown>): string =>
    layout.map(({ field, isJson }) => cellOf(row[field], isJson)).join('\t');
  // In chunks, so that Postgres works on one while the next is made.
  function* chunks(): Generator<string> {
    for (let start = 0; start < rows.length; start += ROWS_PER_CHUNK)
      yield `${rows
        .slice(start, start + ROWS_PER_CHUNK)
        .map(lineOf)
        .join('\n')}\n`;
  }
  await pipeline(chunks, client.query(copyFrom(`COPY ${name} (${columns}) FROM STDIN`)));
}
