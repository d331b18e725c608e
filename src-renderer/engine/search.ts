// Runs a project's search in slices, so that the worker answers other requests meanwhile.
import { describeDamping } from '../../src-core/amplifier/damping.ts';
import { amplifierSteps } from '../../src-core/amplifier/design.ts';
import type { AmplifierProposal } from '../../src-core/amplifier/ranking.ts';
import { isStrip } from '../../src-core/circuit/circuit.ts';
import { bendCount } from '../../src-core/circuit/folds.ts';
import type { Assessment } from '../../src-core/design/assess.ts';
import type { MatchJob } from '../../src-core/design/job.ts';
import { familyOf, leadersOf, type Family, type Proposal } from '../../src-core/design/ranking.ts';
import { matchingSteps } from '../../src-core/design/matching.ts';
import type { Ranking } from '../../src-core/design/search.ts';
import { fits, isStable, performs, valuesOf, worstMatchDb, type Verdict } from '../../src-core/goals/judge.ts';
import { least } from '../../src-core/math/numbers.ts';
import { attemptAsync, type Finding, type Outcome } from '../../src-core/outcome.ts';
import type { DataFiles } from '../../src-core/project/data-files.ts';
import { amplifierJob, matchJob } from '../../src-core/project/job.ts';
import { circuitOf, type Project, type ProjectCircuit } from '../../src-core/project/project.ts';
import { topologyLabel } from '../../src-core/synthesis/topologies/labels.ts';
import { worstFigures } from '../../src-core/views/verdict.ts';
import { checkLibrary } from '../../src-core/workflow/circuits.ts';
import { searchNotes } from '../../src-core/workflow/search-notes.ts';
import { sizeNotes } from '../../src-core/workflow/size-notes.ts';
import { sizesOf } from '../../src-core/workflow/sizes.ts';

interface Judged {
  text: string;
  marginDb: number;
  /** The worst return loss, where one is judged. */
  matchDb?: number;
}

/** One line of the candidates' table. */
export interface Offer {
  /** Its family of network, or where an amplifier is damped. */
  title: string;
  topology?: string;
  strips: number;
  bends: number;
  /** Of the ideal network, where it has one. */
  bandwidthsPercent?: number[];
  circuit: ProjectCircuit;
  drawn: Judged;
  atCorners: Judged;
  /** Whether its responses meet every goal. */
  performs: boolean;
  /** The worst over the bands. An amplifier's is its gain's opposite. */
  transducerLossDb: number;
  /** In metres. */
  size: [number, number];
  /** Why it cannot be ordered. */
  fault?: string;
  /** The family that it is the best of. */
  leads?: Family;
}

/** All but the progress come together, when the ranking has changed. */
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

const judged = ({ judgements, marginDb }: Verdict): Judged => ({
  text: worstFigures(judgements.filter(({ measure }) => measure !== 'gain')),
  marginDb,
  matchDb: worstMatchDb(judgements),
});

const judgedOffer = ({ board, verdict, atCorners, geometry: { outline } }: Assessment) => ({
  circuit: circuitOf(board, 'searched'),
  bends: bendCount(board),
  drawn: judged(verdict),
  atCorners: judged(atCorners),
  performs: performs(verdict),
  size: [outline.x1, outline.y1] as Offer['size'],
  fault: verdict.brokenRules ? 'breaks a rule' : fits(verdict) ? undefined : 'too large',
});

function offerOf(proposal: Proposal): Offer {
  const { network, transducerLossDb } = proposal;
  const { topology, elements, bandwidthsPercent } = network;
  return {
    title: topologyLabel(topology),
    topology,
    strips: elements.length,
    bandwidthsPercent,
    transducerLossDb,
    ...judgedOffer(proposal),
  };
}

function amplifierUpdate(proposals: AmplifierProposal[]): Omit<SearchUpdate, 'progress'> {
  const offers = proposals.map((proposal): Offer => {
    const { board, verdict } = proposal;
    const offer = judgedOffer(proposal);
    return {
      ...offer,
      title: describeDamping(board),
      strips: board.components.filter((each) => isStrip(each) && each.purpose === 'matching').length,
      transducerLossDb: -least(valuesOf(verdict, 'gain')),
      fault: isStable(verdict) ? offer.fault : 'may oscillate',
    };
  });
  return { best: offers[0].circuit, offers };
}

function updateOf({ proposals, failures }: Ranking, job: MatchJob): Omit<SearchUpdate, 'progress'> {
  const leaders = job.parts.elements === 'mixed' ? leadersOf(proposals, job) : [];
  const offers = proposals.map((each) => ({
    ...offerOf(each),
    leads: leaders.includes(each) ? familyOf(each) : undefined,
  }));
  return { best: offers[0].circuit, offers, failures };
}

/** Shows a search's last ranking while its notes are worked out, and then adds them. */
function* withNotes(last: SearchUpdate, notes: Generator<unknown, Finding[]>): Generator<SearchUpdate, SearchUpdate> {
  for (let isShown = false; ; isShown = true) {
    const { done, value } = notes.next();
    if (done) return { ...last, notes: value };
    yield isShown ? { progress: 1 } : last;
  }
}

function* searchSteps(project: Project, data: DataFiles): Generator<SearchUpdate, SearchUpdate> {
  checkLibrary(project, data);
  if (project.mode === 'amplifier') {
    const job = amplifierJob(project, data);
    for (const steps = amplifierSteps(job); ;) {
      const { done, value } = steps.next();
      if (done) return yield* withNotes({ progress: 1, ...amplifierUpdate(value) }, sizeNotes(value, job));
      yield { progress: value.progress, ...(value.proposals && amplifierUpdate(value.proposals)) };
    }
  }
  const job = matchJob(project, data);
  const steps = matchingSteps(job);
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    yield { progress: step.value.progress, ...(step.value.ranking && updateOf(step.value.ranking, job)) };
  }
  return yield* withNotes(
    { progress: 1, ...updateOf(step.value, job) },
    searchNotes(step.value.proposals, job, project),
  );
}

let latestFolding = 0;

export const cancelFolding = (): void => void latestFolding++;

/** Reports the project's board, and then each smaller folding of it, until there is none or this is cancelled. */
export function runFolding(project: Project, data: DataFiles, report: (offer: Offer) => void): Promise<Outcome<void>> {
  const id = ++latestFolding;
  return attemptAsync(async () => {
    for (const { assessment, summary } of sizesOf(project, data)) {
      const { components, seed } = assessment.board;
      const strips = components.filter((each) => isStrip(each) && each.purpose === 'matching').length;
      report({
        title: 'Folded',
        topology: seed?.topology,
        strips,
        transducerLossDb: summary.transducerLossDb,
        ...judgedOffer(assessment),
      });
      await breathe();
      if (id !== latestFolding) return;
    }
  });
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
