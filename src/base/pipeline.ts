import { type OperatorFunction, Subject } from 'rxjs';
import { PAUSE, type Paced, type Pause } from './pause.js';

/** For a loop, what some RxJS operators make of the inputs. They must not wait. Each pull feeds them no more than it needs. */
export function* pulled<Input, Output>(
  inputs: Paced<Input>,
  operators: OperatorFunction<Input, Output>,
): Generator<Output | Pause> {
  const [feed, outputs, failures] = [new Subject<Input>(), [] as Output[], [] as unknown[]];
  feed.pipe(operators).subscribe({ next: (output) => outputs.push(output), error: (error) => failures.push(error) });
  for (const input of inputs) {
    if (input === PAUSE) yield PAUSE;
    else feed.next(input);
    if (failures.length > 0) throw failures[0];
    yield* outputs.splice(0);
  }
}
