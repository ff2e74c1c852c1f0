/** Told how far a long computation has come, from 0 to 1. It may throw to cancel the computation. */
export type OnProgress = (fraction: number, stage: string) => void;
