import { joinCaption } from '../../figures/run-notes.ts';
import { joinPictures, layoutOf, type FigureLayout, type FigurePart, type MovieFrame } from './use-figure.ts';

/** Draws frames with the plots placed as they now are on screen. The layout's texts are for the main plots. */
export function frameDrawer(parts: FigurePart[], layout: FigureLayout): (frame: MovieFrame) => Promise<Blob> {
  const { size, density, tokens, title } = layout;
  const { boxes } = layoutOf(parts, size);
  const pictures = parts.filter(({ plot }) => !plot);

  function contentOf(part: FigurePart, frame: MovieFrame): Partial<FigureLayout> {
    const k = pictures.indexOf(part);
    if (k >= 0) {
      const { caption, substitute } = frame.pictures[k];
      return { ...layout, title: joinCaption(k === 0 ? title : undefined, caption), substitute };
    }
    const texts = pictures.length === 0 && { ...layout, title: joinCaption(title, frame.moment) };
    return { ...texts, substitute: { plot: frame.chart } };
  }

  return async (frame) => {
    const images = await Promise.all(
      parts.map((part, k) => {
        const { width, height } = boxes[k];
        return part.exportImage('png', {
          ...contentOf(part, frame),
          size: { width, height },
          density,
          tokens,
        });
      }),
    );
    return images.length === 1 ? images[0] : joinPictures(images, { size, boxes }, density, tokens.canvas);
  };
}
