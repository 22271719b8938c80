import type { Command } from 'commander';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { withoutPauses } from '../base/pause.js';
import type { ClosedForm } from '../closed-form/equations.js';
import { compare, formsFor, isTest, type ValidateOptions } from '../closed-form/validate.js';
import {
  comparisonTable,
  errorSize,
  formLabel,
  LEVELS_PERCENT,
  tightestLevel,
  whereWithin,
} from '../closed-form/validity.js';
import { RowRunner } from '../library/rows.js';
import { JSON_ROWS } from '../node/formats/json.js';
import { PictureFile } from '../node/formats/picture.js';
import { RowWriter } from '../node/formats/rows.js';
import { inSlices, type Outputs } from '../node/output.js';
import { stdout } from '../node/stdout.js';
import { type Axis, gridTable } from '../scenario/axes.js';
import { soundingOf } from '../scenario/build-sounding.js';
import type { Scenario } from '../scenario/scenario.js';
import {
  addCommand,
  type CommonOptions,
  commaList,
  openBase,
  print,
  printJson,
  printTable,
  repeatable,
  titleOf,
  warnAll,
  writing,
} from './common.js';
import { progress } from './log.js';
import { axesOf, checkPlottable, VARY_HELP } from './vary.js';

interface Options extends CommonOptions, ValidateOptions {
  readonly vary?: string[];
  readonly plot?: string;
}

async function validateOver(
  base: Scenario,
  axes: Axis[],
  forms: readonly ClosedForm[],
  notes: readonly string[],
  options: Options,
  outputs: Outputs,
): Promise<void> {
  const table = gridTable(axes);
  if (table.length > LIMITS.keptRows)
    throw new InputError(
      `validate takes ${LIMITS.keptRows} rows at most, but there are ${table.length}. Lower the counts.`,
    );
  const picture = options.plot === undefined ? undefined : new PictureFile(outputs, options.plot);
  const printer = options.json ? new RowWriter(stdout, JSON_ROWS) : undefined;
  const errors = forms.map(() => new Float64Array(table.length));
  const isTested = forms.map(() => false);
  const said = new Set<string>();
  const report = progress(table.length);
  const runner = new RowRunner(base, {
    solve: (rows) =>
      rows.map(({ scenario, inputs, index }) => ({ index, inputs, ...compare(soundingOf(scenario), forms, notes) })),
  });
  for await (const { index, inputs, rows, warnings } of inSlices(withoutPauses(runner.run(table)), outputs)) {
    for (const [form, row] of rows.entries()) {
      errors[form][index] = errorSize(row);
      isTested[form] ||= isTest(row);
    }
    printer?.write(rows.map((row) => JSON.stringify({ inputs, ...row, withinPercent: tightestLevel(errorSize(row)) })));
    for (const warning of warnings) said.add(warning);
    report(index + 1);
  }
  printer?.end();
  warnAll([...said]);
  if (!printer) {
    const cutOff = errors[0].filter(Number.isNaN).length;
    print(
      `Where each form agrees with the simulation, over ${axes.map(({ column }) => column.name).join(' and ')}. ${cutOff} of the ${table.length} cases are cut off, and left out.\n`,
    );
    printTable({
      headings: ['Form', 'Quantity', ...LEVELS_PERCENT.map((level) => `Within ${level}%`)],
      rows: forms.map((form, at) => [
        formLabel(form),
        form.quantity,
        ...LEVELS_PERCENT.map((level) => (isTested[at] ? whereWithin(errors[at], axes, level) : 'untested')),
      ]),
    });
  }
  if (!picture) return;
  const { validityPlot } = await import('../figures/sweep-plot.js');
  const drawn = <T>(all: readonly T[]): T[] => all.filter((_, at) => isTested[at] || !isTested.includes(true));
  await picture.write(validityPlot(`Error of the closed forms: ${titleOf(base)}`, axes, drawn(forms), drawn(errors)));
}

async function validate(path: string, options: Options): Promise<void> {
  const notes: string[] = [];
  const forms = formsFor(options, notes);
  const base = await openBase(path, options);
  const axes = axesOf(options.vary ?? [], base, options);
  if (options.plot !== undefined) checkPlottable(axes, 0);
  if (axes.length > 0) return writing((outputs) => validateOver(base, axes, forms, notes, options, outputs));
  const { rows, warnings } = compare(soundingOf(base.resolve()), forms, notes);
  warnAll(warnings);
  if (options.json) printJson(rows);
  else printTable(comparisonTable(rows));
}

export function register(program: Command): void {
  addCommand(program, 'validate <scenario>', 'set each closed form beside the simulation')
    .option('--forms <ids>', 'only these built-in forms, as in eq9,eq10', commaList)
    .option('--formula <expression>', 'your own formula, as in "2.36e4 * B * TEC / f^2 rad"')
    .option('--against <field>', 'the field of the result that it predicts, as in oneWay.rotationDeg')
    .option('--vary <axis>', VARY_HELP, repeatable)
    .option('--plot <file>', 'with --vary, draw where each form holds, as .svg or .png')
    .action(validate);
}
