// What a file may leave open, and the user's answers.

export type Side = 'load' | 'source';

/** Whether impedances are to be presented to a device, as a `target`, or are its own, as a `load`. */
export type Sense = 'target' | 'load';

/** For each of a file's variables, by name, the value to use. */
export type Selection = Record<string, string>;

/** What the file states outranks these, except for `columns`, `senses` and mostly `sense`. */
export interface ImportHints {
  hz?: number;
  referenceOhms?: number;
  /** Of every impedance, unless the titles themselves tell the columns' senses apart. */
  sense?: Sense;
  /** Of one side's impedances, whatever their title says. */
  senses?: Partial<Record<Side, Sense>>;
  /** The side of impedance columns whose titles name none. */
  side?: Side;
  /** The meaning of each column of a table. */
  columns?: string[];
  select?: Selection;
  /** A question still open is a warning and not a refusal, as in a project that was saved before it was asked. */
  acceptGuesses?: boolean;
}

/** Something that the file leaves open, and that has been guessed. */
export interface Question {
  field: 'hz' | 'referenceOhms' | 'sense' | 'columns' | 'select' | 'member';
  message: string;
  /** The answer that was assumed, as it would be typed. */
  guess?: string;
}

/** A variable of which the file holds several values, such as a bias. Only one can be used. */
export interface Choice {
  name: string;
  values: string[];
  chosen: string;
}

/** What a reader has to say besides the data. It is added to as the reading goes on. */
export interface Remarks {
  notes: string[];
  questions: Question[];
  choices: Choice[];
}

export const noRemarks = (): Remarks => ({ notes: [], questions: [], choices: [] });
