// Asks the worker for a project's view and plots. Those of the first project are asked for while the page still loads.
import text from '../../assets/examples/start.duomatch?raw';
import type { Project } from '../../src-core/project/project.ts';
import { engine } from './client.ts';

/** It comes with its board, so that the window need not wait for a search. */
export const FIRST_PROJECT = JSON.parse(text) as Project;

const ask = (project: Project) => ({ view: engine.view(project), plots: engine.plots() });

let early: ReturnType<typeof ask> | undefined = ask(FIRST_PROJECT);

export function requestView(project: Project): ReturnType<typeof ask> {
  const answers = early && JSON.stringify(project) === JSON.stringify(FIRST_PROJECT) ? early : ask(project);
  early = undefined;
  return answers;
}
