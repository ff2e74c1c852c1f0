import * as field from './kinds/field.ts';
import { IMPORTS, READING_CHOICES } from './kinds/imports.ts';
import * as panel from './kinds/panel.ts';
import * as plan from './kinds/plan.ts';
import * as programme from './kinds/programme.ts';
import type { RecordKind } from './record-kind.ts';

export const ALL_KINDS: RecordKind<unknown>[] = [
  IMPORTS,
  READING_CHOICES,
  ...[field, panel, plan, programme].flatMap((kinds) => Object.values(kinds)),
];
