import type { Result } from "../../src/model/result.ts";
import type { SheetModel } from "../../src/sheet/types.ts";

export interface Solved {
  readonly model: SheetModel;
  readonly result: Result;
}
