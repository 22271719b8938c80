const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Text that is already HTML or SVG. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | false | null | undefined | readonly Part[];

function render(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (Array.isArray(part)) return part.map(render).join('');
  if (part === false || part === null || part === undefined) return '';
  // XML has no way to hold control characters, lone surrogates, U+FFFE or U+FFFF.
  return String(part).replace(/[&<>"'\p{Cs}\uFFFE\uFFFF]|[^\P{Cc}\n\t]/gu, (character) => ESCAPES[character] ?? ' ');
}

/** A template in which every value is escaped unless it is Markup, so that users' text stays text. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.reduce((sofar, text, index) => sofar + render(parts[index - 1]) + text));
}
