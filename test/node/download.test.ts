import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { download } from '../../src/node/download.js';
import { loadScenario } from '../../src/node/index.js';
import { MODELS } from '../../src/node/models.js';
import { buildMedium } from '../../src/scenario/build-medium.js';
import { example, workspace } from '../support/command.js';

const FILE = gzipSync('four\nlines\nof\nheader\n1 0 100 0\n1 1 0 0\n');
const SHA256 = createHash('sha256').update(FILE).digest('hex');
const real = MODELS.langlais2019;

beforeEach(() => {
  MODELS.langlais2019 = { ...real, sha256: SHA256 };
});
afterEach(() => {
  MODELS.langlais2019 = real;
  vi.unstubAllEnvs();
});

/** A mirror on loopback, and an empty cache. */
async function mirror(answer) {
  const asked = [];
  const server = createServer((request, response) => answer(response, request.url, asked.push(request.url)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const [url, cache] = [`http://127.0.0.1:${server.address().port}`, workspace()];
  vi.stubEnv('IONOSLAB_MIRROR', url);
  vi.stubEnv('IONOSLAB_CACHE', cache.folder);
  return { asked, cache, url, server };
}

const load = () => loadScenario(example('crustal'), { set: { 'site.latitude': '90 deg' } });

it('follows a redirect, downloads once, and reads the gzipped model', async () => {
  const { asked, cache } = await mirror((response, path) =>
    path === '/moved' ? response.end(FILE) : response.writeHead(302, { location: '/moved' }).end(),
  );
  await load();
  expect(buildMedium((await load()).resolve(), []).field.at(0)[2]).toBeWithin(1e-18, 200e-9);
  expect(asked).toEqual(['/Langlais2019.sh.gz', '/moved']);
  expect(cache.list()).toEqual(['Langlais2019.sh.gz']);
});

it('replaces a damaged copy in the cache', async () => {
  const { cache } = await mirror((response) => response.end(FILE));
  cache.write('Langlais2019.sh.gz', FILE.subarray(0, 9));
  await load();
  expect(cache.bytes('Langlais2019.sh.gz')).toEqual(FILE);
});

it.each([
  ['an error', (response) => response.writeHead(503).end(), /answered 503/],
  ['other bytes', (response) => response.end('<html>'), /sha256 \w+, which is wrong/],
  ['endless redirects', (response) => response.writeHead(302, { location: '/again' }).end(), /redirect/],
  [
    'a cut transfer',
    (response) =>
      response.writeHead(200, { 'content-length': FILE.length }).write(FILE.subarray(0, 9), () => response.destroy()),
    /terminated|closed/,
  ],
])('keeps nothing after %s', async (_, answer, message) => {
  const { cache } = await mirror(answer);
  await expect(load()).rejects.toThrow(message);
  expect(cache.list()).toEqual([]);
});

it.each([
  ['labels the file as encoded', FILE],
  ['packs the file again', gzipSync(FILE)],
])('stores the very file when a server %s', async (_, body) => {
  const { cache } = await mirror((response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(body));
  await load();
  expect(cache.bytes('Langlais2019.sh.gz')).toEqual(FILE);
});

describe('a proxy', () => {
  /** It answers plain requests itself, and refuses to open a tunnel. */
  async function proxied() {
    const proxy = await mirror((response) => response.end(FILE));
    proxy.server.on('connect', (request, socket) => {
      proxy.asked.push(`CONNECT ${request.url}`);
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    });
    return { proxy, origin: await mirror((response) => response.end(FILE)) };
  }

  it.each(['HTTP_PROXY', 'http_proxy'])('in %s fetches the file', async (name) => {
    const { proxy, origin } = await proxied();
    vi.stubEnv(name, proxy.url.replace('http://', ''));
    await load();
    expect([proxy.asked, origin.asked]).toEqual([[`${origin.url}/Langlais2019.sh.gz`], []]);
  });

  it('in HTTPS_PROXY is asked for a tunnel', async () => {
    const { proxy, origin } = await proxied();
    vi.stubEnv('HTTPS_PROXY', proxy.url);
    vi.stubEnv('IONOSLAB_MIRROR', origin.url.replace('http', 'https'));
    await expect(load()).rejects.toThrow(/403/);
    expect(proxy.asked).toEqual([`CONNECT ${new URL(origin.url).host}`]);
  });

  it('is passed by for a host in NO_PROXY', async () => {
    const { proxy, origin } = await proxied();
    vi.stubEnv('HTTP_PROXY', proxy.url);
    vi.stubEnv('NO_PROXY', 'example.org,127.0.0.1');
    await load();
    expect([proxy.asked, origin.asked]).toEqual([[], ['/Langlais2019.sh.gz']]);
  });
});

it('gives up on a server that stalls', async () => {
  const { cache, url } = await mirror((response) => response.write('x'));
  await expect(download(url, SHA256, cache.path('a'), 100)).rejects.toThrow(/timeout/);
});

it('says how to fetch it by hand when offline', async () => {
  const { cache, url, server } = await mirror(() => {});
  await once(server.close(), 'close');
  const { status, stderr } = cache.run('run', example('crustal'));
  expect(status).toBe(1);
  expect(stderr).toContain(`fetch ${url}/Langlais2019.sh.gz and save it as ${cache.path('Langlais2019.sh.gz')}`);
  expect(stderr).toContain('3cad9e268f0673be1702f1df504a4cbcb8dba4480c7b3f629921911488fe247b');
});
