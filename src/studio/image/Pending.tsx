import { Empty, ProgressBar } from '../ui/layout';

/** Stands in for an answer that has not come: why it will not, or that it is on its way. */
export const Pending = ({ failure, work }: { failure?: string; work: string }) => (
  <Empty>
    {failure ?? `${work}…`}
    {!failure && <ProgressBar label={work} />}
  </Empty>
);
