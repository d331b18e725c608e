// Everything that takes time, run in the worker. The worker keeps the text of the embedded files; the page holds
// projects whose files have names only, so that an edit costs the same however large the data is.
import { amplifierSteps } from '../../src-core/amplifier/design.ts';
import type { Board } from '../../src-core/circuit/circuit.ts';
import { designSteps, type Ranking } from '../../src-core/design/search.ts';
import { estimateYield } from '../../src-core/design/yield.ts';
import { example } from '../../src-core/examples/index.ts';
import { zipFiles } from '../../src-core/exporters/folder.ts';
import { previewPull, type PullHints } from '../../src-core/importers/pull/index.ts';
import { decodeFile } from '../../src-core/importers/text.ts';
import { looksLikeTouchstone } from '../../src-core/importers/touchstone/index.ts';
import { sweepFor } from '../../src-core/loadpull/targets.ts';
import { attempt, attemptAsync, brokenRules, refuse, type Outcome } from '../../src-core/outcome.ts';
import { summariseTouchstone } from '../../src-core/workflow/inspect.ts';
import { amplifierJob, matchJob } from '../../src-core/project/job.ts';
import { Library } from '../../src-core/project/data-files.ts';
import { fileKey, openProject, saveProject, usedFiles, type Project } from '../../src-core/project/project.ts';
import { corrected, resultOf, retuned } from '../../src-core/workflow/results.ts';
import type { ExampleId } from '../../src-core/shell/commands.ts';
import type { Candidate } from '../../src-core/synthesis/ranking.ts';
import { stabilityCharts } from '../../src-core/views/amplifier.ts';
import { yieldCharts } from '../../src-core/views/response.ts';
import { contourChart } from '../../src-core/views/pull.ts';

/** One line of the candidates' table. */
export interface Offer {
  network: Candidate;
  board: Board;
  worstDb: number;
  insertionLossDb: number;
  /** In metres. */
  size: [number, number];
  broken: boolean;
}

export interface SearchUpdate {
  progress: number;
  offers?: Offer[];
  failures?: Ranking['failures'];
  built?: Project['built'];
}

const library = new Library();
let latestSearch = 0;

/** How long the search may hold the worker before it lets other requests in. */
const SLICE_MS = 25;
/** Each new ranking redraws the page, so they are passed on no more often than this. */
const OFFER_MS = 600;

const breathe = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

function offersOf({ designs, failures }: Ranking): Pick<SearchUpdate, 'offers' | 'failures'> {
  const offers = designs.map(({ network, board, performance, geometry: { outline }, findings }): Offer => ({
    network,
    board,
    worstDb: performance.worstDb,
    insertionLossDb: performance.worstInsertionLossDb,
    size: [outline.x1, outline.y1],
    broken: brokenRules(findings).length > 0,
  }));
  return { offers, failures };
}

function* searchSteps(project: Project): Generator<SearchUpdate, SearchUpdate> {
  if (project.mode === 'amplifier')
    return { progress: 1, built: yield* amplifierSteps(amplifierJob(project, library)) };
  const steps = designSteps(matchJob(project, library).spec, project.setup, project.synthesis);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return { progress: 1, ...offersOf(value) };
    yield { progress: value.progress, ...(value.ranking && offersOf(value.ranking)) };
  }
}

function adopt(project: Project): Project {
  library.add(project.files);
  return {
    ...project,
    files: Object.fromEntries(Object.entries(project.files).map(([key, { name }]) => [key, { name, text: '' }])),
  };
}

export const engine = {
  example: (id: ExampleId): Project => adopt(example(id)),
  open: (name: string, bytes: Uint8Array) => attempt(() => adopt(openProject(name, bytes))),

  save: (project: Project) =>
    attempt(() => {
      const files = Object.fromEntries(usedFiles(project).map((key) => [key, library.file(key)]));
      return new TextEncoder().encode(saveProject({ ...project, files }));
    }),

  /** Decodes a data file and keeps it. */
  take: (name: string, content: Uint8Array | string) =>
    attempt(() => {
      const file = decodeFile(name, content);
      const key = fileKey(file);
      library.add({ [key]: file });
      return { key, name, isTouchstone: looksLikeTouchstone(file) };
    }),
  touchstone: (key: string) => attempt(() => summariseTouchstone(library.touchstone(key))),
  preview: (key: string, hints: PullHints) => attempt(() => previewPull(library.file(key), hints)),

  /** The frequencies and sides that a project's load-pull files hold. */
  pullContents: ({ pull }: Project) =>
    attempt(() => {
      const { files } = library.pull({ ...pull, reduction: { kind: 'highest' } });
      const frequencies = new Set(files.flatMap(({ samples }) => samples.flatMap(({ hz }) => hz ?? [])));
      return {
        frequencies: [...frequencies].sort((a, b) => a - b),
        sides: files.flatMap(({ kind, side }) => (kind === 'sweep' ? side : [])),
      };
    }),

  /** Ends early, without a last update, once a later search starts or `cancel` is called. */
  search(project: Project, report: (update: SearchUpdate) => void): Promise<Outcome<SearchUpdate | undefined>> {
    const id = ++latestSearch;
    return attemptAsync(async () => {
      const steps = searchSteps(project);
      let [breathed, offered] = [performance.now(), -Infinity];
      let waiting: SearchUpdate | undefined;
      while (id === latestSearch) {
        const { done, value } = steps.next();
        if (done) return value;
        if (value.offers) waiting = value;
        const due = waiting && performance.now() - offered > OFFER_MS ? waiting : undefined;
        if (!due && performance.now() - breathed < SLICE_MS) continue;
        report({ ...due, progress: value.progress });
        if (due) [waiting, offered] = [undefined, performance.now()];
        await breathe();
        breathed = performance.now();
      }
      return undefined;
    });
  },
  cancel: (): void => void latestSearch++,

  view: (project: Project) => attempt(() => resultOf(project, library).view),

  /** The plots that the data alone gives, for when there is no board to show. */
  dataPlots(project: Project) {
    const stability = attempt(() => stabilityCharts(amplifierJob(project, library)));
    const contours = attempt(() =>
      project.hz.flatMap((hz, band) => {
        const sweep = sweepFor(library.pull(project.pull).sweeps, hz, project.pull.side);
        return sweep ? contourChart(sweep, band) : [];
      }),
    );
    const own = project.mode === 'amplifier' && stability.ok ? stability.value : { charts: [], smithCharts: [] };
    return { charts: own.charts, smithCharts: [...own.smithCharts, ...(contours.ok ? contours.value : [])] };
  },

  retune: (project: Project) => attempt(() => retuned(project, library)),
  correct: (project: Project) => attempt(() => corrected(project, library)),

  estimate: (project: Project) =>
    attempt(() => {
      const { spec } = matchJob(project, library);
      const { board } = project.chosen ?? refuse('there is no board yet');
      const estimate = estimateYield(board, spec, project.tolerances, 1000, project.synthesis.seed);
      return { ...estimate, charts: yieldCharts(estimate, spec) };
    }),

  files: (project: Project, force: boolean) => attempt(() => resultOf(project, library).files(force)),
  zip: zipFiles,
};
