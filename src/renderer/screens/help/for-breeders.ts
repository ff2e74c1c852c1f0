const MARK = '<!-- for maintainers -->';

/** A page without the sections that hold the mark. A section ends at the next heading of any level. */
export function forBreeders(markdown: string): string {
  return markdown
    .split(/^(?=#{2,6} )/m)
    .filter((section) => !section.includes(MARK))
    .join('');
}
