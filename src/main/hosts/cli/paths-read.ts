/** The files that this command has read, which no output may replace. A process runs one command. */
export const pathsRead = new Set<string>();
