import type { ReactNode } from 'react';
import { Term } from './Term';

/** A titled group of controls. A folded one opens on a click. */
export function Section({ title, folded = false, children }: { title: string; folded?: boolean; children: ReactNode }) {
  return (
    <details className="section" open={!folded}>
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

export const Row = ({ children }: { children: ReactNode }) => <div className="row">{children}</div>;
export const Note = ({ children }: { children: ReactNode }) => <p className="note">{children}</p>;

/** Fills a panel that has nothing to show, and says why. */
export const Empty = ({ children }: { children: ReactNode }) => <div className="empty">{children}</div>;

export interface Figure {
  readonly label: string;
  readonly value: ReactNode;
  readonly help?: string;
}

export function Figures({ figures }: { figures: readonly Figure[] }) {
  return (
    <dl className="figures">
      {figures.map(({ label, value, help }) => (
        <div key={label}>
          <dt>
            <Term help={help}>{label}</Term>
          </dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Without a share it shows only that work goes on. */
export const ProgressBar = ({ label, share }: { label: string; share?: number }) => (
  <progress className="progress" aria-label={label} value={share} />
);

export const TableHead = ({ header }: { header: readonly string[] }) => (
  <thead>
    <tr>
      {header.map((title, column) =>
        title ? (
          <th key={column} scope="col">
            <Term>{title}</Term>
          </th>
        ) : (
          <td key={column} />
        ),
      )}
    </tr>
  </thead>
);

/** Cells after the first are set to the right, as numbers, unless `plain`. */
export function Table({
  label,
  header,
  rows,
  plain = false,
  dense = false,
  current,
}: {
  label: string;
  header: readonly string[];
  rows: readonly (readonly ReactNode[])[];
  plain?: boolean;
  dense?: boolean;
  /** The place of the row to mark. */
  current?: number;
}) {
  return (
    <table className={`table${plain ? '' : ' numbers'}${dense ? ' dense' : ''}`} aria-label={label}>
      <TableHead header={header} />
      <tbody>
        {rows.map((row, i) => (
          <tr key={i} aria-current={i === current || undefined}>
            {row.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A region that scrolls, also from the keyboard. */
export const Scroller = ({ label, children }: { label: string; children: ReactNode }) => (
  <section className="scroller" aria-label={label} tabIndex={0}>
    {children}
  </section>
);
