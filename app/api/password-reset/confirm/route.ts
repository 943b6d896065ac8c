import { readFields } from '@/lib/http/body';
import { parseOrRefuse } from '@/lib/http/refusal';
import { followUp } from '@/lib/shop/follow-up';
import { newPasswordSchema, setNewPassword } from '@/lib/shop/new-password';

export const POST = followUp(async (request) => {
  await setNewPassword(parseOrRefuse(newPasswordSchema, await readFields(request)));
  return { status: 200, body: { status: 'changed' } };
});
