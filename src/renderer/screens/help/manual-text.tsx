import Box from '@mui/material/Box';
import { type ComponentProps, type ReactNode, useEffect, useRef } from 'react';
import Markdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { imageAddress, MANUAL, type ManualPage } from './manual.ts';

const PROSE = {
  lineHeight: 1.6,
  '& > :first-of-type': { mt: 0 },
  h2: { fontSize: '1.1rem', mt: 3, mb: 1 },
  h3: { fontSize: '0.95rem' },
  img: { maxWidth: '100%', border: 1, borderColor: 'divider', borderRadius: 1 },
  pre: { p: 1.5, bgcolor: 'action.hover', borderRadius: 1, whiteSpace: 'pre-wrap' },
  code: { fontSize: '0.8125rem', overflowWrap: 'anywhere' },
  table: { borderCollapse: 'collapse', my: 1.5 },
  'th, td': { border: 1, borderColor: 'divider', px: 1, py: 0.5, textAlign: 'left', verticalAlign: 'top' },
};

/** Only links within the manual can be followed: the window opens nothing else. */
function linkIn(current: string): (props: ComponentProps<'a'>) => ReactNode {
  return ({ href = '', children }) => {
    const [file, section] = href.replace(/^\.\//, '').split('#');
    const page = file === '' ? current : MANUAL.find(({ id }) => `${id}.md` === file)?.id;
    return page === undefined ? (
      children
    ) : (
      <ScreenLink to="help" parameters={{ page, section }}>
        {children}
      </ScreenLink>
    );
  };
}

function componentsFor(page: string): Components {
  return {
    h1: 'h2',
    a: linkIn(page),
    img: ({ src, alt }) => <img src={imageAddress(String(src))} alt={alt} />,
  };
}

function anchorOf(heading: Element): string {
  return heading.textContent
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

export function ManualText({ page, section }: { page: ManualPage; section: string | null }): ReactNode {
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const headings = [...(article.current?.querySelectorAll('h2, h3, h4') ?? [])];
    headings.find((heading) => anchorOf(heading) === section)?.scrollIntoView();
  }, [page, section]);
  return (
    <Box component="article" ref={article} sx={PROSE}>
      <Markdown remarkPlugins={[remarkGfm]} components={componentsFor(page.id)} skipHtml>
        {page.markdown}
      </Markdown>
    </Box>
  );
}
