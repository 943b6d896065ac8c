import type { AsnClass } from './asn-class';

/** Alternatives are separated by commas or line ends, and match from the start of a word. A final * lets the word go on. */
function words(list: string): RegExp {
  const alternatives = list
    .trim()
    .split(/\s*[,\n]\s*/)
    .map((word) => (word.endsWith('*') ? word.slice(0, -1) : `${word}(?![a-z])`));
  return new RegExp(`(?<![a-z])(?:${alternatives.join('|')})`);
}

const GATEWAYS = words(
  'zscaler, netskope, forcepoint, iboss, menlo security, cato networks, skyhigh security',
);
const CDNS = words('cloudflare, akamai, fastly');
const SATELLITES = words(`
  space exploration tech*, spacex, starlink services, viasat, hughes net*, hughes (tele)?com*, hughes de, eutelsat, intelsat
  inmarsat, iridium satellite, globalstar, speedcast, marlink, yahsat, oneweb, thaicom, kacific, vsat, o3b, ses networks`);

const CAMPUSES = words(`
  universi[dt]*, univerz*, uniwersytet, colleges?(?! (station|park|board)), [a-z]*hochschule, polytech*, polite[ch]*
  institute of technology, school district, public schools, (academic|education(al)?)( (and|&) research)? network
  research (and|&) education, academic comput*, forschungsnetz*, leibniz.rechenzentrum, renater, surf b\\.?v, surfnet, jisc`);

const INSTITUTIONS = words(`
  college, schools?, institut*, academ*, educa*, research, laborator*
  ministr*, minister*, department, government*, municip*, prefeitura, county of, city of, state of, council, agency
  dod, usaisc, navy, air force, army, police, national aeronautics, hospitals?, health*, medical, clinic, pharma*
  bank, banco, banca, banque, bancorp, credit union, insurance, financial, securities, airlines?, airways, airport`);

const HOST_BRANDS = words(`
  amazon(.com| data| web| tech)*, alibaba, aliyun, tencent, huawei cloud, ovh*, hetzner, leaseweb, contabo, ionos
  digitalocean, linode, vultr, rackspace, godaddy*, scaleway, netcup, datacamp, zenlayer, selectel, ucloud
  kamatera, hivelocity, psychz, quadranet, phoenix ?nap, liquid web, worldstream, g-core, aeza, xtom, melbikomas
  timeweb, beget, clouvider, sharktech, peg tech, latitude.sh, sakura internet, kingsoft, byteplus, upcloud, iomart
  siteground, wp ?engine, team.blue, group\\.one, exabytes, stark industries, dmit, cdn77, nebius, heficed, anexia, netrouting`);

const SELLS_ACCESS = words(`
  broadband*, banda (larga|ancha), cable*, catv, kabel*, tv, televis*, fib(er|re|ra)*, ftth, glasfaser, [ax]?dsl
  wireless, wi-?fi, wisp, isp, internet service providers?, provedor*, telephone, telefon*, stadtwerke, breitband
  bredband, cooperativ*`);
const TELECOM = words(`
  tele[ck]om*, telecon*, telcom, telco, [a-z]+telecom, chinanet, unicom, vodafone, comcast, charter communications
  rostelecom, telenor, telia, tele2, telstra, claro, orange, digicel, lg hellovision, jcom, centurylink, windstream`);

// Indonesia's many small ISPs ("PT …") often have names that sound like a host's.
const MAY_SELL_ACCESS =
  /wifi|pbx|fone|redes|voice|voip|comm?unica|multimidia|wimax|bandwidth|^pt[ .](?!.*hosting)/;

const MOBILE = words(`
  mobile, mobil, movil(es)?, mobility, cellular, celular, selular, seluler, gsm, mtn, airtel, vodacom, zain, ooredoo
  megafon, moov, africell, digicel, telcel, celtel, mobitel, smartone, safaricom, turkcell, jio, econet wireless, hutchison, axiata`);
const NOT_A_CARRIER = words(
  'exxon*, link mobility, products, apps?, games?, media, marketing, software, solutions, mini, gas, international',
);

const VPN = /vpn(?![a-z])/;
// "Host" starts or ends many coined names, and a few ordinary words.
const HOSTING =
  /(?<!g|ec)host(?!el|al\b|ess|il|os\b|ed (pbx|voice))|vps|(?<![a-z])vds|(?<!ob)server|dedicated|dedi(?![a-z])/;
const DATA_CENTRE = words(
  'data ?cent(er|re|ro)*, colo, colo[ck]ation*, colocrossing, idc, bare ?metal, veri merkezi, sunucu*, hospedagem, hebergement, servidores, serveurs?',
);
const CLOUD = /(?<!(st\.?|saint|mc|red|white|silver) ?)cloud/;
const COMPANY = words(`
  motors?, automo*, energy, electric, petroleum, oil, steel, foods?, retail, stores, logistics, railways?
  manufactur*, chemicals?, llp, capital, investments?, publishing, aerospace`);

/**
 * A guess from the organisation's name, for ASNs that no feed or table classes. Any word that suggests customers or
 * staff beats the general words for hosting, since a wrong "hosting" holds up good people and "unknown" costs little.
 */
export function classFromName(organisation: string): AsnClass | null {
  const name = organisation.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  if (GATEWAYS.test(name)) return 'gateway';
  if (CDNS.test(name)) return 'cdn';
  if (SATELLITES.test(name)) return 'satellite';
  if (HOST_BRANDS.test(name)) return 'hosting';
  if (CAMPUSES.test(name)) return 'campus';
  if (INSTITUTIONS.test(name)) return 'business';
  if (MOBILE.test(name) && !NOT_A_CARRIER.test(name)) return 'mobile';
  const servers = HOSTING.test(name) || DATA_CENTRE.test(name) || CLOUD.test(name);
  if (SELLS_ACCESS.test(name) || TELECOM.test(name)) return servers ? null : 'residential';
  if (MAY_SELL_ACCESS.test(name)) return null;
  if (VPN.test(name)) return 'vpn';
  if (servers) return 'hosting';
  return COMPANY.test(name) ? 'business' : null;
}
