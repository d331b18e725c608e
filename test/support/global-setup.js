import { remove, scratch } from './environment.js';

export default function setup() {
  const folder = (process.env.DUOMATCH_SCRATCH = scratch());
  return () => remove(folder);
}
