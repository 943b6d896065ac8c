'use server';

import { refresh } from 'next/cache';
import { staffAction } from '@/lib/auth/action';
import { canManageData } from '@/lib/auth/permissions';
import type { ActionResult } from '@/lib/http/action-result';
import { erasePerson, type Receipt } from '@/lib/privacy/erase';
import { type Findings, previewPerson } from '@/lib/privacy/findings';
import { erasureSchema, type Subject, subjectSchema } from '@/lib/privacy/subject';
import { periodsSchema, retention } from '@/lib/retention/periods';
import { type Preview, previewRetention } from '@/lib/retention/preview';

export async function previewRetentionAction(input: unknown): Promise<ActionResult<Preview>> {
  return staffAction(canManageData, periodsSchema, input, (periods) => previewRetention(periods));
}

export async function saveRetentionAction(input: unknown): Promise<ActionResult<void>> {
  return staffAction(canManageData, periodsSchema, input, async (periods, user) => {
    await retention.set(periods, user.email);
    refresh();
  });
}

export async function findPersonAction(
  input: unknown,
): Promise<ActionResult<{ subject: Subject; findings: Findings }>> {
  return staffAction(canManageData, subjectSchema, input, async (subject) => ({
    subject,
    findings: await previewPerson(subject),
  }));
}

export async function erasePersonAction(input: unknown): Promise<ActionResult<Receipt>> {
  return staffAction(canManageData, erasureSchema, input, (request, user) =>
    erasePerson(request, user.email),
  );
}
