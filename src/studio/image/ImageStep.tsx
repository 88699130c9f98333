export const Controls = () => null;
export const Dock = () => null;
