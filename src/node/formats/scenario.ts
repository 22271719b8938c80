import { dirname, extname, isAbsolute, relative } from 'node:path';
import { stringify } from 'yaml';
import { mapFiles } from '../../scenario/files.js';
import type { Scenario } from '../../scenario/scenario.js';
import type { DiskSource } from '../disk.js';
import { realPathOf } from '../output-file.js';

/** A scenario as JSON or YAML, by the ending of `path`. Its files are named as they are seen from there. */
export function scenarioText(scenario: Scenario, path: string): string {
  const source = scenario.origin.files.source as DiskSource;
  const document = mapFiles('', scenario.document, (file) => {
    const portable = file.replaceAll('\\', '/');
    return isAbsolute(portable) || portable.startsWith('~/')
      ? file
      : relative(dirname(realPathOf(path)), realPathOf(source.locate(file)));
  });
  return extname(path).toLowerCase() === '.json' ? `${JSON.stringify(document, null, 2)}\n` : stringify(document);
}
