export const ModeLayer = () => null;
