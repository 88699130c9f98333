const spoken = (seconds: number) =>
  seconds < 100
    ? `${Math.ceil(seconds)} s`
    : seconds < 6000
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;

/** Returns a function to call as each of `total` things is done. */
export function progressPrinter(total: number, things: string): () => void {
  const start = performance.now();
  let done = 0;
  let printed = start;
  return () => {
    const now = performance.now();
    if (++done < total && now - printed < 2000) return;
    printed = now;
    const left = done < total ? `, about ${spoken((((now - start) / 1000) * (total - done)) / done)} left` : '';
    console.error(`${done} of ${total} ${things}${left}`);
  };
}
