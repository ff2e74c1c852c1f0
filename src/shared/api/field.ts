export const fieldCalls = {};
