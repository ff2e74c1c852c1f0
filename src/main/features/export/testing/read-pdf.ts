import { decodePDFRawStream, PDFArray, PDFDocument, PDFHexString, PDFRawStream } from '@cantoo/pdf-lib';

/** The text of each page of one of our PDFs, as a reader would copy it, with a space between two lines. */
export async function textsOfPdf(bytes: Uint8Array): Promise<string[]> {
  const file = await PDFDocument.load(bytes);
  return file.getPages().map(({ node }) => {
    const streams = (node.Contents() as PDFArray).asArray().map((each) => file.context.lookup(each) as PDFRawStream);
    const content = streams.map((each) => Buffer.from(decodePDFRawStream(each).decode()).toString('latin1')).join('\n');
    const shown = /\/ActualText <(\w+)>[^]*?EMC|(\S+) Tm\s+<(\w*)> Tj/g;
    let [text, baseline, joins] = ['', '', false];
    for (const [, actual, y, plain] of content.matchAll(shown)) {
      if (actual !== undefined) text += PDFHexString.of(actual).decodeText();
      else
        text +=
          (text === '' || (joins && (y === baseline || baseline === '')) ? '' : ' ') +
          new TextDecoder('windows-1252').decode(Buffer.from(plain, 'hex'));
      [baseline, joins] = [y ?? baseline, actual !== undefined];
    }
    return text;
  });
}
