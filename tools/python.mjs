import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';

/** The first Python on the path that has these modules, if any does. */
export const pythonWith = (...modules) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'python3'))
    .find(
      (path) =>
        spawnSync(path, ['-c', `import importlib.util as u; assert all(map(u.find_spec, ${JSON.stringify(modules)}))`])
          .status === 0,
    );
