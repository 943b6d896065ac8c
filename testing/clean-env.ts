const OURS =
  /^(GATEHOUSE_(?!CHROMIUM|ROOT)|DATABASE_URL$|REDIS_URL$|SMTP_URL$|STRIPE_WEBHOOK_SECRET$|PORT$|HOST$|AUTH_|NODE_ENV$)/;

/** This environment without Gatehouse's settings, so that a test can never reach a real database or download a feed. */
export function cleanEnv() {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
    GATEHOUSE_FEEDS: 'off',
    GATEHOUSE_AUDIT_RATE: '0',
  };
}
