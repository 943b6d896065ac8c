import type { ReactNode } from 'react';
import { ExportButton } from '@/components/ui/export-button';
import type { View } from './view';

/** The period goes as its start, which depends on the viewer's zone. */
export function ExportFigures({ view: { query, scope }, by }: { view: View; by: string }): ReactNode {
  const { action, simulated } = query;
  return <ExportButton view="metrics" params={{ by, action, simulated, from: scope.from.toISOString() }} />;
}
