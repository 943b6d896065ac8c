import { expect, test } from 'vitest';
import { parseEmail } from './email';

test.each([
  ['J.Doe+trial@GoogleMail.com', 'jdoe@gmail.com'],
  ['j.doe+1+2@example.com', 'j.doe@example.com'],
  ['j_doe-x@pm.me', 'jdoex@proton.me'],
  ['jdoe@me.com', 'jdoe@icloud.com'],
  ['+1@example.com', '+1@example.com'],
  ['a@Bücher.example.', 'a@xn--bcher-kva.example'],
  ['a@ｇｍａｉｌ.com', 'a@gmail.com'],
])('%s reaches the mailbox %s', (typed, mailbox) => {
  expect(parseEmail(typed).mailbox).toBe(mailbox);
});

test('a forwarding relay is known by its domain or a parent, not by a look-alike', () => {
  const forwards = (domain) => parseEmail(`a@${domain}`).forwarding;
  expect(['duck.com', 'me.anonaddy.com', 'notduck.com', 'duck.com.example'].map(forwards)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
