import type { ReactNode } from 'react';

/** Black on white in either theme, since many scanners cannot read the reverse. */
export function QrCode({ squares }: { squares: boolean[][] }): ReactNode {
  const path = squares.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg
      role="img"
      aria-label="QR code for your authenticator app"
      viewBox={`0 0 ${squares.length} ${squares.length}`}
      shapeRendering="crispEdges"
      className="size-52 rounded-lg border bg-white"
    >
      <path d={path} fill="black" />
    </svg>
  );
}
