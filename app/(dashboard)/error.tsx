'use client';

import type { ReactNode } from 'react';
import { Unavailable } from '@/components/ui/unavailable';

export default function DashboardError(): ReactNode {
  return <Unavailable>The database may be out of reach. The server’s log has the cause.</Unavailable>;
}
