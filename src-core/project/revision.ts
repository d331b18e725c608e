// What becomes of a project's circuit when the rest of the project changes. It stays, and is judged again.
import { gateNetworkOf } from '../amplifier/damping.ts';
import type { GateNetwork } from '../amplifier/settings.ts';
import { isEqual } from '../circuit/sameness.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { gate as gateSchema } from './fields.ts';
import { designInputs } from './inputs.ts';
import type { Project } from './project.ts';
import { refitted } from './refit.ts';
import { modeOf, restored, withCircuit } from './set-aside.ts';

/** The project with its circuit marked as the user's, so that the command line too keeps it under new inputs. */
export function held(project: Project): Project {
  const { circuit } = project;
  return circuit && circuit.status !== 'edited' ? { ...project, circuit: { ...circuit, status: 'held' } } : project;
}

/** A gate network that the user gives is that of the circuit, however that came to change. */
function withGateOfCircuit(project: Project): Project {
  const { amplifier, circuit } = project;
  if (!amplifier.gate || !circuit || modeOf(circuit) !== 'amplifier') return project;
  const gate = gateSchema.safeParse(gateNetworkOf(sectionsOf(circuit)[0])).data;
  return { ...project, amplifier: { ...amplifier, gate } };
}

function inOtherMode(project: Project): Project {
  const left = withCircuit(project, undefined, true);
  const index = left.setAside.findLastIndex(({ circuit, resume }) => resume && modeOf(circuit) === project.mode);
  return index < 0 ? left : restored(left, index);
}

export function revised(before: Project, after: Project): Project {
  if (after.mode !== before.mode) return inOtherMode(after);
  if (!after.circuit) return after;
  if (!isEqual(after.circuit.components, before.circuit?.components)) return withGateOfCircuit(after);
  return designInputs(after) === designInputs(before) ? after : held(refitted(before, after));
}

/** To begin from where there is no board to take one from. */
const TEXTBOOK_GATE: GateNetwork = { seriesOhms: 10, parallelFarads: 8.2e-12, shuntOhms: 100, shuntAtGate: true };

/** The project with the gate network as the user's own, beginning from that of its board, which is then kept. */
export const withGateGiven = (project: Project): Project =>
  held(withGateOfCircuit({ ...project, amplifier: { ...project.amplifier, gate: TEXTBOOK_GATE } }));
