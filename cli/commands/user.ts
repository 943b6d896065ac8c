import { text } from 'node:stream/consumers';
import { parseArgs } from 'node:util';
import { openDatabase } from '@/cli/database';
import { textTable } from '@/cli/text-table';
import { COMMAND_LINE, recordAudit } from '@/lib/audit/record';
import { hashPassword } from '@/lib/auth/passwords';
import { clearThrottle } from '@/lib/auth/throttle';
import { db } from '@/lib/db/client';
import type { User } from '@/lib/db/generated/client';
import { isRefusal, parseOrRefuse } from '@/lib/http/refusal';
import { OperatorError } from '@/lib/runtime/operator-error';
import { staffFields } from '@/lib/team/fields';
import { addUser, disableUser, enableUser, listMembers, setRole, unlinkSso } from '@/lib/team/members';
import { issueResetLink, setPassword } from '@/lib/team/password-reset';
import { ROLES } from '@/lib/team/roles';
import { resetTwoStep } from '@/lib/team/two-step';

interface Request {
  email: string;
  role?: string;
  name?: string;
  password?: string;
}

interface Subcommand {
  /** Its words in angle brackets and its options are all that it accepts. */
  usage: string;
  summary: string;
  run: (request: Request) => Promise<string>;
}

async function list(): Promise<string> {
  const members = await listMembers();
  if (members.length === 0)
    return 'There are no users. Add one with: gatehouse user add <email> --role admin';
  return textTable([
    ['EMAIL', 'NAME', 'ROLE', 'STATUS', 'TWO-STEP', 'LAST SIGN-IN'],
    ...members.map(({ email, name, role, disabled, twoStep, lastSignInAt }) => [
      email,
      name,
      role,
      disabled ? 'disabled' : 'active',
      twoStep ? 'on' : 'off',
      lastSignInAt?.toISOString() ?? 'never',
    ]),
  ]);
}

async function passwordLink({ id }: User): Promise<string> {
  const { url } = await issueResetLink(COMMAND_LINE, id);
  return `Open this link to choose a password. It works once, for 24 hours, while Gatehouse is running:\n${url}`;
}

async function add({ email, role = 'reviewer', name, password }: Request): Promise<string> {
  const user = await addUser(COMMAND_LINE, {
    email,
    name: parseOrRefuse(staffFields.name, name ?? email.split('@')[0]?.slice(0, 100), 'The name'),
    role: parseOrRefuse(staffFields.role, role, 'The role'),
    passwordHash: password ? await hashPassword(password) : null,
  });
  const added = `Added ${email} as ${ROLES[user.role].phrase}.`;
  return password ? added : `${added}\n${await passwordLink(user)}`;
}

async function resetPassword(user: User, { password }: Request): Promise<string> {
  if (password) await setPassword(COMMAND_LINE, user.id, password);
  return [
    password ? `Set the password of ${user.email}, and ended their sessions.` : await passwordLink(user),
    user.disabledAt && `They are still disabled. See: gatehouse user enable ${user.email}`,
    user.totpEnabledAt && `They still need a code. If it is lost: gatehouse user totp-off ${user.email}`,
  ]
    .filter(Boolean)
    .join('\n');
}

async function changeRole({ id, email }: User, request: Request): Promise<string> {
  const role = parseOrRefuse(staffFields.role, request.role, 'The role');
  await setRole(COMMAND_LINE, id, role);
  return `${email} is ${ROLES[role].phrase}.`;
}

async function unlock({ email }: User): Promise<string> {
  await clearThrottle(email, { addresses: true });
  await recordAudit(db(), { actor: COMMAND_LINE, event: 'user.unlocked', subject: email });
  return `${email} can try to sign in again.`;
}

function onUser(work: (user: User, request: Request) => Promise<string>): Subcommand['run'] {
  return async (request) => {
    const user = await db().user.findUnique({ where: { email: request.email } });
    if (!user) throw new OperatorError(`There is no user ${request.email}. See: gatehouse user list`);
    return work(user, request);
  };
}

function simple(
  summary: string,
  change: (actor: string, id: string) => Promise<void>,
  done: string,
): Subcommand {
  const run = onUser(({ id, email }) => change(COMMAND_LINE, id).then(() => `${email} ${done}.`));
  return { usage: '<email>', summary, run };
}

const SUBCOMMANDS: Record<string, Subcommand> = {
  list: { usage: '', summary: 'Show the team', run: list },
  add: {
    usage: '<email> [--role ROLE] [--name NAME] [--password-stdin]',
    summary: 'Add a user; a reviewer by default',
    run: add,
  },
  'reset-password': {
    usage: '<email> [--password-stdin]',
    summary: 'Print a one-time link, or set the password',
    run: onUser(resetPassword),
  },
  'totp-off': simple('Switch off two-step sign-in', resetTwoStep, 'no longer needs a code'),
  enable: simple('Let a disabled user back in', enableUser, 'is enabled'),
  disable: simple('Keep a user out', disableUser, 'is disabled'),
  role: {
    usage: '<email> <role>',
    summary: 'Make them a viewer, reviewer or admin',
    run: onUser(changeRole),
  },
  unlock: { usage: '<email>', summary: 'Clear the sign-in throttle', run: onUser(unlock) },
  'unlink-sso': simple('Forget their account at the provider', unlinkSso, 'is not linked to the provider'),
};

function usage(): string {
  const rows = Object.entries(SUBCOMMANDS).map(([name, { usage, summary }]) => [
    `  ${name} ${usage}`,
    summary,
  ]);
  return `Usage: gatehouse user <command>\n\n${textTable(rows)}`;
}

/** Never from an argument, which other users of the machine and the shell's history can read. */
async function pipedPassword(): Promise<string> {
  if (process.stdin.isTTY)
    throw new OperatorError(
      '--password-stdin reads from a pipe or a file. Leave it out to get a link instead.',
    );
  return parseOrRefuse(
    staffFields.password,
    (await text(process.stdin)).replace(/\r?\n$/, ''),
    'The password',
  );
}

async function dispatch(args: string[]): Promise<string> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { role: { type: 'string' }, name: { type: 'string' }, 'password-stdin': { type: 'boolean' } },
  });
  const [name = 'list', ...words] = positionals;
  if (name === 'help') return usage();
  const command = Object.hasOwn(SUBCOMMANDS, name) ? SUBCOMMANDS[name] : undefined;
  const stray = Object.keys(values).some((option) => !command?.usage.includes(`--${option}`));
  if (!command || stray || words.length !== command.usage.split('<').length - 1)
    throw new OperatorError(usage());

  const request = {
    email: words[0] === undefined ? '' : parseOrRefuse(staffFields.email, words[0], 'The email'),
    role: words[1] ?? values.role,
    name: values.name,
    password: values['password-stdin'] ? await pipedPassword() : undefined,
  };
  const database = await openDatabase();
  try {
    return await command.run(request);
  } finally {
    await db().$disconnect();
    await database.release();
  }
}

export async function run(args: string[]): Promise<void> {
  try {
    console.log(await dispatch(args));
  } catch (error) {
    throw isRefusal(error) ? new OperatorError(error.message) : error;
  }
}
