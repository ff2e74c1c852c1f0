export const planCalls = {};
