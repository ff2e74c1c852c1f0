import type { reportCalls } from '../../../shared/api/report.ts';
import type { Handlers } from '../handler.ts';

export const reportHandlers: Handlers<typeof reportCalls> = {
  'report.pdf': (printable, { jobs }, job) => jobs.runInPool('export.pdf', printable, job),
};
