/** Markup that is safe to put in a page as it is. Only `html` makes it, so users' text is always escaped. */
export interface Markup {
  readonly markup: string;
}

export type Content = Markup | string | number | null | false | readonly Content[];

function rendered(content: Content): string {
  if (content === null || content === false) return '';
  if (typeof content !== 'object')
    return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return 'markup' in content ? content.markup : content.map(rendered).join('');
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  const tidied = parts.map((part) => part.replace(/\s*\n\s*/g, '\n'));
  return { markup: tidied.reduce((markup, part, index) => markup + rendered(contents[index - 1]) + part) };
}

/** A heading that starts with `>` has its column aligned right. */
export function table(headings: string[], rows: Content[][]): Markup {
  const classOf = (column: number): string => (headings[column].startsWith('>') ? 'number' : 'text');
  const head = headings.map(
    (text, column) => html`<th scope="col" class="${classOf(column)}">${text.replace(/^>/, '')}</th>`,
  );
  const body = rows.map(
    (cells) =>
      html`<tr>
        ${cells.map((cell, column) => html`<td class="${classOf(column)}">${cell}</td>`)}
      </tr>`,
  );
  return html`<table>
    <thead>
      <tr>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
}

export function list(items: Content[]): Markup | null {
  return items.length === 0
    ? null
    : html`<ul>
        ${items.map((item) => html`<li>${item}</li>`)}
      </ul>`;
}
