'use client';

import { type ReactNode, useContext } from 'react';
import { CustomFacts } from '@/components/policy/builder/custom-facts';
import { Field, Input, Select } from '@/components/ui/field';
import { CUSTOM_PREFIX, type CustomFact } from '@/lib/engine/core/custom-fact';
import type { Facts } from '@/lib/engine/facts/registry';
import type { ActionPolicy } from '@/lib/engine/policy';
import { factConditions, factsRead } from '@/lib/engine/reads';

interface Props {
  settings: ActionPolicy[];
  values: Facts;
  onChange: (facts: Facts) => void;
}

function parse({ type }: CustomFact, text: string): string | number | boolean | undefined {
  if (text === '') return undefined;
  if (type === 'text') return text;
  return type === 'number' ? Number(text) : text === 'true';
}

/** The custom fields that these settings read. Each is a fact as it stands, so the server need not see it. */
export function TryCustom({ settings, values, onChange }: Props): ReactNode {
  const read = new Set<string>(settings.flatMap(factConditions).flatMap(factsRead));
  return useContext(CustomFacts)
    .filter(({ name }) => read.has(name))
    .map((fact) => {
      const given = String(values[fact.name] ?? '');
      const change = ({ target }: { target: { value: string } }): void =>
        onChange({ [fact.name]: parse(fact, target.value) });
      return (
        <Field
          key={`${fact.name} ${fact.type}`}
          label={fact.name.slice(CUSTOM_PREFIX.length)}
          className="min-w-0 sm:col-span-2"
        >
          {fact.type === 'boolean' ? (
            <Select defaultValue={given} onChange={change}>
              <option value="">Unknown</option>
              <option value="true">Yes</option>
              <option value="false">No</option>
            </Select>
          ) : (
            <Input type={fact.type} step="any" defaultValue={given} onChange={change} />
          )}
        </Field>
      );
    });
}
