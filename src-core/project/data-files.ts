import { parsePull, type PullFile } from '../importers/pull/index.ts';
import type { TextFile } from '../importers/text.ts';
import { parseTouchstone } from '../importers/touchstone/index.ts';
import { buildSweeps, type Sweep } from '../loadpull/sweeps.ts';
import { refuse } from '../outcome.ts';
import { onePort, type SParameters } from '../rf/s-parameters.ts';
import type { Project } from './schema.ts';

/** Parsed results to keep: enough for every file of a project and of the versions just before it. */
const KEPT = 24;

/** A project's embedded files by key, each parsed once however often the project is edited. */
export class DataFiles {
  private readonly files = new Map<string, TextFile>();
  private readonly parsed = new Map<string, unknown>();

  constructor(files: Project['files'] = {}) {
    this.add(files);
  }

  add(files: Project['files']): void {
    for (const [key, file] of Object.entries(files)) {
      if (this.files.has(key) && this.files.get(key)?.text !== file.text) this.parsed.clear();
      this.files.set(key, file);
    }
  }

  file(key: string): TextFile {
    return this.files.get(key) ?? refuse(`the embedded file ${key} is missing`);
  }

  /** Remembers the most recently used results. */
  memo<T>(key: unknown[], make: () => T): T {
    const name = JSON.stringify(key);
    const value = this.parsed.has(name) ? (this.parsed.get(name) as T) : make();
    this.parsed.delete(name);
    this.parsed.set(name, value);
    if (this.parsed.size > KEPT) this.parsed.delete([...this.parsed.keys()][0]);
    return value;
  }

  touchstone(key: string): SParameters {
    return this.memo(['touchstone', key], () => parseTouchstone(this.file(key)));
  }

  port(key: string, port: number, z0: number): SParameters {
    return this.memo(['port', key, port, z0], () => onePort(this.touchstone(key), port, z0));
  }

  pull({ files, reduction }: Project['pull']): { files: PullFile[]; sweeps: Sweep[] } {
    const read = this.memo(['pull', files], () => files.map(({ file, hints }) => parsePull(this.file(file), hints)));
    return { files: read, sweeps: this.memo(['sweeps', files, reduction], () => buildSweeps(read, reduction)) };
  }
}
