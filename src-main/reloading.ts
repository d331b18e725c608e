// What to do when the page's process is lost, for whatever reason. The recovery file holds any unsaved work.

/** A page that is lost more often than this would only be lost again. */
const MOST_RELOADS = { count: 3, withinMs: 60_000 };

/** Gives a function to call on each loss. */
export function reloaderOf(reload: () => void, giveUp: (reason: string) => void): (reason: string) => void {
  let losses: number[] = [];
  return (reason) => {
    const now = Date.now();
    losses = [...losses.filter((at) => now - at < MOST_RELOADS.withinMs), now];
    if (losses.length > MOST_RELOADS.count) giveUp(reason);
    else reload();
  };
}
