// A line here registers an output format, under the name that --format takes.
export { csv } from './csv.js';
export { json } from './json.js';
export { ndjson } from './ndjson.js';
export { npy } from './npy.js';
export { pds } from './pds/pds.js';
export { sigmf } from './sigmf.js';
