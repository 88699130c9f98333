/** What the work gives, or `late` once these many milliseconds have passed. The work goes on either way. */
export const inTime = <Result>(work: Promise<Result>, patience: number): Promise<Result | 'late'> =>
  Promise.race([work, new Promise<'late'>((resolve) => setTimeout(resolve, patience, 'late'))]);
