import { useState } from 'react';
import { Dialog } from '../ui/Dialog';
import { glossary } from '../ui/glossary';
import { Note, Table } from '../ui/layout';

const entries = Object.entries(glossary).sort(([a], [b]) => a.localeCompare(b));

export default function GlossaryDialog() {
  const [query, setQuery] = useState('');
  const found = entries.filter((entry) => entry.join(' ').toLowerCase().includes(query.trim().toLowerCase()));
  return (
    <Dialog title="Glossary">
      <input
        className="input"
        type="search"
        aria-label="Search the glossary"
        placeholder="Search"
        data-autofocus
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      {found.length > 0 ? (
        <Table
          label="Terms"
          header={['Term', 'Meaning']}
          rows={found.map(([term, meaning]) => [<strong key="term">{term}</strong>, meaning])}
          plain
        />
      ) : (
        <Note>No term matches. Try a shorter word.</Note>
      )}
    </Dialog>
  );
}
