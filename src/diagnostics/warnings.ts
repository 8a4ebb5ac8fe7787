/** A flaw with a safe reading. Its place is an object of the description, so no stage has to track pointers. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  /** The object or array at fault. Its file, pointer and position are looked up only if the warning is shown. */
  readonly node?: object;
  /** The member of `node` at fault. */
  readonly key?: string | number;
}

/** Where a stage sends its warnings. */
export type Warn = (warning: Warning) => void;
