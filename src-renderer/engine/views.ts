// Asks the worker for a project's view. That of the first project is asked for while the page still loads.
import text from '../../assets/examples/start.duomatch?raw';
import { fromStored } from '../../src-core/project/stored-labels.ts';
import type { Project } from '../../src-core/project/project.ts';
import { engine } from './client.ts';

/** It comes with its board, so that the window need not wait for a search. */
export const FIRST_PROJECT = fromStored(JSON.parse(text)) as Project;

let early: ReturnType<typeof engine.view> | undefined = engine.view(FIRST_PROJECT);

export function viewOf(project: Project): ReturnType<typeof engine.view> {
  const answer = early && JSON.stringify(project) === JSON.stringify(FIRST_PROJECT) ? early : engine.view(project);
  early = undefined;
  return answer;
}
