import { expect, test } from 'vitest';
import { readLines } from '@/testing/import-files';
import { KNOWN_EXPORTS } from './registry';

const AT = Date.UTC(2025, 2, 14, 9, 30);
const EMAIL = 'kim@example.com';
const PAID = [{ status: 'succeeded' }];
const order = (input, rest = {}) => ({
  at: AT,
  input: { action: 'checkout', email: EMAIL, ...input },
  ...rest,
});
const signup = (id) => ({ at: AT, input: { action: 'signup', email: EMAIL, accountId: id, externalId: id } });

// Each has one row that counts. Any other is a refund, a draft, another item or a dispute that is not about fraud.
const FILES = [
  [
    'Shopify’s orders',
    [
      'Name,Email,Financial Status,Currency,Total,Created at,Lineitem name,Lineitem price,Billing Name,Id,Device ID',
      `#7,${EMAIL},partially_paid,CAD,30.00,2025-03-14 05:30:00 -0400,Hat,10.00,Kim Lee,555,4`,
      `#7,${EMAIL},,,,2025-03-14 05:30:00 -0400,Cap,20.00,,,`,
    ],
    order(
      { amount: 3000, currency: 'CAD', name: 'Kim Lee', externalId: '555', items: [{}, {}] },
      { payments: PAID },
    ),
  ],
  [
    'WooCommerce’s table wc_orders',
    [
      'id,status,currency,type,total_amount,customer_id,billing_email,date_created_gmt,transaction_id',
      `7,wc-failed,SEK,shop_order,30.00000000,0,${EMAIL},2025-03-14 09:30:00,pi_7`,
      '8,wc-completed,SEK,shop_order_refund,-30.00000000,0,,2025-03-15 09:30:00,',
      '9,wc-checkout-draft,SEK,shop_order,5.00000000,0,,2025-03-15 09:30:00,',
    ],
    order({ externalId: '7', paymentRef: 'pi_7', amount: 3000 }, { payments: [{ status: 'failed' }] }),
  ],
  [
    'WooCommerce’s orders, from WebToffee’s plugin or one like it',
    [
      'order_id,order_date,status,order_total,order_currency,transaction_id,customer_id,customer_email,billing_email,wt_import_key,line_item_1',
      `7,2025-03-14 09:30:00,processing,30,GBP,ch_7,0,,${EMAIL},7,name:Hat: red|sku:H1|quantity:2|total:30.00`,
    ],
    order({ paymentRef: 'ch_7', items: [{ sku: 'H1', name: 'Hat: red', quantity: 2, price: 1500 }] }),
  ],
  [
    'WooCommerce’s orders, from Advanced Order Export',
    [
      'Order Number,Order Status,Order Date,City (Billing),Email (Billing),Address 1&2 (Shipping),City (Shipping),Order Total Amount,SKU,Quantity (- Refund),Item Cost',
      ...['H1', 'H2'].map(
        (sku) => `7,Completed,2025-03-14 09:30,Leeds,${EMAIL},1 Elm St,York,30,${sku},1,15`,
      ),
    ],
    order({
      amount: 3000,
      billingAddress: { city: 'Leeds' },
      shippingAddress: { line1: '1 Elm St', city: 'York' },
      items: [{ price: 1500 }, {}],
    }),
  ],
  [
    'WooCommerce’s orders, from WP All Export',
    [
      'Order ID,Order Key,Order Date,Order Total,Customer User ID,Billing Email Address',
      `7,wc_order_x,2025-03-14 09:30:00,30,12,${EMAIL}`,
    ],
    order({ accountId: '12', amount: 3000 }),
  ],
  [
    'Magento’s table sales_order',
    [
      'entity_id,state,base_grand_total,grand_total,increment_id,base_currency_code,customer_email,order_currency_code,created_at',
      `3,complete,20.0000,3000.0000,000000007,USD,${EMAIL},JPY,2025-03-14 09:30:00`,
    ],
    order({ externalId: '000000007', amount: 3000, currency: 'JPY' }),
  ],
  [
    'Magento’s grid of orders',
    [
      'ID,Purchase Date,Grand Total (Base),Grand Total (Purchased),Status,Customer Email',
      `000000007,"Mar 14, 2025 9:30:00 AM",20.0000,3000.0000,Complete,${EMAIL}`,
    ],
    order({ externalId: '000000007', amount: 2000, currency: 'USD' }),
  ],
  [
    'BigCommerce’s orders',
    [
      'Order ID,Customer ID,Customer Email,Order Date,Order Time,Order Status,Order Total (ex tax),Order Total (inc tax),Order Currency Code,Product Details',
      `7,0,${EMAIL},14/03/2025,09:30:00,Shipped,25,30,AUD,"Product ID: 1, Product Qty: 2, Product SKU: H1, Product Name: Hat, red, Product Unit Price: 15.00"`,
      '8,0,,14/03/2025,09:31:00,Incomplete,25,30,AUD,',
    ],
    order({
      amount: 3000,
      currency: 'AUD',
      items: [{ sku: 'H1', name: 'Hat, red', quantity: 2, price: 1500 }],
    }),
  ],
  [
    'Stripe’s payments',
    [
      'id,Created date (UTC),Amount,Amount Refunded,Currency,Captured,Description,Status,Customer Email',
      `ch_7,2025-03-14 09:30:00,30.00,0.00,eur,true,Subscription update,Paid,${EMAIL}`,
    ],
    order({ paymentRef: 'ch_7', currency: 'EUR', initiatedBy: 'merchant' }, { payments: PAID }),
  ],
  [
    'PayPal’s activity',
    [
      'Date,Time,TimeZone,Name,Type,Status,Currency,Gross,From Email Address,Transaction ID,Invoice Number',
      `03/14/2025,02:30:00,PDT,Kim Lee,Express Checkout Payment,Completed,USD,30.00,${EMAIL},T7,7`,
      '03/15/2025,02:30:00,PDT,Kim Lee,Payment Refund,Completed,USD,-30.00,shop@example.com,T8,7',
      '03/15/2025,02:30:00,PDT,Printer,General Payment,Completed,USD,-9.00,shop@example.com,T9,',
      '03/15/2025,02:30:00,PDT,,General Currency Conversion,Completed,USD,9.00,,T10,',
    ],
    order({ externalId: '7', paymentRef: 'T7', amount: 3000 }),
  ],
  [
    'Braintree’s transactions',
    [
      'Transaction ID,Transaction Type,Transaction Status,Created Datetime,Created Timezone,Currency ISO Code,Amount Authorized,Order ID,Customer Email,CVV Response Code,Product ID',
      `t7,sale,processor_declined,03/14/2025 04:30:00,CDT,EUR,30.00,,${EMAIL},N,F`,
      `t8,credit,settled,03/15/2025 04:30:00,CDT,EUR,30.00,,${EMAIL},,F`,
    ],
    order(
      { externalId: 't7', currency: 'EUR' },
      { payments: [{ status: 'failed', details: { cvcCheck: 'fail' } }] },
    ),
  ],
  [
    'Adyen’s payments',
    [
      'Psp Reference,Merchant Reference,Creation Date,TimeZone,Currency,Amount,Type,Shopper Email',
      `P7,7,2025-03-14 10:30:00,Europe/Zurich,CHF,30.00,Received,${EMAIL}`,
    ],
    order({ externalId: '7', paymentRef: 'P7', currency: 'CHF' }),
  ],
  [
    'Paddle’s transactions',
    [
      'transaction_id,transaction_status,transaction_created_at,customer_email,origin,collection_mode,transaction_currency_code,total',
      `txn_7,completed,2025-03-14 09:30:00,${EMAIL},subscription_recurring,automatic,EUR,30.00`,
      'txn_8,draft,2025-03-14 09:31:00,,web,automatic,EUR,30.00',
    ],
    order({ initiatedBy: 'merchant', amount: 3000, currency: 'EUR' }),
  ],
  [
    'Auth0’s users',
    ['user_id,email,logins_count,created_at', `"'auth0|7","'${EMAIL}",1,2025-03-14T09:30:00.000Z`],
    signup('auth0|7'),
  ],
  [
    'Clerk’s users',
    ['id,primary_email_address,verified_email_addresses,created_at', `user_7,${EMAIL},${EMAIL},${AT}`],
    signup('user_7'),
  ],
  [
    'Supabase’s table auth.users',
    ['id,aud,role,email,created_at', `u7,authenticated,authenticated,${EMAIL},2025-03-14 09:30:00+00`],
    signup('u7'),
  ],
  [
    'Stripe’s disputes',
    [
      'id,Dispute Created (UTC),Charge ID,Reason',
      'dp_7,2025-03-14 09:30,ch_7,fraudulent',
      'dp_8,2025-03-14 09:30,ch_8,general',
    ],
    { value: 'fraud', paymentRefs: ['ch_7'], labelledAt: AT },
  ],
  [
    'Stripe’s early fraud warnings',
    ['id,actionable,charge,fraud_type', 'issfr_7,false,ch_7,misc'],
    { paymentRefs: ['ch_7'] },
  ],
  [
    'Stripe’s payments',
    ['id,Amount Refunded,Captured,Dispute Reason', 'ch_7,0,true,fraudulent', 'ch_8,0,true,'],
    { paymentRefs: ['ch_7'] },
  ],
  [
    'PayPal’s cases',
    [
      'Case ID,Case reason,Disputed transaction ID,Invoice ID',
      'PP-7,Unauthorised payment,T7,7',
      'PP-8,Item not received,T8,8',
    ],
    { externalId: '7', paymentRefs: ['T7'] },
  ],
  [
    'Braintree’s disputes',
    [
      'Dispute ID,Received Date,Reason,Amount Disputed,Transaction ID,Order ID',
      'd7,03/04/2025,fraud,30.00,t7,',
    ],
    { paymentRefs: ['t7'], labelledAt: Date.UTC(2025, 2, 5) - 1 },
  ],
  [
    'Adyen’s disputes',
    [
      'Psp Reference,Merchant Reference,Record Date,Record Date TimeZone,Record Type,Dispute Reason,CB Reason Code',
      'P7,7,2025-03-14 10:30:00,CET,NotificationOfFraud,Miscellaneous,',
      'P8,8,2025-03-14 10:30:00,CET,Chargeback,Counterfeit Merchandise,13.4',
    ],
    { externalId: '7', paymentRefs: ['P7'], labelledAt: AT },
  ],
];

