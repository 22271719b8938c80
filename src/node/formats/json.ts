import type { Format, RowLayout } from './format.js';

export const JSON_ROWS: RowLayout = {
  opening: () => '[',
  line: (record) => JSON.stringify(record),
  marks: { first: '\n', later: ',\n', after: '', closing: '\n]' },
};

export const json: Format = { endings: ['json'], rows: JSON_ROWS };
