import { useState } from 'react';

export interface Steady<Row> {
  /** `gone` marks one that has left the list and is kept only to hold its place. */
  rows: (Row & { gone?: boolean })[];
  /** New rows that are being kept back. */
  waiting: number;
  /** Takes the latest rows in their own order. */
  catchUp: () => void;
  /** Removes rows at once, for a change that the reviewer made. */
  drop: (ids: string[]) => void;
}

/** Follows a live list. While `held`, each row keeps its place and only its contents change. One that has merely moved to a nearby page is not gone. */
export function useSteadyRows<Row extends { id: string }>(
  latest: Row[],
  nearby: string[],
  held: boolean,
): Steady<Row> {
  const [placed, setPlaced] = useState(latest);
  const fresh = new Map(latest.map((row) => [row.id, row]));
  const following = !held || placed.length === 0;
  if (following && placed !== latest) setPlaced(latest);
  const shown = following ? latest : placed;
  return {
    rows: shown.map((row) => fresh.get(row.id) ?? { ...row, gone: !nearby.includes(row.id) }),
    waiting: latest.filter(({ id }) => !shown.some((row) => row.id === id)).length,
    catchUp: () => setPlaced(latest),
    drop: (ids) => setPlaced((rows) => rows.filter(({ id }) => !ids.includes(id))),
  };
}
