import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCommand } from '@/testing/command';
import { scratchFolder } from '@/testing/feed-server';

function gatehouse(feeds = 'off', dataDir = scratchFolder()) {
  const env = { ...process.env, GATEHOUSE_FEEDS: feeds, GATEHOUSE_DATA_DIR: dataDir };
  return (args, input = '') => runCommand(args, env, input);
}
const lines = ({ stdout }) => stdout.trimEnd().split('\n').map(JSON.parse);

describe('gatehouse lookup', () => {
  it('prints one network object for each argument, in order, and writes nothing', () => {
    const dataDir = scratchFolder();
    const result = gatehouse('off', dataDir)(['lookup', '159.89.10.20', '[2601:646:100:1::5]:80']);
    expect(lines(result)).toEqual([
      {
        ip: '159.89.10.20',
        class: 'hosting',
        country: 'DE',
        asn: 14061,
        organisation: 'DigitalOcean, LLC',
        blocklisted: null,
      },
      expect.objectContaining({ ip: '2601:646:100:1::5', class: 'residential' }),
    ]);
    expect([result.status, readdirSync(dataDir)]).toEqual([0, []]);
  });

  it('reads standard input, and carries on past a bad line', () => {
    const result = gatehouse()(['lookup', '--explain'], '10.0.0.1\r\n\nnonsense\n104.28.1.1');
    expect(lines(result)).toMatchObject([
      { class: 'private' },
      { ip: 'nonsense', error: 'Not an IP address' },
      { class: 'relay', sources: { relay: 'relay-ranges' } },
    ]);
    expect([result.status, result.stderr]).toEqual([
      1,
      expect.stringContaining('"nonsense" is not an IP address'),
    ]);
  });
});

describe('gatehouse feeds', () => {
  it('shows each feed, and reports a failed refresh', () => {
    const folder = scratchFolder();
    const run = gatehouse(folder);
    writeFileSync(join(folder, 'tor-bulkexitlist.txt'), '5.6.7.8\n0.0.0.0/0\n');
    expect(run(['feeds']).stdout).toMatch(/tor-exits +current +0 min +1 +1 +The Tor Project/);
    writeFileSync(join(folder, 'tor-bulkexitlist.txt'), '');
    expect(run(['feeds', 'refresh'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('tor-exits: It is empty. The last good copy is in use.'),
    });
  });

  it('adds a list that lookup then uses, and explains a wrong command', () => {
    const file = join(scratchFolder(), 'list.txt');
    const run = gatehouse();
    writeFileSync(file, '5.6.7.8\n');
    expect(lines(run(['feeds', 'add', 'Seen', 'blocklisted', file, '--json']))).toMatchObject([
      { feeds: [{ id: 'list-seen', entries: 1 }] },
    ]);
    expect(lines(run(['lookup', '5.6.7.8']))).toMatchObject([{ blocklisted: true }]);
    expect(run(['feeds', 'enable'])).toMatchObject({ status: 1, stderr: expect.stringContaining('Usage:') });
  });
});
