/** HiGHS could not get the memory that a model needs. A later solve starts with a fresh module. */
export class OutOfMemoryError extends Error {
  override readonly name = "OutOfMemoryError";

  constructor(cause?: unknown) {
    super(
      "The solver ran out of memory, of which it can use 2 GB at most. Use fewer variables, " +
        "constraints, outcomes or distinct weights.",
      { cause },
    );
  }
}

/**
 * The build has no C++ exceptions, so a failed `new` aborts without a reason. The other two are the
 * wrapper's words for a failed `malloc`, and the engine's for a module that it has no room to start.
 */
const SIGNS = /^Aborted\(\)|Unable to allocate|out of memory/i;

/** An `OutOfMemoryError` if that is what an error from HiGHS means, and otherwise the error itself. */
export function explainMemory(error: unknown): unknown {
  const { name, message = "" } = (error ?? {}) as Partial<Error>;
  const fromWebAssembly = name === "RuntimeError" || name === "RangeError";
  return fromWebAssembly && SIGNS.test(message) ? new OutOfMemoryError(error) : error;
}
