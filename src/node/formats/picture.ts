import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { InputError } from '../../base/errors.js';
import type { Markup } from '../../figures/markup.js';
import { hasRoomForWebAssembly, NO_GUARD_OPTION } from '../address-space.js';
import type { Outputs } from '../output.js';
import type { OutputFile } from '../output-file.js';

const PIXELS_PER_UNIT = 1.5;
let rendererReady: Promise<void> | undefined;

const isPng = (path: string): boolean => extname(path).toLowerCase() === '.png';

/** Call it before the work. A PNG's renderer then has its addresses before the kernels, which can do without. */
export async function prepareToDraw(path: string): Promise<void> {
  checkPictureName(path);
  if (!isPng(path)) return;
  if (!rendererReady && !hasRoomForWebAssembly())
    throw new InputError(
      `${path}: the limit on addresses (ulimit -v) leaves no room to draw a PNG. Ask for an .svg, or set NODE_OPTIONS=${NO_GUARD_OPTION}.`,
    );
  // The renderer looks at these, and Node then loads an HTTP parser, which reserves as many addresses again.
  for (const name of ['Request', 'Response']) Reflect.deleteProperty(globalThis, name);
  const { initWasm } = await import('@resvg/resvg-wasm');
  rendererReady ??= initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  await rendererReady;
}

/** The build puts the font beside the command, so a picture has the same bytes on every machine. */
async function toPng(svg: Markup, metadata: string | undefined): Promise<Uint8Array> {
  const [{ Resvg }, { encode }] = await Promise.all([import('@resvg/resvg-wasm'), import('fast-png')]);
  const fontBuffers = ['DejaVuSans', 'DejaVuSans-Bold'].map((font) =>
    readFileSync(new URL(`./${font}.ttf`, import.meta.url)),
  );
  // The renderer does not know the browsers' word for sharp pixels, and would blur heat maps because of it.
  const source = svg.source.replaceAll('style="image-rendering:pixelated"', '');
  const { width, height, pixels } = new Resvg(source, {
    font: { fontBuffers },
    fitTo: { mode: 'zoom', value: PIXELS_PER_UNIT },
  }).render();
  // A PNG's text is Latin-1, so the JSON keeps to ASCII.
  const ascii = metadata?.replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return encode({ width, height, data: pixels, channels: 4, text: ascii ? { ionoslab: ascii } : undefined });
}

function checkPictureName(path: string): void {
  if (!['.svg', '.png'].includes(extname(path).toLowerCase()))
    throw new InputError(`${path}: a picture's name must end in .svg or .png.`);
}

/** A picture's file. It is opened before the work, so that a wrong name is refused at once. */
export class PictureFile {
  private readonly file: OutputFile;

  constructor(outputs: Outputs, path: string) {
    checkPictureName(path);
    this.file = outputs.file(path);
  }

  async write(svg: Markup, metadata?: string): Promise<void> {
    await prepareToDraw(this.file.path);
    this.file.write(isPng(this.file.path) ? await toPng(svg, metadata) : svg.source);
  }
}