test.each(FILES)('%s need no flag', async (title, lines, expected) => {
  const { events, problems, recognised } = await readLines(lines);
  expect({ recognised, problems, events }).toMatchObject({
    recognised: title,
    problems: [],
    events: [expected],
  });
  // A till, a guest's 0 and the number of a table's row are nobody's.
  const { deviceId, accountId } = events[0].input ?? {};
  expect([deviceId, accountId]).toEqual([undefined, expected.input?.accountId]);
});

test('every known export has a file above', () => {
  expect(FILES.map(([title]) => title).sort()).toEqual(KNOWN_EXPORTS.map(({ title }) => title).sort());
});

test('a chosen column outranks the export’s own, and UTC stays UTC', async () => {
  const [, lines] = FILES.find(([title]) => title === 'Magento’s table sales_order');
  const columns = { amount: 'base_grand_total', currency: 'base_currency_code' };
  const { events } = await readLines(lines, { columns, timezone: 'Asia/Tokyo' });
  expect(events).toMatchObject([order({ amount: 2000, currency: 'USD' })]);
});

test('a rejected row keeps no password or secret', async () => {
  const { report } = await readLines([
    'id,primary_email_address,verified_email_addresses,created_at,totp_secret,password_digest',
    'user_7,,,never,JBSWY3DP,$2a$10$abc',
  ]);
  expect(report).toContain('user_7,,,never,[secret],[secret]');
});

test.each(['complete', 'Complete.', 'ｃｏｍｐｌｅｔｅ'])('the status %s is a payment', async (status) => {
  const { events } = await readLines([
    'increment_id,created_at,grand_total,state',
    `1,2026-03-14 10:00:00,5,${status}`,
  ]);
  expect(events[0].payments).toMatchObject([{ status: 'succeeded' }]);
});
