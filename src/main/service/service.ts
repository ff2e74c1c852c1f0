import type { z } from 'zod';
import { InputError } from '../../core/text/input-error.ts';
import { type CallArguments, type CallName, type CallOutput, type CallPartial, CALLS } from '../../shared/api/calls.ts';
import type { Call } from '../../shared/api/call.ts';
import { CancelledError } from '../../shared/api/errors.ts';
import type { Watch } from '../../shared/api/messages.ts';
import { Jobs } from '../features/jobs.ts';
import { closeContext, type Environment, openContext, type ServiceContext } from '../features/context.ts';
import type { Job } from '../features/handler.ts';
import { HANDLERS } from './handlers.ts';
import { log, logFileIn } from './log.ts';

type AnyHandler = (input: unknown, context: ServiceContext, job: Job<unknown>) => unknown;

const ISSUES_SHOWN = 3;

export class ArgumentError extends InputError {
  override readonly name: string = 'ArgumentError';

  constructor(issues: z.core.$ZodIssue[]) {
    const causes = issues
      .slice(0, ISSUES_SHOWN)
      .map(({ path, message }) => (path.length === 0 ? message : `${path.map(String).join('.')}: ${message}`));
    super({}, `${causes.join('; ').replace(/\.$/, '')}.`, 'Nothing was changed.');
  }
}

/** The whole API, without a host. Every call's arguments are checked against its schema before its handler runs. */
export class Service {
  readonly context: ServiceContext;
  readonly #environment: Environment;
  readonly #jobs = new Jobs();
  #closing: Promise<void> | undefined;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.context = openContext(environment, this.#jobs, {
      file: logFileIn(environment.dataFolder),
      write: (message) => log(environment.dataFolder, message),
    });
  }

  call<Name extends CallName>(
    name: Name,
    ...[input, watch]: CallArguments<Name, Watch<CallPartial<Name>>>
  ): Promise<CallOutput<Name>> {
    return this.dispatch(name, input, watch as Watch<unknown> | undefined) as Promise<CallOutput<Name>>;
  }

  /** For names and arguments that come from outside. */
  async dispatch(name: string, input: unknown, watch: Watch<unknown> = {}): Promise<unknown> {
    const { signal = new AbortController().signal, onProgress = (): void => {}, onPartial = (): void => {} } = watch;
    try {
      if (!Object.hasOwn(CALLS, name)) throw new Error(`There is no call named "${name}".`);
      const parsed = (CALLS[name as CallName] as Call).input.safeParse(input);
      if (!parsed.success) throw new ArgumentError(parsed.error.issues);
      if (signal.aborted || this.#closing) throw new CancelledError();
      const handler = HANDLERS[name as CallName] as AnyHandler;
      return await handler(parsed.data, this.context, { signal, onProgress, onPartial });
    } catch (error) {
      const expected = error instanceof InputError || error instanceof CancelledError;
      if (!expected) log(this.#environment.dataFolder, `${name} failed:`, error);
      throw error;
    }
  }

  close(): Promise<void> {
    this.#closing ??= this.#jobs.close().then(() => closeContext(this.context));
    return this.#closing;
  }
}
