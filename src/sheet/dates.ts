/** Between Excel's serial numbers and JavaScript's times, in UTC. */
const DAY_MS = 86_400_000;
/** Excel's day 0, for the dates from `FIRST_TRUE_DAY` on. */
const EPOCH = Date.UTC(1899, 11, 30);

/** 1 March 1900. Before it, Excel counts a leap day that never was. */
export const FIRST_TRUE_DAY = 61;

export const toSerial = (time: number): number => (time - EPOCH) / DAY_MS;

export const fromSerial = (serial: number): Date => new Date(EPOCH + serial * DAY_MS);
