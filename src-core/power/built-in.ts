// Duomatch's own fits of transistors' public data. None is a maker's model. docs/power.md has the command that makes each.
import cgh40010f from './fits/cgh40010f.json' with { type: 'json' };
import { checkedModel, type PowerModel } from './model-file.ts';

const MODELS = new Map<string, unknown>([['cgh40010f', cgh40010f]]);

export const BUILT_IN_MODELS = [...MODELS.keys()];

export function builtInModel(name: string): PowerModel | undefined {
  const own = MODELS.get(name.toLowerCase());
  return own === undefined ? undefined : checkedModel(own);
}
