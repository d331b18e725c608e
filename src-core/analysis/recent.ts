/** More than a board has components, with a few variants of each. */
const MOST_ENTRIES = 160;

/**
 * Keeps what was made for the keys that were last used. Tuning makes keys by the thousand and soon drops them, and a
 * WeakMap would keep their values long enough to burden the garbage collector.
 */
export class Recent<K, V> {
  private newer = new Map<K, V>();
  private older = new Map<K, V>();

  get(key: K): V | undefined {
    const known = this.newer.get(key);
    if (known !== undefined) return known;
    const old = this.older.get(key);
    if (old !== undefined) this.set(key, old);
    return old;
  }

  set(key: K, value: V): void {
    if (this.newer.size >= MOST_ENTRIES / 2) {
      this.older = this.newer;
      this.newer = new Map();
    }
    this.newer.set(key, value);
  }

  /** What is kept for the key, or else what is made for it now. */
  of(key: K, make: () => V): V {
    let value = this.get(key);
    if (value === undefined) this.set(key, (value = make()));
    return value;
  }
}
