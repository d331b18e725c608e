import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { refuse } from '../src-core/outcome.ts';
import type { Place } from '../src-core/shell/host.ts';
import { writeWhole } from './files.ts';

const RECENT_COUNT = 10;

/** The project files that the user has chosen, now or recently. These are the only paths that the page can reach. */
export class Places {
  private readonly paths = new Map<string, string>();
  private readonly listFile: string;
  private recentPaths: string[] = [];

  constructor(dataFolder: string) {
    this.listFile = path.join(dataFolder, 'recent.json');
    try {
      this.recentPaths = z.array(z.string()).parse(JSON.parse(readFileSync(this.listFile, 'utf8')));
    } catch {
      // There is no list yet, or it is damaged; either way it starts empty.
    }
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
    // A list that cannot be kept must not fail the open or save that it follows.
    await writeWhole(this.listFile, JSON.stringify(this.recentPaths)).catch(() => undefined);
  }
}
