import type { z } from 'zod';
import type { Call, OutputOfCall, PartialOfCall } from '../../shared/api/call.ts';
import type { Watch } from '../../shared/api/messages.ts';
import type { ServiceContext } from './context.ts';

/** A running call's line to its caller. Handing it to `jobs.run` passes on progress, partial results and cancel. */
export type Job<Interim = never> = Required<Watch<Interim>>;

export type Handlers<Table extends Record<keyof Table, Call>> = {
  [Name in keyof Table]: (
    input: z.output<Table[Name]['input']>,
    context: ServiceContext,
    job: Job<PartialOfCall<Table[Name]>>,
  ) => OutputOfCall<Table[Name]> | Promise<OutputOfCall<Table[Name]>>;
};
