import type { ReactNode } from 'react';
import type { JsonSchema } from '@/lib/api/openapi';

type Definitions = JsonSchema['$defs'];

function resolved(schema: JsonSchema, definitions: Definitions): JsonSchema {
  return { ...definitions?.[schema.$ref?.split('/').at(-1) ?? ''], ...schema };
}

function typeName(raw: JsonSchema, definitions: Definitions): string {
  const schema = resolved(raw, definitions);
  if (schema.anyOf)
    return [...new Set(schema.anyOf.map((option) => typeName(option, definitions)))].join(' or ');
  if (schema.enum) return schema.enum.join(' | ');
  if (schema.type === 'array') return `list of ${typeName(schema.items as JsonSchema, definitions)}`;
  return schema.format ?? [schema.type ?? 'any'].flat().join(' or ');
}

/** The object behind a field, whether it is nullable, listed or keyed by name. */
function innerObject(raw: JsonSchema, definitions: Definitions): JsonSchema | undefined {
  const schema = resolved(raw, definitions);
  if (schema.properties) return schema;
  const inner = schema.anyOf?.[0] ?? schema.items ?? schema.additionalProperties;
  return typeof inner === 'object' ? innerObject(inner as JsonSchema, definitions) : undefined;
}

/** Turns the backticks of a description into code. */
export function Prose({ text }: { text?: string }): ReactNode {
  return [...(text ?? '').matchAll(/`([^`]+)`|[^`]+/g)].map((match) =>
    match[1] ? <code key={match.index}>{match[1]}</code> : match[0],
  );
}

interface Props {
  schema: JsonSchema;
  definitions?: Definitions;
  /** Marks the required fields, which matters only for what is sent. */
  request?: boolean;
}

export function Fields({ schema, definitions = schema.$defs, request }: Props): ReactNode {
  const { properties = {}, required = [] } = innerObject(schema, definitions) ?? {};
  return (
    <ul className="divide-y text-[13px]">
      {Object.entries(properties as Record<string, JsonSchema>).map(([name, field]) => (
        <li key={name} className="py-1.5">
          <div className="flex flex-wrap items-baseline gap-x-2">
            <code className="font-semibold">{name}</code>
            <span className="wrap-anywhere text-muted text-xs">{typeName(field, definitions)}</span>
            {request && required.includes(name) && (
              <span className="font-medium text-accent text-xs">required</span>
            )}
          </div>
          {field.description && (
            <p className="text-muted">
              <Prose text={field.description} />
            </p>
          )}
          {innerObject(field, definitions) && (
            <details className="mt-1">
              <summary className="w-fit cursor-pointer py-1 text-accent text-xs">Fields of {name}</summary>
              <div className="border-l pl-3">
                <Fields schema={field} definitions={definitions} request={request} />
              </div>
            </details>
          )}
        </li>
      ))}
    </ul>
  );
}
