import type { ReactNode } from 'react';

/** The offline tables' licence asks for this link on every page that shows their results. */
export function DataCredit(): ReactNode {
  return (
    <p className="text-muted text-xs">
      Includes IP data by{' '}
      <a href="https://db-ip.com" rel="noreferrer" className="underline">
        DB-IP
      </a>
    </p>
  );
}
