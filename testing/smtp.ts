import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

export interface Received {
  /** The envelope's recipients. */
  to: string[];
  from: string;
  subject: string;
  text: string;
  headers: string[];
}

/** A real SMTP server on loopback that keeps what it is sent. Pass `url` as SMTP_URL. */
export async function startSmtp() {
  const messages: Received[] = [];
  const state = { refusing: false };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onMailFrom: (_address, _session, done) =>
      done(state.refusing ? Object.assign(new Error('Try later'), { responseCode: 451 }) : undefined),
    onData(stream, { envelope }, done) {
      simpleParser(stream).then((mail) => {
        messages.push({
          to: envelope.rcptTo.map(({ address }) => address),
          from: mail.from?.text ?? '',
          subject: mail.subject ?? '',
          text: mail.text ?? '',
          headers: mail.headerLines.map(({ key }) => key),
        });
        done();
      }, done);
    },
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const to = (address: string) => messages.filter((message) => message.to.includes(address));

  return {
    url: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`,
    messages,
    to,
    /** Waits for the `nth` message to this address, counted from 1. */
    async waitFor(address: string, nth = 1) {
      for (let waited = 0; waited < 60_000; waited += 25) {
        const found = to(address)[nth - 1];
        if (found) return found;
        await sleep(25);
      }
      throw new Error(`Message ${nth} to ${address} never came.`);
    },
    /** While on, every message gets a temporary failure. */
    refuse(on: boolean) {
      state.refusing = on;
    },
    stop: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}

export type Smtp = Awaited<ReturnType<typeof startSmtp>>;
