import { VERSION } from '../base/version.js';
import { Markup, markup } from './markup.js';

const STYLE = new Markup(`
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1180px; margin: 2rem auto; padding: 0 1rem; }
p, li { max-width: 52rem; } h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc; }
figure { margin: 1.5rem 0; overflow-x: auto; } svg { max-width: max(100%, 1040px); height: auto; } footer { color: #555; font-size: 0.9rem; }
.scroll { overflow-x: auto; } table { border-collapse: collapse; margin: 1rem 0; font-size: 0.92rem; font-variant-numeric: tabular-nums; }
th, td { border-bottom: 1px solid #ddd; padding: 0.35rem 0.7rem; text-align: left; vertical-align: top; } th { background: #f3f3f3; }
pre { background: #f3f3f3; padding: 0.7rem; overflow-x: auto; } h1, code { overflow-wrap: anywhere; } nav a { margin-right: 1rem; } .short { white-space: nowrap; } td:not(.short) { min-width: 13rem; }`);

/** A page that works offline. It has no script, and its policy lets it load nothing. */
export function page(title: string, body: Markup): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head>
<body><h1>${title}</h1>${body}<footer><p>Made by ionoslab ${VERSION}.</p></footer></body></html>
`.source;
}

type Content = Markup | string | number;

const tableCell = (cell: Content): Markup =>
  typeof cell !== 'object' && String(cell).length < 24
    ? markup`<td class="short">${cell}</td>`
    : markup`<td>${cell}</td>`;

export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  return markup`<div class="scroll"><table><thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map(tableCell)}</tr>\n`)}</tbody></table></div>`;
}

export const figure = (svg: Markup): Markup => markup`<figure>${svg}</figure>\n`;
