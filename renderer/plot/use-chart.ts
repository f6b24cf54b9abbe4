import { CustomChart, LineChart } from 'echarts/charts';
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  TitleComponent,
  TooltipComponent,
} from 'echarts/components';
import { init, use, type ECharts, type EChartsCoreOption } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { onBeforeUnmount, onMounted, shallowRef, type Ref, type ShallowRef } from 'vue';
import type { Tokens } from '../theme/tokens.ts';
import type { ImageFormat } from './types.ts';

use([
  CustomChart,
  LineChart,
  GridComponent,
  LegendComponent,
  TitleComponent,
  TooltipComponent,
  DataZoomInsideComponent,
]);
use([CanvasRenderer, SVGRenderer]);

export interface Size {
  width: number;
  height: number;
}

export const EXPORT_DENSITY = 2;

/** An ECharts instance that follows its element's size. `size` is undefined until the element has one. */
export function useChart(element: Readonly<Ref<HTMLElement | null>>): {
  chart: ShallowRef<ECharts | undefined>;
  size: ShallowRef<Size | undefined>;
} {
  const chart = shallowRef<ECharts>();
  const size = shallowRef<Size>();
  const observer = new ResizeObserver(([{ target }]) => {
    const { clientWidth: width, clientHeight: height } = target;
    if (width === 0 || height === 0) return;
    chart.value?.resize({ width, height });
    chart.value ??= init(element.value, undefined, { width, height });
    size.value = { width, height };
  });
  onMounted(() => element.value && observer.observe(element.value));
  onBeforeUnmount(() => {
    observer.disconnect();
    chart.value?.dispose();
    chart.value = undefined;
  });
  return { chart, size };
}

export function baseOption(tokens: Tokens): EChartsCoreOption {
  return { animation: false, backgroundColor: tokens.canvas, textStyle: { fontFamily: tokens.font } };
}

/** The look that all our axes share, with more label settings on top. */
export function axisLook(tokens: Tokens, label: object): Record<string, unknown> {
  return {
    nameLocation: 'middle',
    nameTextStyle: { color: tokens.text, fontSize: 12 },
    axisLine: { show: true, onZero: false, lineStyle: { color: tokens.borderStrong } },
    axisTick: { show: true, length: 4 },
    axisLabel: { color: tokens.muted, fontSize: 11, hideOverlap: true, ...label },
    splitLine: { lineStyle: { color: tokens.border, opacity: 0.6 } },
  };
}

/** Tooltip rows go in as text nodes, so a name can never become markup. */
export function tooltipLook<Params>(
  tokens: Tokens,
  rows: (params: Params) => { text: string; colour?: string }[],
): Record<string, unknown> {
  return {
    confine: true,
    transitionDuration: 0,
    padding: [5, 8],
    backgroundColor: tokens.raised,
    borderColor: tokens.borderStrong,
    textStyle: { color: tokens.text, fontSize: 12 },
    formatter: (params: Params) =>
      rows(params).map(({ text, colour }) => {
        const row = Object.assign(document.createElement('div'), { textContent: text });
        if (colour) Object.assign(row.style, { borderLeft: `3px solid ${colour}`, paddingLeft: '6px' });
        return row;
      }),
  };
}

export function canvasBlob(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('The picture is too large to export.')),
    );
  });
}

/** Draws the option again, off screen, as a file. */
export async function renderImage(option: EChartsCoreOption, size: Size, format: ImageFormat): Promise<Blob> {
  const canvas = document.createElement('canvas');
  const chart =
    format === 'svg'
      ? init(null, undefined, { ...size, renderer: 'svg', ssr: true })
      : init(canvas, undefined, { ...size, devicePixelRatio: EXPORT_DENSITY });
  try {
    chart.setOption(option);
    if (format === 'png') return await canvasBlob(canvas);
    return new Blob([chart.renderToSVGString()], { type: 'image/svg+xml' });
  } finally {
    chart.dispose();
  }
}
