export const rankingCalls = {};
