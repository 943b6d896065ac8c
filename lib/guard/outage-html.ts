// Plain HTML, so that the page which reports an outage depends on nothing that can fail.
import { createHash } from 'node:crypto';

export interface Outage {
  title: string;
  text: string;
  rows?: [name: string, value: string][];
  warning?: string | null;
}

const STYLE = `
:root { color-scheme: light dark; font: 14px/1.5 Inter, system-ui, sans-serif }
body { display: grid; place-items: center; min-height: 85dvh; margin: 16px; background: color-mix(in srgb, Canvas 96%, #64748b) }
main { max-width: 24rem; padding: 24px; border: 1px solid #8884; border-radius: 12px; background: Canvas }
h1 { margin: 0; font-size: 18px; font-weight: 600 }
p { margin: 8px 0 0 }
p, dt { color: color-mix(in srgb, CanvasText 70%, Canvas) }
dl { margin: 16px 0 0; border-top: 1px solid #8884 }
dl div { display: flex; justify-content: space-between; gap: 16px; padding: 8px 0; border-bottom: 1px solid #8884 }
dd { margin: 0; font-weight: 500; font-variant-numeric: tabular-nums }
[role=alert] { margin-top: 16px; padding: 10px 12px; border-radius: 8px; background: #dc26261f; color: CanvasText; overflow-wrap: anywhere }`;

export const OUTAGE_HEADERS: Record<string, string> = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': `default-src 'none'; frame-ancestors 'none'; style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`,
  'cache-control': 'no-store',
  'retry-after': '5',
  refresh: '5',
};

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function outageHtml({ title, text, rows = [], warning }: Outage): string {
  const list = rows.map(([name, value]) => `<div><dt>${escaped(name)}</dt><dd>${escaped(value)}</dd></div>`);
  return `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
<main>
<h1>${escaped(title)}</h1>
<p>${escaped(text)} This page will carry on by itself.</p>
${list.length > 0 ? `<dl>${list.join('')}</dl>` : ''}
${warning ? `<p role="alert">${escaped(warning)}</p>` : ''}
</main>
</html>`;
}
