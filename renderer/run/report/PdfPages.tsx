import { useIntersection } from "@mantine/hooks";
import { GlobalWorkerOptions, getDocument, type PDFDocumentProxy, PDFWorker } from "pdfjs-dist/legacy/build/pdf.mjs";
import workerUrl from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { useErrorBoundary } from "react-error-boundary";

GlobalWorkerOptions.workerSrc = workerUrl;
/** One for every preview. It starts as this module loads, which is while the first PDF is being written. */
const worker = new PDFWorker();

/** Drawn only while it is in view: a long report's canvases would fill the memory. */
function PdfPage({ pdf, number, aspect }: { pdf: PDFDocumentProxy; number: number; aspect: number }): ReactElement {
  const { ref, entry } = useIntersection();
  const canvas = useRef<HTMLCanvasElement>(null);
  const inView = entry?.isIntersecting ?? false;
  const { showBoundary } = useErrorBoundary();
  useEffect(() => {
    const element = canvas.current;
    if (!inView || !element) return;
    let current = true;
    const draw = async (): Promise<void> => {
      const page = await pdf.getPage(number);
      const viewport = page.getViewport({
        scale: (1.5 * devicePixelRatio * element.clientWidth) / page.getViewport({ scale: 1 }).width,
      });
      Object.assign(element, { width: viewport.width, height: viewport.height });
      await page.render({ canvas: element, viewport }).promise;
      element.dataset.drawn = "";
    };
    draw().catch((error: unknown) => current && showBoundary(error));
    return () => {
      current = false;
    };
  }, [pdf, number, inView, showBoundary]);
  return (
    <div
      ref={ref}
      className="pdf-page"
      style={{ aspectRatio: aspect }}
      role="img"
      aria-label={`Page ${number} of ${pdf.numPages}`}
    >
      {inView && <canvas ref={canvas} />}
    </div>
  );
}

export function PdfPages({ bytes }: { bytes: Uint8Array }): ReactElement {
  const [opened, setOpened] = useState<{ pdf: PDFDocumentProxy; aspect: number; key: string }>();
  const { showBoundary } = useErrorBoundary();
  useEffect(() => {
    // pdf.js takes the buffer over, so it is given a copy.
    const loading = getDocument({ data: bytes.slice(), worker, useWasm: false });
    let current = true;
    const open = async (): Promise<void> => {
      const pdf = await loading.promise;
      const { width, height } = (await pdf.getPage(1)).getViewport({ scale: 1 });
      if (current) setOpened({ pdf, aspect: width / height, key: loading.docId });
    };
    open().catch((error: unknown) => current && showBoundary(error));
    return () => {
      current = false;
      void loading.destroy();
    };
  }, [bytes, showBoundary]);
  const numbers = Array.from({ length: opened?.pdf.numPages ?? 0 }, (_, index) => index + 1);
  return (
    <>
      {opened &&
        numbers.map((number) => (
          <PdfPage key={`${opened.key} ${number}`} pdf={opened.pdf} number={number} aspect={opened.aspect} />
        ))}
    </>
  );
}
