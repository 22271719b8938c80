// The page's worker. It holds the scenario, and a new request cancels the one in progress.
import { catchError, concat, defer, fromEvent, map, type Observable, of, switchMap } from 'rxjs';
import { messageOf } from '../../base/errors.js';
import { sweep } from '../../library/simulate.js';
import { soundingOf } from '../../scenario/build-sounding.js';
import type { Scenario } from '../../scenario/scenario.js';
import type { Answer, Moved, Reply, Request, Source, ViewName } from '../messages.js';
import { type Control, controlsOf, overridesOf } from './controls.js';
import { baseName, openSource, savedOf, withDropped } from './sources.js';
import { studyOf, withChirp } from './studies.js';
import { timeSlices } from './time-slices.js';

const pacing = { scheduler: timeSlices() };
let current: { source: Source; unmoved: Source; base: Scenario; controls: Control[] };

const scenarioAt = (moved: Moved): Scenario => current.base.with(overridesOf(current.controls, moved));

/** A source that is refused leaves the last one as it was. */
function open(source: Source, unmoved = source): Observable<Answer> {
  const base = openSource(source);
  current = { source, unmoved, base, controls: controlsOf(base.resolve()) };
  const title = base.resolve().settings.title ?? baseName(source.name);
  return of({ type: 'opened', title, sliders: current.controls.map(({ slider }) => slider), source, unmoved });
}

/** The numbers come from the scenario's own solver and slabs, as those of `run` do. The pictures follow. */
function run(scenario: Scenario, view: ViewName): Observable<Answer> {
  const { omega, path, planet } = soundingOf(scenario.resolve());
  const saved = savedOf(view === 'echo' ? withChirp(scenario)[0] : scenario);
  return concat(
    sweep(scenario, [], pacing).pipe(
      map((result): Answer => ({ type: 'result', result, launch: { omega, path, planet }, saved })),
    ),
    defer(() => studyOf(view, scenario, pacing)).pipe(map((noted): Answer => ({ type: 'study', ...noted }))),
  );
}

function answer(request: Request): Observable<Answer> {
  switch (request.type) {
    case 'open':
      return open(request.source);
    case 'drop':
      return open(
        withDropped(request.files, { ...current.source, edits: scenarioAt(request.moved).edits }),
        withDropped(request.files, current.unmoved),
      );
    case 'run':
      return run(scenarioAt(request.moved), request.view);
  }
}

fromEvent<MessageEvent<Request>>(self, 'message')
  .pipe(
    switchMap(({ data: request }) =>
      defer(() => answer(request)).pipe(
        catchError((error) => of<Answer>({ type: 'refused', message: messageOf(error) })),
        map((one): Reply => ({ ...one, id: request.id })),
      ),
    ),
  )
  .subscribe((reply) => self.postMessage(reply));
