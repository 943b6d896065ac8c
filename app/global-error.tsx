'use client';

import './globals.css';
import type { ReactNode } from 'react';
import ErrorPage from './error';

/** Next.js's own page for this brings an inline stylesheet, which the content security policy refuses. */
export default function GlobalError(): ReactNode {
  return (
    <html lang="en">
      <body>
        <ErrorPage />
      </body>
    </html>
  );
}
