// Runs a project's search in slices, so that the worker answers other requests meanwhile.
import { amplifierSteps } from '../../src-core/amplifier/design.ts';
import type { MatchJob } from '../../src-core/design/job.ts';
import { familyOf, leadersOf, type Family, type Origin, type Proposal } from '../../src-core/design/ranking.ts';
import { matchingSteps } from '../../src-core/design/matching.ts';
import type { Ranking } from '../../src-core/design/search.ts';
import { fits, performs, type Verdict } from '../../src-core/goals/judge.ts';
import { attemptAsync, type Finding, type Outcome } from '../../src-core/outcome.ts';
import type { DataFiles } from '../../src-core/project/data-files.ts';
import { amplifierJob, matchJob } from '../../src-core/project/job.ts';
import { circuitOf, type Project, type ProjectCircuit } from '../../src-core/project/project.ts';
import { worstFigures } from '../../src-core/views/verdict.ts';
import { checkLibrary, searchNotes } from '../../src-core/workflow/circuits.ts';

interface Judged {
  text: string;
  marginDb: number;
}

/** One line of the candidates' table. */
export interface Offer {
  network: Origin;
  circuit: ProjectCircuit;
  drawn: Judged;
  atCorners: Judged;
  /** Whether its responses meet every goal. */
  performs: boolean;
  transducerLossDb: number;
  /** In metres. */
  size: [number, number];
  /** Why it cannot be ordered. */
  fault?: string;
  /** The family that it is the best of. */
  leads?: Family;
}

/** All but the progress come together, when the ranking has changed. An amplifier has only its best. */
export interface SearchUpdate {
  progress: number;
  best?: ProjectCircuit;
  offers?: Offer[];
  failures?: Ranking['failures'];
  notes?: Finding[];
}

/** How long the search may hold the worker before it lets other requests in. */
const SLICE_MS = 25;
/** Each new ranking redraws the page, so they are passed on no more often than this. */
const OFFER_MS = 600;

let latestSearch = 0;

const breathe = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

const judged = ({ judgements, marginDb }: Verdict): Judged => ({ text: worstFigures(judgements), marginDb });

const offerOf = ({ network, board, verdict, atCorners, transducerLossDb, geometry: { outline } }: Proposal): Offer => ({
  network,
  circuit: circuitOf(board, 'searched'),
  drawn: judged(verdict),
  atCorners: judged(atCorners),
  performs: performs(verdict),
  transducerLossDb,
  size: [outline.x1, outline.y1],
  fault: verdict.brokenRules ? 'breaks a rule' : fits(verdict) ? undefined : 'too large',
});

function updateOf({ proposals, failures }: Ranking, job: MatchJob): Omit<SearchUpdate, 'progress'> {
  const leaders = job.parts.elements === 'mixed' ? leadersOf(proposals, job) : [];
  const offers = proposals.map((each) => ({
    ...offerOf(each),
    leads: leaders.includes(each) ? familyOf(each) : undefined,
  }));
  return { best: offers[0].circuit, offers, failures };
}

function* searchSteps(project: Project, data: DataFiles): Generator<SearchUpdate, SearchUpdate> {
  if (project.mode === 'amplifier') {
    return { progress: 1, best: circuitOf(yield* amplifierSteps(amplifierJob(project, data)), 'searched') };
  }
  checkLibrary(project, data);
  const job = matchJob(project, data);
  const steps = matchingSteps(job);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return { progress: 1, ...updateOf(value, job), notes: searchNotes(value.proposals, job, project) };
    yield { progress: value.progress, ...(value.ranking && updateOf(value.ranking, job)) };
  }
}

export const cancelSearch = (): void => void latestSearch++;

/** Ends early, without a last update, once a later search starts or this one is cancelled. */
export function runSearch(
  project: Project,
  data: DataFiles,
  report: (update: SearchUpdate) => void,
): Promise<Outcome<SearchUpdate | undefined>> {
  const id = ++latestSearch;
  return attemptAsync(async () => {
    const steps = searchSteps(project, data);
    let [breathed, offered] = [performance.now(), -Infinity];
    let waiting: SearchUpdate | undefined;
    while (id === latestSearch) {
      const { done, value } = steps.next();
      if (done) return value;
      if (value.best) waiting = value;
      const due = waiting && performance.now() - offered > OFFER_MS ? waiting : undefined;
      if (!due && performance.now() - breathed < SLICE_MS) continue;
      report({ ...due, progress: value.progress });
      if (due) [waiting, offered] = [undefined, performance.now()];
      await breathe();
      breathed = performance.now();
    }
    return undefined;
  });
}
