// node first-board.js FOLDER: searches for that folder's amplifier afresh, and ends once there is a board to show.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { amplifierSteps } from '../../src-core/amplifier/design.ts';
import { DataFiles } from '../../src-core/project/data-files.ts';
import { amplifierJob } from '../../src-core/project/job.ts';
import { openProject } from '../../src-core/project/storage.ts';

const saved = openProject('board', readFileSync(path.join(process.argv[2], 'board.duomatch')));
const project = { ...saved, circuit: undefined };
const { ranking } = amplifierSteps(amplifierJob(project, new DataFiles(project.files))).find((step) => step.ranking);
console.log(ranking.proposals.length);
