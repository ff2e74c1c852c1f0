export const crossesCalls = {};
