import { type Feed, type Mark, onGitHub, rawFile } from '@/lib/intel/feeds/feed';
import { asnLines } from '@/lib/intel/feeds/formats/lines';
import { DAY_MS } from '@/lib/runtime/durations';

const openAsn = onGitHub('openasn/openasn', 'CC0', 'OpenASN');

const CLASSES: [list: string, kind: Mark, title: string][] = [
  ['vpn-provider', 'vpn', 'VPN providers'],
  ['hosting-extra', 'hosting', 'hosts'],
  ['mobile-carrier', 'mobile', 'mobile carriers'],
  ['eyeball-confirm', 'residential', 'home ISPs'],
  ['enterprise-gateway', 'gateway', 'corporate gateways'],
  ['cdn', 'cdn', 'content networks'],
];

export const OPENASN_FEEDS: Feed[] = CLASSES.map(([list, kind, title]) => ({
  id: `openasn-${list}`,
  name: `OpenASN ${title}`,
  kind,
  trust: 'broad',
  url: rawFile(openAsn, `main/data/overrides/${list.replace('-', '_')}.txt`),
  file: `openasn-${list}.txt`,
  everyMs: DAY_MS,
  parse: asnLines,
  ...openAsn,
}));
