export const goalCalls = {};
