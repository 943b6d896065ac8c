'use client';

import { useEffect } from 'react';
import { callAction } from '@/components/ui/call-action';
import { rememberZoneAction } from './zone-action';

/** Tells the server the viewer's zone, since it is the server that cuts the log into days. */
export function ZoneCookie({ used }: { used: string }): null {
  useEffect(() => {
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    if (zone && zone !== used) callAction(rememberZoneAction({ zone }));
  }, [used]);
  return null;
}
