import { InputError } from '../../core/text/input-error.ts';

const FAULTS = {
  missing: ['There is no such file.', 'It may have been moved or renamed, or be on a drive that is not connected.'],
  vanished: [
    'The file was moved, replaced or deleted while it was open, so nothing was saved.',
    'Put it back or reconnect its drive and open it again; or save a copy now, and go on in the copy.',
  ],
  exists: ['A file of that name already exists, and was left as it is.', 'Choose another name.'],
  project: ['This file belongs to a Crosswise project, and was left as it is.', 'Write to another name.'],
  folder: ['This is a folder.', 'Give the name of a file.'],
  'bad-path': ['The name is too long, or its links lead in a circle.', 'Choose another name or folder.'],
  'no-folder': ['Its folder does not exist.', 'Choose another folder, or connect the drive that holds it.'],
  foreign: [
    'This is not a Crosswise project.',
    'Open a file that ends in .crosswise, or make a project and import this file into it.',
  ],
  damaged: ['The project file is damaged, and was left as it is.', 'Recover it from a backup, or open another copy.'],
  newer: ['The project was saved by a newer version of Crosswise.', 'Install the latest version to open it.'],
  older: [
    'The project is in an older format, and cannot be brought up to date while it is only being read.',
    'Open it once in the app, from a folder that can be written to.',
  ],
  'open-twice': [
    'The project is already open in another Crosswise window or command.',
    'Close it there and try again.',
  ],
  busy: ['Another program is using the file, so nothing was done.', 'Close that program and try again.'],
  'read-only': [
    'The file or its folder is read-only, so nothing was saved.',
    'Save a copy in a folder that can be written to, and go on in the copy.',
  ],
  'no-access': ['Crosswise is not allowed to read or write it.', 'Check the permissions of the file and its folder.'],
  'disk-full': ['The disk is full, so nothing was saved.', 'Free some space and try again; earlier work is safe.'],
  'too-large': ['The file is larger than its drive allows, so nothing was saved.', 'Write it to another drive.'],
  'disk-failed': [
    'The drive failed to read or write the file, so nothing was saved.',
    'Check that the drive is connected and has space, then try again.',
  ],
  'old-system': [
    'This system is too old to open projects: their SQLite library needs glibc 2.34 or later.',
    'Use Ubuntu 22.04, Debian 12, RHEL 9 or later. Commands on plain files still work here.',
  ],
} as const;

export type FileFault = keyof typeof FAULTS;

export class ProjectFileError extends InputError {
  readonly fault: FileFault;

  constructor(path: string, fault: FileFault, wayOut?: string) {
    super({ file: path }, FAULTS[fault][0], wayOut ?? FAULTS[fault][1]);
    this.fault = fault;
  }
}

/** SQLite's and the system's error codes, the more specific first. */
const FAULT_OF_CODE: [RegExp, FileFault][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'disk-full'],
  [/^EFBIG/, 'too-large'],
  [/^SQLITE_READONLY_DBMOVED/, 'vanished'],
  [/^(SQLITE_READONLY|EROFS)/, 'read-only'],
  [/^(SQLITE_CORRUPT|SQLITE_NOTADB)/, 'damaged'],
  [/^(SQLITE_BUSY|SQLITE_LOCKED|EBUSY)/, 'busy'],
  [/^(SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM)/, 'no-access'],
  [/^(SQLITE_IOERR|EIO)/, 'disk-failed'],
  [/^EEXIST/, 'exists'],
  [/^EISDIR/, 'folder'],
  [/^(ENAMETOOLONG|ELOOP)/, 'bad-path'],
  [/^(ENOENT|ENOTDIR)/, 'no-folder'],
];

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** The error to show for a failure of the disk or of SQLite. Any other error is returned as it is. */
export function explainFileError(path: string, error: unknown): unknown {
  if (codeOf(error) === 'ERR_DLOPEN_FAILED' && /GLIBC/.test(String(error)))
    return new ProjectFileError(path, 'old-system');
  const fault = FAULT_OF_CODE.find(([pattern]) => pattern.test(codeOf(error)))?.[1];
  return fault === undefined ? error : new ProjectFileError(path, fault);
}

export function explainingFileErrors<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFileError(path, error);
  }
}
