import { decodePDFRawStream, PDFArray, PDFDocument, PDFHexString, PDFRawStream } from '@cantoo/pdf-lib';

/** The text of each page of one of our PDFs, as a reader would copy it, with a space between two lines. */
export async function textsOfPdf(bytes: Uint8Array): Promise<string[]> {
  const file = await PDFDocument.load(bytes);
  return file.getPages().map(({ node }) => {
    const streams = (node.Contents() as PDFArray).asArray().map((each) => file.context.lookup(each) as PDFRawStream);
    const content = streams.map((each) => Buffer.from(decodePDFRawStream(each).decode()).toString('latin1')).join('\n');
    const shown = /(\S+) Tm\s+(?:\/Span <<\s+\/ActualText <(\w+)>|<(\w*)> Tj)/g;
    let [text, baseline, afterShapes] = ['', '', false];
    for (const [, y, shapes, plain] of content.matchAll(shown)) {
      if (text !== '' && !(y === baseline && (afterShapes || shapes))) text += ' ';
      text += shapes
        ? PDFHexString.of(shapes).decodeText()
        : new TextDecoder('windows-1252').decode(Buffer.from(plain, 'hex'));
      [baseline, afterShapes] = [y, shapes !== undefined];
    }
    return text;
  });
}
