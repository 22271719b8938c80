import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { messageOf } from '../base/errors.js';
import { VERSION } from '../base/version.js';
import { OutputFile } from './output-file.js';

export const sha256 = (data: Uint8Array | string): string => createHash('sha256').update(data).digest('hex');

const MOST_BYTES = 64 * 2 ** 20;
const MOST_REDIRECTS = 10;

/** The lower-case name comes first, and `http://` is added where no scheme is given. */
function proxyIn(name: string): string {
  const proxy = process.env[name] || process.env[name.toUpperCase()] || '';
  return proxy === '' || proxy.includes('://') ? proxy : `http://${proxy}`;
}

/** The body as it was sent. `fetch` would ignore the proxy, and unpack a `.gz` that is labelled as encoded. */
async function fetchBytes(url: string, timeoutMs: number): Promise<Buffer> {
  const { EnvHttpProxyAgent, interceptors, request } = await import('undici');
  const agent = new EnvHttpProxyAgent({
    httpProxy: proxyIn('http_proxy'),
    httpsProxy: proxyIn('https_proxy'),
    noProxy: process.env.no_proxy || process.env.NO_PROXY || '',
    proxyTunnel: false,
  });
  try {
    const { statusCode, headers, body } = await request(url, {
      dispatcher: agent.compose(interceptors.redirect({ maxRedirections: MOST_REDIRECTS })),
      signal: AbortSignal.timeout(timeoutMs),
      headers: { 'accept-encoding': 'identity', 'user-agent': `ionoslab/${VERSION}` },
    });
    if (statusCode !== 200) {
      await body.dump();
      throw new Error(headers.location ? 'the server redirects too often' : `the server answered ${statusCode}`);
    }
    const parts: Buffer[] = [];
    let total = 0;
    for await (const part of body) {
      total += part.length;
      if (total > MOST_BYTES) throw new Error(`the server sent more than ${MOST_BYTES / 2 ** 20} MiB`);
      parts.push(part);
    }
    return Buffer.concat(parts);
  } finally {
    await agent.destroy();
  }
}

/** A server may pack the file once more to send it. Only the checksum tells that from a label on the file itself. */
function withSha256(sent: Buffer, expected: string): Buffer {
  if (sha256(sent) === expected) return sent;
  try {
    const unpacked = gunzipSync(sent, { maxOutputLength: MOST_BYTES });
    if (sha256(unpacked) === expected) return unpacked;
  } catch {
    // It was not packed, so it is simply another file.
  }
  throw new Error(`what came has the sha256 ${sha256(sent)}, which is wrong`);
}

/** Fetches a file, and puts it in place only if it is whole and has the expected sha256. */
export async function download(url: string, expectedSha256: string, path: string, timeoutMs = 120_000): Promise<void> {
  const sent = await fetchBytes(url, timeoutMs).catch((error: Error) => {
    throw new Error(error.cause ? `${error.message}: ${messageOf(error.cause)}` : error.message);
  });
  const bytes = withSha256(sent, expectedSha256);
  mkdirSync(dirname(path), { recursive: true });
  const file = new OutputFile(path);
  try {
    file.write(bytes);
    file.close();
    file.publish();
  } finally {
    file.discard();
  }
}
