export const overviewCalls = {};
