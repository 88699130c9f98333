import { useState } from 'react';
import type { ColumnUse } from '../../formats/deck/columns';
import { FIELD_GROUPS, FIELD_TITLES, isField, isPlaceField, type Field } from '../../formats/deck/fields';
import { ENCODINGS } from '../../formats/import/encodings';
import type { ReadOptions } from '../../formats/import/features';
import { SelectField } from '../ui/fields';
import { countOf } from '../ui/format';

function FieldChoice({ header, field, onChange }: { header: string; field: Field; onChange: (field: Field) => void }) {
  return (
    <select
      className="input"
      aria-label={`Take ${header} for`}
      value={field}
      onChange={({ target }) => isField(target.value) && onChange(target.value)}
    >
      <option value="unused">{FIELD_TITLES.unused}</option>
      {Object.entries(FIELD_GROUPS).map(([group, titles]) => (
        <optgroup key={group} label={group}>
          {Object.keys(titles).map((each) => (
            <option key={each} value={each}>
              {FIELD_TITLES[each]}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

/** How a route file is read: whether each feature is a request, what its rows and columns are, and its encoding. */
export function ReadingControls({
  columns,
  isRefused,
  isGarbled,
  options,
  onChange,
}: {
  columns: readonly ColumnUse[];
  isRefused: boolean;
  isGarbled: boolean;
  options: ReadOptions;
  onChange: (options: ReadOptions) => void;
}) {
  const [isOpened, setOpened] = useState<boolean>();
  const assigned = options.columns ?? [];
  const fieldOf = ({ header, field }: ColumnUse) => {
    const own = assigned.find(([, each]) => each === header)?.[0] ?? '';
    return isField(own) ? own : field;
  };
  const assign = (header: string, field: Field) => {
    const others = assigned.filter(([given, each]) => each !== header && (given !== field || field === 'unused'));
    const isWish = field !== 'unused' && field !== 'name' && !isPlaceField(field);
    onChange({ ...options, each: options.each === true || isWish, columns: [...others, [field, header]] });
  };
  const unused = columns.filter((column) => fieldOf(column) === 'unused').length;
  const hasVertices = columns.some(({ field }) => /^(lat|lat_lon|lon_lat)$/.test(field));
  return (
    <>
      <SelectField
        label="Requests"
        help="A feature that is its own request takes its name, priority, dates and constraints from its columns."
        options={{ one: 'One for all features', each: 'One for each feature' }}
        value={options.each ? 'each' : 'one'}
        onChange={(value) => onChange({ ...options, each: value === 'each' })}
      />
      {hasVertices && (
        <SelectField<'shown' | 'points' | 'lines'>
          label="Rows"
          help="A table’s rows may be separate places, or the vertices of lines."
          options={{ shown: 'As the table shows', points: 'Separate points', lines: 'Vertices of lines' }}
          value={options.rows ?? 'shown'}
          onChange={(rows) => onChange({ ...options, rows: rows === 'shown' ? undefined : rows })}
        />
      )}
      {(isGarbled || options.encoding) && (
        <SelectField
          label="Code page"
          help="The file is not UTF-8, and does not say how its names are written. Choose the code page of its language."
          options={{ 'utf-8': 'Choose one: names are garbled', ...ENCODINGS }}
          value={options.encoding ?? 'utf-8'}
          // The headers that were assigned may read otherwise now.
          onChange={(encoding) => onChange({ ...options, encoding, columns: [] })}
        />
      )}
      {columns.length > 0 && (
        <details
          className="import-columns"
          open={isOpened ?? (isRefused || options.each === true || assigned.length > 0)}
        >
          <summary
            onClick={(event) => {
              event.preventDefault();
              setOpened(!event.currentTarget.closest('details')?.open);
            }}
          >
            {countOf(columns.length, 'column')}, {unused > 0 ? `${unused} not used` : 'all used'}
          </summary>
          <div>
            <table aria-label="Columns">
              <thead>
                <tr>
                  <th>Column</th>
                  <th>First value</th>
                  <th>Taken for</th>
                </tr>
              </thead>
              <tbody>
                {columns.map((column) => (
                  <tr key={column.header} className={fieldOf(column) === 'unused' ? 'unused' : undefined}>
                    <th scope="row">{column.header}</th>
                    <td>{column.example}</td>
                    <td>
                      <FieldChoice
                        header={column.header}
                        field={fieldOf(column)}
                        onChange={(field) => assign(column.header, field)}
                      />
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </details>
      )}
    </>
  );
}
