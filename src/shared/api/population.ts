export const populationCalls = {};
