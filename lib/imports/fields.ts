export const IMPORT_KINDS = ['history', 'labels', 'disputes', 'lists'] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

interface Field {
  title: string;
  /** The column names that mean it, best first, in lower case and with only their letters and digits. */
  names: string[];
}

const field = (title: string, names: string): Field => ({ title, names: names.split(/\s+/) });

export const FIELDS = {
  time: field(
    'Time',
    `eventtimestamp eventtime timestamp createdat created createddate datecreated datetime occurredat orderdate
     ordertime orderedat placedat transactiondate transactiontime signupdate signedupat registeredat eventdate date time`,
  ),
  clock: field('Time of day, if apart', 'timeofday time ordertime transactiontime eventtime'),
  ip: field(
    'IP address',
    'ip ipaddress ipaddr clientip customerip customeripaddress clientipaddress userip browserip remoteip remoteaddr sourceip',
  ),
  email: field(
    'Email',
    'email emailaddress customeremail useremail billingemail buyeremail contactemail mail',
  ),
  label: field('Label', 'label eventlabel fraudlabel isfraud fraud fraudulent isfraudulent'),
  externalId: field(
    'Order or event id',
    'externalid orderid ordernumber eventid transactionid orderidmetadata externalidmetadata',
  ),
  amount: field(
    'Amount',
    'amount amountminor amountcents amountincents totalcents orderamount ordertotal orderprice total grandtotal totalprice transactionamount price',
  ),
  currency: field('Currency', 'currency currencycode paymentcurrency ordercurrency'),
  accountId: field('Account id', 'accountid customerid userid entityid'),
  accountCreatedAt: field(
    'Account created',
    'accountcreatedat accountcreated customercreatedat customersince',
  ),
  phone: field('Phone', 'phone phonenumber customerphone billingphone'),
  deviceId: field('Device', 'deviceid device devicefingerprint visitorid'),
  userAgent: field('User agent', 'useragent httpuseragent customeruseragent'),
  billingCountry: field('Billing country', 'billingcountry billingcountrycode billingaddresscountry country'),
  shippingCountry: field('Shipping country', 'shippingcountry shippingcountrycode shippingaddresscountry'),
  cardCountry: field('Card country', 'cardcountry cardissuecountry issuercountry bincountry'),
  signupCountry: field('Signup country', 'signupcountry'),
  cardFingerprint: field('Card fingerprint', 'cardfingerprint'),
  paymentRef: field(
    'Payment reference',
    'paymentref paymentreference paymentintent paymentintentid paymentid',
  ),
  chargeId: field('Charge id', 'chargeid charge'),
  paymentStatus: field('Payment status', 'paymentstatus'),
  action: field('Action', 'action'),
  checkId: field('Check id', 'checkid gatehousecheckid'),
  disputeReason: field('Dispute reason', 'disputereason chargebackreason reason'),
  list: field('List', 'list listname listtype'),
  entryKind: field('Kind of entry', 'kind entrykind type'),
  value: field('Value', 'value entry email emailaddress ip ipaddress address range cidr domain asn country'),
  reason: field('Reason', 'reason note notes comment'),
  expiresAt: field('Expires', 'expiresat expires expiry expirydate until'),
} satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

interface Layout {
  title: string;
  /** What one imported row becomes, singular and plural. */
  noun: [string, string];
  fields: FieldName[];
  /** A file needs one field from each group. */
  needs: FieldName[][];
  /** What a column called just "id" is. */
  id?: FieldName;
}

const REFERENCES: FieldName[] = ['externalId', 'paymentRef', 'chargeId', 'checkId'];

export const LAYOUTS: Record<ImportKind, Layout> = {
  history: {
    title: 'Event history',
    noun: ['check', 'checks'],
    fields: FIELD_NAMES.slice(0, FIELD_NAMES.indexOf('checkId') + 1),
    needs: [['time'], ['ip']],
    id: 'externalId',
  },
  labels: {
    title: 'Labels',
    noun: ['label', 'labels'],
    fields: ['label', ...REFERENCES],
    needs: [['label'], REFERENCES],
    id: 'externalId',
  },
  disputes: {
    title: 'Dispute export',
    noun: ['dispute', 'disputes'],
    fields: ['disputeReason', ...REFERENCES],
    needs: [['disputeReason'], REFERENCES],
    id: 'chargeId',
  },
  lists: {
    title: 'List entries',
    noun: ['list entry', 'list entries'],
    fields: ['value', 'list', 'entryKind', 'reason', 'expiresAt'],
    needs: [['value']],
  },
};

/** "Created (UTC)", "created" and "CREATED" are one name. Stripe's "(metadata)" is part of a name. */
export function columnKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[([](?!metadata)[^)\]]*[)\]]|[\s_]utc\s*$/g, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A field's title for the middle of a sentence. */
export function fieldWords(name: FieldName): string {
  return FIELDS[name].title.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
}
