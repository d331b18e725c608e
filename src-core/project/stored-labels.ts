// A component's `label` is its `role` in a project file.

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** No component lies deeper than this, and a damaged file may go on without end. */
const DEEPEST = 6;

/** In everything that has an `id`. The fields keep their order, on which a field solution's key depends. */
function withFieldRenamed(value: unknown, from: string, to: string, depth = 0): unknown {
  if (!isRecord(value) || depth > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((each) => withFieldRenamed(each, from, to, depth + 1));
  const fields = Object.entries(value).map(([key, each]) => [
    key === from && 'id' in value ? to : key,
    withFieldRenamed(each, from, to, depth + 1),
  ]);
  return Object.fromEntries(fields);
}

export const asStored = (value: unknown): unknown => withFieldRenamed(value, 'label', 'role');

export const fromStored = (value: unknown): unknown => withFieldRenamed(value, 'role', 'label');
