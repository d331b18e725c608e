import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { refuse } from '../src-core/outcome.ts';
import type { Place } from '../src-core/shell/host.ts';
import { writeWhole } from './files.ts';

const RECENT_COUNT = 10;

/** Nothing, if the file is not there yet or is damaged. */
function stored<T>(file: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return undefined;
  }
}

/** A note that cannot be kept must not fail the open or save that it follows. */
const store = (file: string, value: unknown): Promise<void> =>
  writeWhole(file, JSON.stringify(value)).catch(() => undefined);

/** The project files that the user has chosen, now or recently. These are the only paths that the page can reach. */
export class Places {
  private readonly paths = new Map<string, string>();
  private readonly listFile: string;
  private readonly folderFile: string;
  private recentPaths: string[];
  private folder?: string;

  constructor(dataFolder: string) {
    [this.listFile, this.folderFile] = ['recent.json', 'folder.json'].map((name) => path.join(dataFolder, name));
    this.recentPaths = stored(this.listFile, z.array(z.string())) ?? [];
    this.folder = stored(this.folderFile, z.string());
  }

  /** Where the last dialog was left, if that is still there. */
  lastFolder(): string | undefined {
    return this.folder !== undefined && existsSync(this.folder) ? this.folder : undefined;
  }

  async visit(folder: string): Promise<void> {
    this.folder = path.resolve(folder);
    await store(this.folderFile, this.folder);
  }

  grant(file: string): Place {
    const resolved = path.resolve(file);
    const handle = [...this.paths].find(([, known]) => known === resolved)?.[0] ?? randomUUID();
    this.paths.set(handle, resolved);
    return { handle, name: path.basename(resolved) };
  }

  pathOf(handle: string): string {
    return this.paths.get(handle) ?? refuse('that file was not chosen in a dialog');
  }

  recent(): Place[] {
    return this.recentPaths.map((file) => this.grant(file));
  }

  async remember(file: string): Promise<void> {
    this.recentPaths = [...new Set([path.resolve(file), ...this.recentPaths])].slice(0, RECENT_COUNT);
    await store(this.listFile, this.recentPaths);
  }
}
