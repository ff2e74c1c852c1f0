export const crossingPlanCalls = {};
