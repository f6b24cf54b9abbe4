import { downloadBy } from './pictures.ts';
import type { Workbench } from './workbench.ts';

export const FRAME_RATE = 5;

/** Saves the movie of the open dialog as a browser would that has no H.264 encoder. */
export async function saveWebM(workbench: Workbench) {
  await workbench.page.evaluate(() => {
    const ask = VideoEncoder.isConfigSupported.bind(VideoEncoder);
    VideoEncoder.isConfigSupported = async (config) =>
      config.codec.startsWith('avc') ? { supported: false } : ask(config);
  });
  return downloadBy(workbench, workbench.button('Save movie', workbench.dialog('Movie')));
}

/**
 * Plays a movie in the browser's own video element, in a blank page. For the frame at each of `times` it gives the
 * pixels, as [x, y], that are near each of `colours`.
 */
export async function playMovie({ page }: Workbench, bytes: Buffer, times: number[], colours: number[][]) {
  const blank = await page.context().browser()?.newPage();
  if (!blank) throw new Error('The browser has gone.');
  const played = await blank.evaluate(
    async ({ src, times, colours, frameSeconds }) => {
      const video = Object.assign(document.createElement('video'), { src, muted: true, playbackRate: 4 });
      await video.play();
      await new Promise((resolve) => (video.onended = resolve));
      const { videoWidth: width, videoHeight: height, duration } = video;
      const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
      const frames = [];
      for (const time of times) {
        video.currentTime = time;
        await new Promise((resolve) => (video.onseeked = resolve));
        // A seek may end before its frame has taken the place of the last one.
        let frame = new VideoFrame(video);
        while (!(frame.timestamp / 1e6 <= time && time < frame.timestamp / 1e6 + frameSeconds)) {
          frame.close();
          await new Promise((resolve) => setTimeout(resolve, 20));
          frame = new VideoFrame(video);
        }
        context?.drawImage(frame, 0, 0);
        frame.close();
        const data = context?.getImageData(0, 0, width, height).data ?? [];
        frames.push(
          colours.map(([red, green, blue]) => {
            const found = [];
            for (let k = 0; k < width * height; k++) {
              if (Math.hypot(data[4 * k] - red, data[4 * k + 1] - green, data[4 * k + 2] - blue) < 60)
                found.push([k % width, Math.floor(k / width)]);
            }
            return found;
          }),
        );
      }
      return { size: [width, height], duration, frames };
    },
    {
      src: `data:video/webm;base64,${bytes.toString('base64')}`,
      times,
      colours,
      frameSeconds: 1 / FRAME_RATE,
    },
  );
  await blank.close();
  return played;
}
