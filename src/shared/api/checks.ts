export const checksCalls = {};
