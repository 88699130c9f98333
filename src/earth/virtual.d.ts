declare module 'virtual:outlines/countries-*' {
  const outlines: Record<'land' | 'borders', import('./packed-lines').PackedLines>;
  export default outlines;
}

declare module 'virtual:outlines/inland' {
  const outlines: Record<'lakes' | 'rivers' | 'regions', import('./packed-lines').PackedLines>;
  export default outlines;
}

declare module 'virtual:outlines/waters' {
  const outlines: Record<'sea' | 'lakes' | 'rivers', import('./packed-lines').PackedLines>;
  export default outlines;
}

declare module 'virtual:world-heights' {
  const grid: import('./world-heights').PackedGrid;
  export default grid;
}
